import * as vscode from "vscode";
import type { Target } from "../../shared/protocol";

export const LANGUAGE = "auto";

export function isTarget(value: unknown): value is Target {
  return typeof value === "object" && value !== null && "textDocument" in value;
}

/** The cursor of the active editor or, when the focus is elsewhere, of one that is in sight. */
export function cursorTarget(): Target | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const editor = editors.find(isAutomata);
  return editor && targetIn(editor);
}

export function isAutomata(editor: vscode.TextEditor | undefined): editor is vscode.TextEditor {
  return editor?.document.languageId === LANGUAGE;
}

export function targetIn({ document, selection }: vscode.TextEditor): Target {
  const { line, character } = selection.active;
  return { textDocument: { uri: document.uri.toString() }, position: { line, character } };
}

export function documentAt(uri: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri);
}
