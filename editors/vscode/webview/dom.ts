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

/** Screen readers announce a status each time that it is set. */
export function setText(id: string, text: string): void {
  if (element(id).textContent !== text) element(id).textContent = text;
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
