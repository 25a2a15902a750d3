// The extension in VS Code for the Web, which has only the WebAssembly server.

import * as vscode from "vscode";
import { browserThread } from "../../shared/server/supervisor";
import { activateOn } from "./extension";

export { deactivate } from "./extension";

export function activate(context: vscode.ExtensionContext): void {
  const script = vscode.Uri.joinPath(context.extensionUri, "out", "browser-worker.js");
  activateOn(context, {
    findBinary: () => Promise.resolve(undefined),
    startThread: browserThread(script.toString(true)),
  });
}
