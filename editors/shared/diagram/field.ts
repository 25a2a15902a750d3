// The field in which a label or a name is typed, over the picture.

import { failureOf } from "../requests";
import { say } from "../wording";
import { element, make, onKeys, type Point, putAt, quoting } from "./dom";

export interface Field {
  at: Point;
  title: string;
  value: string;
  /** Symbols that a click adds to the list, or takes out. */
  keys: string[];
}

/** The field stays open, with the reason, for as long as `submit` fails. Leaving it submits it too. */
export function ask(
  { at, title, value, keys }: Field,
  submit: (text: string) => Promise<unknown>,
): Promise<void> {
  const input = make("input", {
    value,
    ariaLabel: title,
    spellcheck: false,
    autocomplete: "off",
    autocapitalize: "off",
  });
  const done = make("button", { className: "worded done", ariaLabel: say("Done", "Valider") }, "✓");
  const fault = make("p", { role: "alert" });
  const buttons = keys.map((key) => make("button", { className: "worded key" }, key));
  const field = make(
    "div",
    { id: "field", role: "group", ariaLabel: title },
    make("div", { className: "row" }, input, done),
    make("div", { className: "row keys" }, ...buttons),
    fault,
  );

  // Commas in quotes, a class or an expression separate nothing.
  const items = () =>
    input.value
      .match(/(?:"(?:[^"\\]|\\.)*"|\[[^\]]*\]|\(.*\)|[^,])+/g)
      ?.map((item) => item.trim())
      .filter(Boolean) ?? [];
  const showKeys = () => {
    for (const button of buttons) button.ariaPressed = String(items().includes(button.textContent));
  };
  for (const button of buttons) {
    button.onclick = () => {
      const others = items().filter((item) => item !== button.textContent);
      input.value = (button.ariaPressed === "true" ? others : [...others, button.textContent]).join(
        ", ",
      );
      showKeys();
    };
  }
  input.oninput = showKeys;
  showKeys();
  // A click on a key must not take the focus, which Safari would give to nothing.
  field.onmousedown = (event) => {
    if (event.target !== input) event.preventDefault();
  };

  element("stage").append(field);
  putAt(field, { x: at.x - field.offsetWidth / 2, y: at.y - 18 });
  input.focus();
  input.select();

  return new Promise((resolve) => {
    let [isSubmitting, refused] = [false, ""];
    const close = () => {
      isSubmitting = true;
      if (field.contains(document.activeElement)) element("canvas").focus();
      field.remove();
      resolve();
    };
    const confirm = (isLeaving: boolean) => {
      const text = input.value.trim();
      if (isSubmitting) return;
      if (text === "" || text === value || (isLeaving && text === refused)) {
        close();
        return;
      }
      isSubmitting = true;
      submit(text).then(close, (error: unknown) => {
        [isSubmitting, refused] = [false, text];
        fault.replaceChildren(...quoting(failureOf(error).message));
        putAt(field, field.getBoundingClientRect());
        input.focus();
      });
    };
    done.onclick = () => {
      confirm(false);
    };
    onKeys(input, {
      Enter: () => {
        confirm(false);
      },
    });
    onKeys(field, { Escape: close });
    field.addEventListener("focusout", ({ relatedTarget }) => {
      if (!field.contains(relatedTarget as Node | null)) confirm(true);
    });
  });
}
