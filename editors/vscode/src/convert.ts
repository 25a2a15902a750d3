import * as vscode from "vscode";
import { askForFormat, askForLabels, imported, type Reading } from "../../shared/questions";
import { fileStem, type Subject } from "../../shared/requests";
import { say } from "../../shared/wording";
import { asker, inform, warn } from "./notify";
import type { Server } from "./server";
import { documentAt, LANGUAGE } from "./target";

const NOTES_SHOWN = 3;

/** Opens a file of another tool as a new `.auto` document. */
export async function importFile(
  server: Server,
  given?: vscode.Uri,
  reading: Reading = {},
): Promise<void> {
  const file = given ?? (await askForFile(server));
  if (!file) return;
  const [fileName, { size }] = [nameOf(file), await vscode.workspace.fs.stat(file)];
  const read = async () => vscode.workspace.fs.readFile(file);
  const result = await imported(server.request, asker, { name: fileName, size, read }, reading);
  if (!result) return;
  const { text, notes, part } = result;
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: LANGUAGE, content: text }),
  );
  if (notes.length === 0) return;

  const messages = notes.map(({ message }) => message);
  for (const message of messages) server.log.info(`${fileName}: ${message}`);
  const readAgain = async () => {
    const labels = await askForLabels(asker);
    if (labels) await importFile(server, file, { part, labels });
  };
  const isAboutLabels = notes.some(({ aboutLabels }) => aboutLabels);
  const show = notes.some(({ severity }) => severity === "warning") ? warn : inform;
  void show([fileName, ...messages.slice(0, NOTES_SHOWN)].join(" — "), {
    ...(isAboutLabels && {
      [say("Read the Labels Another Way…", "Lire les étiquettes autrement…")]: readAgain,
    }),
    ...(messages.length > NOTES_SHOWN && server.logButton()),
  });
}

export async function exportFile(server: Server, subject: Subject): Promise<void> {
  const format = await askForFormat(asker, (await server.offered()).formats);
  if (!format) return;
  const { name, text, extension, warnings } = await server.request("nerode/export", {
    ...subject,
    format: format.name,
  });
  const folder = folderOf(subject);
  const file = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${fileStem(name)}.${extension}`),
    filters: { [format.title]: [extension] },
    saveLabel: say("Export", "Exporter"),
  });
  if (!file) return;
  await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(text));
  const show = warnings.length > 0 ? warn : inform;
  void show(
    [say(`Saved ${nameOf(file)}.`, `${nameOf(file)} est enregistré.`), ...warnings].join(" — "),
    {
      [say("Open", "Ouvrir")]: () => vscode.commands.executeCommand("vscode.open", file),
    },
  );
}

async function askForFile(server: Server): Promise<vscode.Uri | undefined> {
  const extensions = (await server.offered()).importExtensions;
  const files = await vscode.window.showOpenDialog({
    openLabel: say("Import", "Importer"),
    filters: {
      [say("Automata", "Automates")]: extensions,
      [say("All files", "Tous les fichiers")]: ["*"],
    },
  });
  return files?.[0];
}

function nameOf(file: vscode.Uri): string {
  return file.path.slice(file.path.lastIndexOf("/") + 1);
}

function folderOf(subject: Subject): vscode.Uri | undefined {
  const uri = documentAt(subject.textDocument.uri)?.uri;
  return uri && vscode.workspace.fs.isWritableFileSystem(uri.scheme)
    ? vscode.Uri.joinPath(uri, "..")
    : vscode.workspace.workspaceFolders?.[0]?.uri;
}
