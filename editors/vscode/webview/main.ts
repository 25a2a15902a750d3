// The diagram's page. It decides nothing about automata: it shows what the extension sends.
import type { FromPage, Question, Scene, ToPage } from "../src/diagram/messages";
import type { View } from "../src/protocol";
import { element, setStatus, setText, words } from "./dom";
import { Layout } from "./layout";
import { Picture } from "./picture";
import { Stepper } from "./stepper";

const vscode = acquireVsCodeApi<Question>();
const post = (message: FromPage) => {
  vscode.postMessage(message);
};
const views = [...element("views").querySelectorAll("input")];
const layout = new Layout();
const picture = new Picture((state) => {
  post({ type: "reveal", state });
});
const stepper = new Stepper(ask, (moment) => {
  picture.light(moment);
});
let latest: Scene | undefined;

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.type === "show") {
    void show(data);
  } else if (data.word === undefined) {
    stepper.prompt();
  } else {
    choose("written");
    stepper.start(data.word);
  }
});
element("views").addEventListener("change", ask);

const saved = vscode.getState();
choose(saved?.view ?? "written");
stepper.word = saved?.word ?? "";
ask();

function choose(view: View): void {
  for (const input of views) input.checked = input.value === view;
}

function ask(): void {
  const view = views.find((input) => input.checked)?.value as View;
  post({ type: "ask", ...vscode.setState({ view, word: stepper.word }) });
}

/** Nothing changes until the new layout is ready, and then everything does at once. */
async function show(scene: Scene): Promise<void> {
  latest = scene;
  const { diagram, run, problem } = scene;
  element("stage").ariaBusy = "true";
  const svg = diagram && (await layout.of(diagram.dot));
  if (scene !== latest) return;
  element("stage").ariaBusy = "false";
  if (diagram && !svg) {
    showProblem(words.failed);
    return;
  }
  setText("name", diagram?.name ?? "");
  setText("summary", diagram?.summary ?? "");
  showProblem(problem ?? "");
  element("empty").hidden = Boolean(diagram ?? problem);
  picture.show(diagram, svg);
  stepper.show(run);
}

function showProblem(problem: string): void {
  setStatus("problem", problem);
  element("stage").classList.toggle("stale", problem !== "");
}
