import * as vscode from "vscode";
import { pick } from "./notify";
import type { ExplainParams, Method, Methods, Target } from "./protocol";
import type { Server } from "./server";
import { t } from "./wording";

type Choices = Omit<ExplainParams, keyof Target | "method">;

/** Shows the working of a method beside the text, with its drawings. */
export async function explain(server: Server, target: Target): Promise<void> {
  const menu = await server.request("nerode/explainMethods", target);
  const title = t("Explain {0}", menu.name);
  const method = await pick(
    { title, placeHolder: t("Which method?") },
    menu.methods.map((value) => ({ label: value.title, description: value.method, value })),
  );
  const choices = method && (await askForChoices(title, method, menu));
  if (!choices) return;
  const sheet = await server.request("nerode/explain", {
    ...target,
    ...choices,
    method: method.method,
    html: true,
  });
  const panel = vscode.window.createWebviewPanel(
    "nerode.explanation",
    `${sheet.title} · ${sheet.name}`,
    vscode.ViewColumn.Beside,
    { enableFindWidget: true, localResourceRoots: [] },
  );
  panel.webview.html = sheet.html ?? "";
}

/** What the method needs besides its subject, or nothing if the user gives up. */
async function askForChoices(
  title: string,
  method: Method,
  menu: Methods,
): Promise<Choices | undefined> {
  const choices: Choices = {};
  if (method.needsWord) {
    choices.word = await vscode.window.showInputBox({
      title,
      prompt: t("Which word? Leave it empty for ε."),
    });
  } else if (method.needsOther) {
    const others = menu.others.map((value) => ({ label: value, value }));
    choices.other = await pick({ title, placeHolder: t("With which other automaton?") }, others);
  } else if (method.takesOrder) {
    choices.order = await askForOrder(title, menu.states);
  }
  if (Object.values<unknown>(choices).includes(undefined)) return undefined;
  if (method.needsConstant) {
    const constant = await vscode.window.showInputBox({
      title,
      prompt: t("Which pumping constant?"),
      validateInput: (text) =>
        /^[1-9]\d{0,5}$/.test(text) ? undefined : t("Type a whole number."),
    });
    if (constant === undefined) return undefined;
    choices.constant = Number(constant);
  }
  if (!method.choice) return choices;
  const { parameter, question, alternatives } = method.choice;
  const value = await pick({ title, placeHolder: question }, alternatives);
  return value === undefined ? undefined : { ...choices, [parameter]: value ?? undefined };
}

async function askForOrder(title: string, states: string[]): Promise<string[] | undefined> {
  const order: string[] = [];
  while (order.length < states.length - 1) {
    const description = order.length > 0 ? t("after {0}", order.join(", ")) : "";
    const next = await pick<string | null>(
      { title, placeHolder: t("Which state comes next?"), matchOnDescription: false },
      [
        { label: t("Let Nerode choose the order"), description, value: null },
        ...states
          .filter((state) => !order.includes(state))
          .map((value) => ({ label: value, value })),
      ],
    );
    if (next === undefined) return undefined;
    if (next === null) break;
    order.push(next);
  }
  return order;
}
