// The extension in VS Code for the Web, which has only the WebAssembly server.

import * as vscode from "vscode";
import { browserThread } from "../../shared/server/supervisor";
import { activateOn } from "./extension";

export { deactivate } from "./extension";

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const script = vscode.Uri.joinPath(context.extensionUri, "out", "browser-worker.js");
  // VS Code starts no worker from the address of an extension that is installed on a server.
  const source = new Blob([new Uint8Array(await vscode.workspace.fs.readFile(script))], {
    type: "text/javascript",
  });
  activateOn(context, {
    findBinary: () => Promise.resolve(undefined),
    startThread: browserThread(URL.createObjectURL(source)),
  });
}
