// Notifications and pick lists. Their text may quote the user's, which must stay text.
import * as vscode from "vscode";
import type { Asker } from "../../shared/questions";
import { failureOf, isDropped, REFUSED } from "../../shared/requests";
import { say } from "../../shared/wording";

export type Buttons = Record<string, () => unknown>;
type Show = (message: string, ...buttons: string[]) => Thenable<string | undefined>;

export const inform = notifier(vscode.window.showInformationMessage);
export const warn = notifier(vscode.window.showWarningMessage);
export const alarm = notifier(vscode.window.showErrorMessage);

export class NotRunning extends Error {
  constructor() {
    super(say("Nerode's server is not running.", "Le serveur de Nerode est arrêté."));
  }
}

export const restartButton = (): Buttons => ({
  [say("Restart the Server", "Redémarrer le serveur")]: () =>
    vscode.commands.executeCommand("nerode.restartServer"),
});

export function reportFailure(error: unknown): void {
  if (isDropped(error)) return;
  const show = isRefusal(error) ? warn : alarm;
  void show(messageOf(error), error instanceof NotRunning ? restartButton() : {});
}

export function isRefusal(error: unknown): boolean {
  return failureOf(error).code === REFUSED;
}

export function messageOf(error: unknown): string {
  return failureOf(error).message;
}

export const asker: Asker = {
  async pick({ title, text }, options) {
    const withoutIcons = (label: string) => label.replaceAll("$(", "\\$(");
    const items = options.flatMap(({ label, description = "", heading, value }) => [
      ...(heading ? [{ label: heading, kind: vscode.QuickPickItemKind.Separator, value }] : []),
      { label: withoutIcons(label), description: withoutIcons(description), value },
    ]);
    return (await vscode.window.showQuickPick(items, { title, placeHolder: text }))?.value;
  },
  input: async ({ title, text }, validateInput) =>
    vscode.window.showInputBox({ title, prompt: text, validateInput }),
};

function notifier(show: Show) {
  return async (message: string, buttons: Buttons = {}): Promise<void> => {
    // VS Code would make a link of [text](command:…), and has no escape for it.
    const pressed = await show(message.replaceAll("](", "]\u200b("), ...Object.keys(buttons));
    try {
      if (pressed) await buttons[pressed]?.();
    } catch (error) {
      reportFailure(error);
    }
  };
}
