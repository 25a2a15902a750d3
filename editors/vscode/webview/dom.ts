/** An element of src/diagram/page.ts. */
export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

export const words = JSON.parse(element("stage").dataset.words ?? "") as Record<
  "initial" | "final" | "useless" | "failed",
  string
>;

export function setText(id: string, text: string): void {
  element(id).textContent = text;
}

/** Shows a message of the server, which quotes the user's text in backticks. */
export function setStatus(id: string, message: string): void {
  const status = element(id);
  // Screen readers announce a status each time that it is set.
  if (status.dataset.message === message) return;
  status.dataset.message = message;
  const parts = message.split(/`([^`]+)`/);
  status.replaceChildren(...parts.map((part, index) => (index % 2 ? span("quoted", part) : part)));
}

export function span(className: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement("span"), { className, textContent });
}

/** Keys with Ctrl, Alt or Cmd stay VS Code's. Arrows with Shift are named as in "Shift+ArrowUp". */
export function onKeys(target: HTMLElement, actions: Record<string, () => void>): void {
  target.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return;
    const isShifted = event.shiftKey && event.key.startsWith("Arrow");
    const action = actions[isShifted ? `Shift+${event.key}` : event.key];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
