// The diagram's page: the shared panel, whose host is the extension at the other end of messages.

import { element } from "../../shared/diagram/dom";
import type { Choices } from "../../shared/diagram/host";
import { Panel } from "../../shared/diagram/panel";
import { speak } from "../../shared/wording";
import type { FromPage, ToPage } from "./messages";

const vscode = acquireVsCodeApi<Choices>();
const post = (message: FromPage) => {
  vscode.postMessage(message);
};
const waiting = new Map<number, (answer: ToPage & { type: "answer" }) => void>();
let lastId = 0;

speak(document.documentElement.lang);
const panel = new Panel(
  element("diagram"),
  {
    request: (method, params) =>
      new Promise((resolve, reject) => {
        waiting.set(++lastId, ({ result, failure }) => {
          if (failure) reject(Object.assign(new Error(), failure));
          else resolve(result as never);
        });
        post({ type: "request", id: lastId, method, params });
      }),
    reveal: (uri, position, takesFocus) => {
      post({ type: "reveal", uri, position, takesFocus });
    },
    undo: (uri, isRedo) => {
      post({ type: "undo", uri, isRedo });
    },
    onChoices: (choices) => {
      post({ type: "choices", choices: vscode.setState(choices) });
    },
    // A webview can start a worker only from a blob.
    startGraphviz: async () => {
      const source = await fetch(element("diagram").dataset.graphviz ?? "");
      return new Worker(URL.createObjectURL(await source.blob()));
    },
  },
  vscode.getState(),
);

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.type === "follow") panel.follow(data.target, data.version);
  else if (data.type === "changed") panel.textChanged(data.version);
  else if (data.type === "refresh") void panel.refresh();
  else if (data.type === "run") panel.run(data.word);
  else {
    waiting.get(data.id)?.(data);
    waiting.delete(data.id);
  }
});
post({ type: "ready" });
