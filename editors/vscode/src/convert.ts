import { posix } from "node:path";
import * as vscode from "vscode";
import { ResponseError } from "vscode-languageclient";
import { inform, pick, warn } from "./notify";
import type { ImportParams, Labels } from "./protocol";
import type { Server } from "./server";
import { documentOf, fileStem, LANGUAGE, type Subject } from "./target";
import { t } from "./wording";

const MOST_MEGABYTES = 32;
const NOTES_SHOWN = 3;

/** The error's data for a file with several pictures or tables. */
interface Several {
  reason: string;
  lines: number[];
}

/** Opens a file of another tool as a new `.auto` document. */
export async function importFile(
  server: Server,
  given?: vscode.Uri,
  choices: Pick<ImportParams, "labels" | "part"> = {},
): Promise<void> {
  const file = given ?? (await askForFile(server));
  if (!file) return;
  const fileName = posix.basename(file.path);
  if ((await vscode.workspace.fs.stat(file)).size > MOST_MEGABYTES * 2 ** 20) {
    throw new Error(
      t(
        "{0} is over {1} MB, too large for an editor. Use nerode convert on the command line.",
        fileName,
        MOST_MEGABYTES,
      ),
    );
  }
  const base64 = Buffer.from(await vscode.workspace.fs.readFile(file)).toString("base64");
  let imported;
  try {
    imported = await server.request("nerode/import", { fileName, base64, ...choices });
  } catch (error) {
    const data = error instanceof ResponseError ? (error.data as Several | undefined) : undefined;
    if (data?.reason !== "several") throw error;
    const part = await askForPart(fileName, data.lines);
    if (part) await importFile(server, file, { ...choices, part });
    return;
  }
  const { text, notes } = imported;
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: LANGUAGE, content: text }),
  );
  if (notes.length === 0) return;

  const messages = notes.map(({ message }) => message);
  for (const message of messages) server.log.info(`${fileName}: ${message}`);
  const readAgain = async () => {
    const labels = await askForLabels();
    if (labels) await importFile(server, file, { ...choices, labels });
  };
  const isAboutLabels = notes.some(({ aboutLabels }) => aboutLabels);
  const show = notes.some(({ severity }) => severity === "warning") ? warn : inform;
  void show([fileName, ...messages.slice(0, NOTES_SHOWN)].join(" — "), {
    ...(isAboutLabels && { [t("Read the Labels Another Way…")]: readAgain }),
    ...(messages.length > NOTES_SHOWN && server.logButton()),
  });
}

export async function exportFile(server: Server, subject: Subject): Promise<void> {
  const format = await pick(
    { placeHolder: t("Export to which format?") },
    (await server.formats()).map((value) => ({
      label: value.title,
      description: `.${value.extension}`,
      value,
    })),
  );
  if (!format) return;
  const { name, text, extension, warnings } = await server.request("nerode/export", {
    ...subject,
    format: format.name,
  });
  const folder = folderOf(subject);
  const file = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${fileStem(name)}.${extension}`),
    filters: { [format.title]: [extension] },
    saveLabel: t("Export"),
  });
  if (!file) return;
  await vscode.workspace.fs.writeFile(file, Buffer.from(text));
  const show = warnings.length > 0 ? warn : inform;
  void show([t("Saved {0}.", posix.basename(file.path)), ...warnings].join(" — "), {
    [t("Open")]: () => vscode.commands.executeCommand("vscode.open", file),
  });
}

async function askForFile(server: Server): Promise<vscode.Uri | undefined> {
  const extensions = await server.importExtensions();
  const files = await vscode.window.showOpenDialog({
    openLabel: t("Import"),
    filters: { [t("Automata")]: extensions, [t("All files")]: ["*"] },
  });
  return files?.[0];
}

function askForPart(fileName: string, lines: number[]): Promise<number | undefined> {
  return pick(
    { placeHolder: t("{0} has several automata. Import which one?", fileName) },
    lines.map((line, index) => ({
      label: t("Automaton {0}", index + 1),
      description: t("line {0}", line + 1),
      value: index + 1,
    })),
  );
}

function askForLabels(): Promise<Labels | undefined> {
  return pick<Labels>({ placeHolder: t("How should a label be read?") }, [
    { label: t("As a word"), description: t("ab is a, then b"), value: "words" },
    { label: t("As a list"), description: t("a,b is a or b"), value: "lists" },
    { label: t("As one symbol"), description: t("open is one symbol"), value: "symbols" },
  ]);
}

function folderOf(subject: Subject): vscode.Uri | undefined {
  const uri = documentOf(subject)?.uri;
  return uri && vscode.workspace.fs.isWritableFileSystem(uri.scheme)
    ? vscode.Uri.joinPath(uri, "..")
    : vscode.workspace.workspaceFolders?.[0]?.uri;
}
