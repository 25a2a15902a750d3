// The WebAssembly server, as the language client wants a server: a reader and a writer.

import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import { type StartThread, Supervisor } from "../../shared/server/supervisor";
import { say } from "../../shared/wording";
import { alarm } from "./notify";
import { shareFiles } from "./shared-files";

export async function compileServer(extension: vscode.Uri): Promise<WebAssembly.Module> {
  const bytes = await vscode.workspace.fs.readFile(
    vscode.Uri.joinPath(extension, "server", "nerode.wasm"),
  );
  return WebAssembly.compile(new Uint8Array(bytes));
}

export function connect(
  module: WebAssembly.Module,
  startThread: StartThread,
  log: vscode.LogOutputChannel,
): lsp.MessageTransports {
  const received = new lsp.Emitter<lsp.Message>();
  let endProgress: (() => void) | undefined;
  const supervisor: Supervisor = new Supervisor(module, startThread, {
    receive: (message) => {
      received.fire(message);
    },
    log: (line) => {
      log.warn(line);
    },
    onWantFile: (uri) => {
      files.offer(vscode.Uri.parse(uri));
    },
    onGivenUp: () => {
      void alarm(
        say(
          "Nerode's server fails on this text. It starts again at the next edit.",
          "Le serveur de Nerode échoue sur ce texte. Il redémarrera à la prochaine modification.",
        ),
      );
    },
    onBusy: (isBusy) => {
      endProgress?.();
      if (!isBusy) return;
      const title = say("Nerode is checking…", "Nerode vérifie…");
      void vscode.window.withProgress(
        { location: vscode.ProgressLocation.Notification, title, cancellable: true },
        (_, token) => {
          token.onCancellationRequested(() => {
            supervisor.stopWork();
          });
          return new Promise<void>((resolve) => (endProgress = resolve));
        },
      );
    },
  });
  const files = shareFiles(supervisor);

  class Reader extends lsp.AbstractMessageReader {
    listen = received.event;
  }
  class Writer extends lsp.AbstractMessageWriter {
    write(message: lsp.Message): Promise<void> {
      supervisor.send(message);
      return Promise.resolve();
    }

    end(): void {
      supervisor.end();
      files.dispose();
    }
  }
  return { reader: new Reader(), writer: new Writer() };
}
