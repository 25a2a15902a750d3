import * as vscode from "vscode";
import { pick } from "./notify";
import type { ExplainParams, Method, Methods, Target } from "./protocol";
import type { Server } from "./server";
import { fileStem } from "./target";
import { t } from "./wording";

const SCHEME = "nerode-explanation";

type Choices = Pick<ExplainParams, "word" | "other" | "order" | "closure">;

/** Shows the working of a method as a read-only Markdown page. */
export class Explanations implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly pages = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(
    SCHEME,
    this,
  );

  constructor(private readonly server: Server) {}

  async explain(target: Target): Promise<void> {
    const menu = await this.server.request("nerode/explainMethods", target);
    const title = t("Explain {0}", menu.name);
    const method = await pick(
      { title, placeHolder: t("Which method?") },
      menu.methods.map((value) => ({ label: value.title, description: value.method, value })),
    );
    const choices = method && (await askForChoices(title, method, menu));
    if (!choices) return;
    const { name, markdown } = await this.server.request("nerode/explain", {
      ...target,
      ...choices,
      method: method.method,
    });

    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${fileStem(name)}-${method.method}.md` });
    this.pages.set(uri.path, markdown);
    this.changed.fire(uri);
    await vscode.commands.executeCommand("markdown.showPreviewToSide", uri);
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.pages.get(uri.path) ?? t("This explanation is gone. Run Explain… again.");
  }

  dispose(): void {
    this.registration.dispose();
    this.changed.dispose();
  }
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
    choices.other = await pick({ title, placeHolder: t("Compare with which automaton?") }, others);
  } else if (method.takesOrder) {
    choices.order = await askForOrder(title, menu.states);
  } else if (method.method === "remove-epsilon") {
    choices.closure = await pick<Choices["closure"]>(
      { title, placeHolder: t("Where is the ε-closure taken?") },
      [
        { label: t("Before the letter"), value: "before" },
        { label: t("After the letter"), value: "after" },
        { label: t("Before and after"), value: "both" },
      ],
    );
  }
  return Object.values<unknown>(choices).includes(undefined) ? undefined : choices;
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
