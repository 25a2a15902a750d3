// Notifications and pick lists. Their text may quote the user's, which must stay text.
import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import { t } from "./wording";

export type Buttons = Record<string, () => unknown>;
type Show = (message: string, ...buttons: string[]) => Thenable<string | undefined>;

export const inform = notifier(vscode.window.showInformationMessage);
export const warn = notifier(vscode.window.showWarningMessage);
export const alarm = notifier(vscode.window.showErrorMessage);

export class NotRunning extends Error {
  constructor() {
    super(t("Nerode's server is not running."));
  }
}

export const restartButton = (): Buttons => ({
  [t("Restart the Server")]: () => vscode.commands.executeCommand("nerode.restartServer"),
});

export function reportFailure(error: unknown): void {
  if (isOvertaken(error)) return;
  const show = isRefusal(error) ? warn : alarm;
  void show(messageOf(error), error instanceof NotRunning ? restartButton() : {});
}

export function isRefusal(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.RequestFailed;
}

export function isOvertaken(error: unknown): boolean {
  const codes: number[] = [LSPErrorCodes.ContentModified, LSPErrorCodes.RequestCancelled];
  return error instanceof ResponseError && codes.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export async function pick<T>(
  options: vscode.QuickPickOptions,
  choices: { label: string; description?: string; value: T }[],
): Promise<T | undefined> {
  const withoutIcons = (text: string) => text.replaceAll("$(", "\\$(");
  const items = choices.map(({ label, description = "", value }) => ({
    label: withoutIcons(label),
    description: withoutIcons(description),
    value,
  }));
  return (await vscode.window.showQuickPick(items, { matchOnDescription: true, ...options }))
    ?.value;
}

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
