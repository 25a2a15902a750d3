import * as vscode from "vscode";
import type french from "../l10n/bundle.l10n.fr.json";

/** Translates a message. One that has no French does not compile. */
export function t(message: keyof typeof french, ...values: (string | number)[]): string {
  return vscode.l10n.t(message, ...values);
}
