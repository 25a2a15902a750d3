import * as vscode from "vscode";
import type { Subject } from "../../shared/requests";
import { say, speak } from "../../shared/wording";
import { exportFile, importFile } from "./convert";
import { DiagramPanel } from "./diagram/panel";
import { openExample } from "./example";
import { explain } from "./explanation";
import { reportFailure, warn } from "./notify";
import { type Platform, Server } from "./server";
import { cursorTarget, isTarget } from "./target";

let running: Server | undefined;

export function activateOn(context: vscode.ExtensionContext, platform: Platform): void {
  speak(vscode.env.language);
  const server = new Server(context.extensionUri, platform, subjectOf);
  const diagram = new DiagramPanel(context.extensionUri, server);

  /** Lenses and code actions name their subject. For the palette and menus, it is what has the focus. */
  function subjectOf(argument: unknown): Subject | undefined {
    const subject = isTarget(argument) ? argument : (diagram.focusedSubject() ?? cursorTarget());
    if (!subject) {
      void warn(say("Open an .auto file first.", "Ouvrez d'abord un fichier .auto."), {
        [say("Open an Example", "Ouvrir un exemple")]: openExample,
      });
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
