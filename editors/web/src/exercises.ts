import type * as lsp from "vscode-languageserver-protocol";
import { element, make, quoting, span } from "../../shared/diagram/dom";
import type { Exercise, Standing } from "../../shared/protocol";
import { say } from "../../shared/wording";

/** The questions of a handout, each with how the student's work stands. */
export class Exercises {
  private readonly heading = make("h2");
  private readonly list = make("ol");
  private shown = "";

  constructor(
    private readonly reveal: (position: lsp.Position) => void,
    download: () => void,
  ) {
    const handIn = make(
      "button",
      { className: "primary", onclick: download },
      say("Download to hand in", "Télécharger pour rendre"),
    );
    element("exercises").ariaLabel = say("Exercises", "Exercices");
    element("exercises").append(make("div", { className: "bar" }, this.heading, handIn), this.list);
  }

  show(exercises: Exercise[]): void {
    // The list is left alone when it can be, since it may have the focus.
    if (this.shown === JSON.stringify(exercises)) return;
    this.shown = JSON.stringify(exercises);
    const right = exercises.filter(({ standing }) => standing === "right").length;
    element("exercises").hidden = exercises.length === 0;
    this.heading.textContent = say(
      `Exercises: ${right} of ${exercises.length} right`,
      `Exercices réussis : ${right} sur ${exercises.length}`,
    );
    this.list.replaceChildren(...exercises.map((exercise) => this.row(exercise)));
  }

  private row({ name, question, points, standing, messages, range }: Exercise): HTMLElement {
    const words: Record<Standing, string> = {
      "not-started": say("not started", "pas commencé"),
      wrong: say("✗ not yet", "✗ pas encore"),
      right: say("✓ right", "✓ juste"),
      unchecked: say("requirements met", "exigences remplies"),
      undecided: say("not checked", "non vérifié"),
    };
    const details = ["right", "not-started"].includes(standing) ? [] : messages;
    return make(
      "li",
      { className: standing },
      make(
        "button",
        {
          onclick: () => {
            this.reveal(range.start);
          },
        },
        make(
          "span",
          { className: "title" },
          make("b", {}, name),
          span("detail", points),
          span("standing", words[standing]),
        ),
        span("question", question),
        ...details.map((message) => make("span", { className: "fault" }, ...quoting(message))),
      ),
    );
  }
}
