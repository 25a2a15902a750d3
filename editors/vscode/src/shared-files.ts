// The WebAssembly server has no disk, so it is handed the files that it may need.

import * as vscode from "vscode";
import type { Supervisor } from "../../shared/server/supervisor";

/** Of the workspace's `.auto` files, which rename and the search for symbols go through. */
const MOST_FILES = 2000;
const LARGEST_LISTED = 2 ** 20;
const LARGEST_IMPORTED = 32 * 2 ** 20;

export function shareFiles(supervisor: Supervisor): {
  offer(uri: vscode.Uri): void;
  dispose(): void;
} {
  const stamps = new Map<string, string>();
  const update = async (uri: vscode.Uri, largest: number) => {
    const key = uri.toString();
    try {
      const { mtime, size } = await vscode.workspace.fs.stat(uri);
      if (stamps.get(key) === `${mtime} ${size}` || size > largest) return;
      stamps.set(key, `${mtime} ${size}`);
      supervisor.putFile(key, await vscode.workspace.fs.readFile(uri));
    } catch {
      stamps.delete(key);
      supervisor.putFile(key);
    }
  };
  const list = (uri: vscode.Uri) => void update(uri, LARGEST_LISTED);

  const watcher = vscode.workspace.createFileSystemWatcher("**/*.auto");
  for (const onEvent of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete])
    onEvent(list);
  void vscode.workspace
    .findFiles("**/*.auto", "**/{node_modules,target}/**", MOST_FILES)
    .then((uris) => {
      uris.forEach(list);
    });
  return {
    offer: (uri) => void update(uri, LARGEST_IMPORTED),
    dispose: () => {
      watcher.dispose();
    },
  };
}
