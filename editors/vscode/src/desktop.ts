// The extension where there is Node: it prefers a native server.

import { Worker } from "node:worker_threads";
import * as vscode from "vscode";
import { findBinary } from "./binary";
import { activateOn } from "./extension";

export { deactivate } from "./extension";

export function activate(context: vscode.ExtensionContext): void {
  activateOn(context, {
    findBinary: (log) => findBinary(context, log),
    startThread: (onEvent) => {
      const script = vscode.Uri.joinPath(context.extensionUri, "out", "desktop-worker.js").fsPath;
      return new Worker(script).on("message", onEvent).on("error", (error) => {
        onEvent({ died: error.message });
      });
    },
  });
}
