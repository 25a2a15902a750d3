import * as vscode from "vscode";
import { exportFile, importFile } from "./convert";
import { DiagramPanel } from "./diagram/panel";
import { openExample } from "./example";
import { explain } from "./explain";
import { reportFailure, warn } from "./notify";
import { Server } from "./server";
import { cursorTarget, isTarget, type Subject } from "./target";
import { t } from "./wording";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.extensionUri, subjectOf);
  const diagram = new DiagramPanel(context.extensionUri, server);

  /** Lenses and code actions name their subject. For the palette and menus, it is what has the focus. */
  function subjectOf(argument: unknown): Subject | undefined {
    const subject = isTarget(argument) ? argument : (diagram.focusedSubject() ?? cursorTarget());
    if (!subject) {
      void warn(t("Open an .auto file first."), { [t("Open an Example")]: openExample });
    }
    return subject;
  }
  const onSubject = (run: (subject: Subject) => unknown) => (argument: unknown) => {
    const subject = subjectOf(argument);
    return subject && run(subject);
  };

  // The language client adds the commands that the server runs: Determinize and Minimize.
  const commands: Record<string, (argument: unknown) => unknown> = {
    "nerode.preview": onSubject((subject) => {
      diagram.preview(subject);
    }),
    "nerode.run": onSubject((subject) => {
      diagram.run(subject);
    }),
    "nerode.explain": onSubject((subject) => explain(server, subject)),
    "nerode.export": onSubject((subject) => exportFile(server, subject)),
    "nerode.import": (file) => importFile(server, file instanceof vscode.Uri ? file : undefined),
    "nerode.openExample": openExample,
    "nerode.restartServer": () => server.restart(),
  };
  for (const [name, run] of Object.entries(commands)) {
    const command = async (argument: unknown) => {
      try {
        await run(argument);
      } catch (error) {
        reportFailure(error);
      }
    };
    context.subscriptions.push(vscode.commands.registerCommand(name, command));
  }

  context.subscriptions.push(
    diagram,
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("nerode.server.path")) void server.restart();
    }),
  );
  running = server;
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
