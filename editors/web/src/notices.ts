import { element, make, quoting } from "../../shared/diagram/dom";
import { failureOf, isDropped } from "../../shared/requests";
import { say } from "../../shared/wording";

/** Shows one message under the toolbar, until it is closed or the next one comes. */
export function notify(message: string, actions: Record<string, () => unknown> = {}): HTMLElement {
  const button = (label: string, action?: () => unknown) => {
    const onclick = () => {
      notice.remove();
      if (action) void attempt(action);
    };
    return make("button", { onclick }, label);
  };
  const buttons = Object.entries(actions).map(([label, action]) => button(label, action));
  const notice = make(
    "div",
    {},
    make("p", {}, ...quoting(message)),
    ...buttons,
    button(say("Close", "Fermer")),
  );
  element("notices").replaceChildren(notice);
  return notice;
}

/** Does what the user asked for, and says why if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!isDropped(error)) notify(failureOf(error).message).classList.add("failure");
  }
}

/** Why something failed is about the text as it was then. */
export function forgetFailure(): void {
  element("notices").querySelector(".failure")?.remove();
}
