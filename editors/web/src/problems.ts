import type * as lsp from "vscode-languageserver-protocol";
import { element, make, quoting, span } from "../../shared/diagram/dom";
import { say } from "../../shared/wording";

/** The list under the text, with the state of the check. */
export class Problems {
  private readonly heading = make("h2");
  private readonly list = make("ul");
  private readonly progress: HTMLElement;

  constructor(
    private readonly reveal: (position: lsp.Position) => void,
    stop: () => void,
  ) {
    const button = make("button", { onclick: stop }, say("Stop", "Arrêter"));
    this.progress = make(
      "p",
      { id: "progress", hidden: true },
      say("Still checking…", "Vérification en cours…"),
      button,
    );
    element("problems").ariaLabel = say("Problems", "Problèmes");
    element("problems").append(
      make("div", { className: "bar", role: "status" }, this.heading, this.progress),
      this.list,
    );
    this.show(undefined);
  }

  /** Without diagnostics, nothing is known of the text. */
  show(diagnostics: lsp.Diagnostic[] | undefined): void {
    const kinds = [
      say("error", "erreur"),
      say("warning", "avertissement"),
      say("note", "remarque"),
      say("hint", "indication"),
    ];
    const row = ({ range: { start }, severity = 1, message }: lsp.Diagnostic) =>
      make(
        "li",
        {},
        make(
          "button",
          {
            onclick: () => {
              this.reveal(start);
            },
          },
          span(`severity severity-${severity}`, kinds[severity - 1] ?? ""),
          make(
            "span",
            { className: "message" },
            ...quoting(typeof message === "string" ? message : message.value),
          ),
          span("detail", say(`line ${start.line + 1}`, `ligne ${start.line + 1}`)),
        ),
      );
    const count = diagnostics?.length;
    const title =
      count === undefined
        ? say("Not checked yet", "Pas encore vérifié")
        : count === 0
          ? say("No problems", "Aucun problème")
          : say(`Problems: ${count}`, `Problèmes : ${count}`);
    if (this.heading.textContent !== title) this.heading.textContent = title;
    this.list.replaceChildren(
      ...(diagnostics ?? []).toSorted((a, b) => (a.severity ?? 1) - (b.severity ?? 1)).map(row),
    );
  }

  /** While a check goes on, an empty list is no verdict. */
  setBusy(isBusy: boolean): void {
    [this.progress.hidden, this.heading.hidden] = [
      !isBusy,
      isBusy && this.list.children.length === 0,
    ];
  }
}
