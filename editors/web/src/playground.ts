// Joins the parts of the page.

import * as monaco from "monaco-editor/editor";
import type * as lsp from "vscode-languageserver-protocol";
import { element, make } from "../../shared/diagram/dom";
import { Panel } from "../../shared/diagram/panel";
import type { Target } from "../../shared/protocol";
import { say } from "../../shared/wording";
import { Connection } from "./connection";
import { Desk } from "./desk";
import { createEditor, type Editor, reveal } from "./editor";
import { Exercises } from "./exercises";
import { shownBy } from "./link";
import { attempt, notify } from "./notices";
import { language, switchLanguage, switchTheme } from "./preferences";
import { Problems } from "./problems";
import { acceptDrops, chooseFile, download, explain, exportFile, share } from "./transfer";

export async function start(module: WebAssembly.Module): Promise<void> {
  const editor = createEditor(element("editor"));
  const desk = new Desk(editor);
  const goTo = (position: lsp.Position) => {
    reveal(editor, position, true);
  };
  const save = () => {
    download(desk.fileName, desk.text);
  };
  const problems = new Problems(goTo, () => {
    server.supervisor.stopWork();
  });
  const exercises = new Exercises(goTo, save);

  const server: Connection = new Connection(module, {
    onBusy: (isBusy) => {
      problems.setBusy(isBusy);
    },
    onGivenUp: () => {
      problems.show(undefined);
      notify(
        say(
          "Nerode fails on this text, which is not lost. It tries again at the next edit.",
          "Nerode échoue sur ce texte, qui n'est pas perdu. Il réessaiera à la prochaine modification.",
        ),
      );
    },
    onWantFile: (uri) => {
      const text = desk.textAt(uri);
      server.supervisor.putFile(
        uri,
        text === undefined ? undefined : new TextEncoder().encode(text),
      );
    },
    onDiagnostics: ({ uri, version, diagnostics }) => {
      const model = editor.getModel();
      if (uri !== model?.uri.toString() || version !== model.getVersionId()) return;
      problems.show(diagnostics);
      server.request("nerode/exercises", { textDocument: { uri } }).then(
        (found) => {
          exercises.show(found);
        },
        () => undefined,
      );
      keepForOffline();
    },
  });
  const panel = showDiagram(editor, server);
  editor.onDidChangeModel(() => {
    problems.show(undefined);
    exercises.show([]);
  });

  const onSubject = (action: (server: Connection, subject: Target) => unknown) => () =>
    panel.subject && action(server, panel.subject);
  const button = (
    label: string,
    action: () => unknown,
    properties: Partial<HTMLButtonElement> = {},
  ) => make("button", { ...properties, onclick: () => void attempt(action) }, label);
  const files = button(say("Files", "Fichiers"), () => desk.chooseFile());
  files.append(make("span", { id: "file-name", className: "detail" }));
  element("toolbar").ariaLabel = say("Commands", "Commandes");
  element("toolbar").append(
    files,
    button(say("New", "Nouveau"), () => {
      desk.open(say("untitled", "sans-titre"), "");
    }),
    button(say("Examples", "Exemples"), () => desk.chooseExample()),
    button(say("Open…", "Ouvrir…"), () => {
      chooseFile(server, desk);
    }),
    button(say("Download", "Télécharger"), save),
    button(say("Export…", "Exporter…"), onSubject(exportFile)),
    button(say("Explain…", "Expliquer…"), onSubject(explain)),
    button(
      say("Share", "Partager"),
      () => {
        const { view, word, target } = panel.choices;
        return share(desk.text, { item: target?.item, view, word });
      },
      { className: "primary" },
    ),
    button(say("Français", "English"), switchLanguage, {
      id: "language",
      lang: language === "fr" ? "en" : "fr",
    }),
    button("◐", switchTheme, {
      ariaLabel: say("Light or dark", "Clair ou sombre"),
      title: say("Light or dark", "Clair ou sombre"),
    }),
  );
  editor.addCommand(monaco.KeyMod.CtrlCmd | monaco.KeyCode.KeyS, save);
  monaco.editor.registerCommand(
    "nerode.explain",
    (_, target: Target) => void attempt(() => explain(server, target)),
  );
  acceptDrops(server, desk);

  const openLink = async () => {
    const { item, ...choices } = shownBy(location.hash);
    const isOpen = await desk.openLink();
    const uri = editor.getModel()?.uri.toString();
    if (!isOpen || !uri) return;
    panel.choose(choices);
    if (item) panel.follow({ textDocument: { uri }, item }, editor.getModel()?.getVersionId() ?? 0);
  };
  window.onhashchange = () => attempt(openLink);
  const opening = openLink();
  await opening.catch(() => undefined);
  if (!editor.getModel()) desk.resume();
  await attempt(() => opening);
}

function showDiagram(editor: Editor, server: Connection): Panel {
  const version = () => editor.getModel()?.getVersionId() ?? 0;
  const panel = new Panel(element("diagram"), {
    request: server.request,
    reveal: (_, position, takesFocus) => {
      reveal(editor, position, takesFocus);
    },
    undo: (_, isRedo) => void editor.getModel()?.[isRedo ? "redo" : "undo"](),
    onChoices: () => undefined,
    startGraphviz: () => Promise.resolve(new Worker(WORKERS.graphviz)),
  });
  element("diagram").ariaLabel = say("Diagram", "Diagramme");

  const follow = () => {
    const [model, at] = [editor.getModel(), editor.getPosition()];
    if (!model || !at) return;
    panel.follow(
      {
        textDocument: { uri: model.uri.toString() },
        position: { line: at.lineNumber - 1, character: at.column - 1 },
      },
      version(),
    );
  };
  editor.onDidChangeModel(follow);
  // A gesture's edit moves the cursor too, and the picture must not then go where that is.
  editor.onDidChangeCursorPosition(({ source }) => {
    if (editor.hasTextFocus() || source === "api") follow();
  });
  editor.onDidChangeModelContent(() => {
    if (editor.hasTextFocus()) follow();
    else panel.textChanged(version());
  });
  for (const command of ["nerode.preview", "nerode.run"]) {
    monaco.editor.registerCommand(command, (_, { word, ...target }: Target & { word?: string }) => {
      panel.follow(target, version());
      element("diagram").scrollIntoView({ block: "nearest" });
      if (word !== undefined) panel.run(word);
    });
  }
  return panel;
}

let isKept = false;

/** It fetches every file, so it waits until the page is in use. It needs HTTPS or the loopback address. */
function keepForOffline(): void {
  if (isKept || !("serviceWorker" in navigator)) return;
  isKept = true;
  navigator.serviceWorker.register("offline.js").catch(console.warn);
}
