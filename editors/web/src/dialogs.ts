import { make, onKeys, span } from "../../shared/diagram/dom";
import type { Asker, Question } from "../../shared/questions";
import { say } from "../../shared/wording";

/** Opens a dialog whose content can close it with an answer. Any other way of closing it gives none. */
export function dialog<T>(
  { title, text }: Question,
  content: (answer: (value: T) => void) => Node[],
  className = "",
): Promise<T | undefined> {
  return new Promise((resolve) => {
    let answer: T | undefined;
    const close = (value?: T) => {
      answer = value;
      box.close();
    };
    const heading = make("h2", {}, ...(title ? [span("context", title)] : []), text);
    const cross = make(
      "button",
      {
        className: "close",
        ariaLabel: say("Close", "Fermer"),
        onclick: () => {
          close();
        },
      },
      "✕",
    );
    const box = make("dialog", { className, ariaLabel: text }, heading, ...content(close), cross);
    box.onclose = () => {
      box.remove();
      resolve(answer);
    };
    box.onmousedown = ({ target, x, y }) => {
      const { left, right, top, bottom } = box.getBoundingClientRect();
      if (target === box && (x < left || x > right || y < top || y > bottom)) close();
    };
    document.body.append(box);
    box.showModal();
  });
}

export const asker: Asker = {
  pick: (question, options) =>
    dialog(question, (answer) => {
      const buttons = options.map(({ label, description = "", value }) =>
        make(
          "button",
          {
            onclick: () => {
              answer(value);
            },
          },
          span("", label),
          span("detail", description),
        ),
      );
      const list = make("div", { className: "options" }, ...buttons);
      options.forEach(({ heading }, index) => {
        if (heading) buttons[index]?.before(make("h3", {}, heading));
      });
      const step = (by: number) => () => {
        buttons
          .at((buttons.indexOf(document.activeElement as HTMLButtonElement) + by) % buttons.length)
          ?.focus();
      };
      onKeys(list, { ArrowDown: step(1), ArrowUp: step(-1) });
      return [list];
    }),

  input: (question, fault) =>
    dialog<string>(question, (answer) => {
      const input = make("input", {
        ariaLabel: question.text,
        spellcheck: false,
        autocapitalize: "off",
      });
      const confirm = () => {
        input.setCustomValidity(fault?.(input.value) ?? "");
        if (input.reportValidity()) answer(input.value);
      };
      onKeys(input, { Enter: confirm });
      return [
        make(
          "div",
          { className: "row" },
          input,
          make("button", { className: "primary", onclick: confirm }, "OK"),
        ),
      ];
    }),
};
