export interface Point {
  x: number;
  y: number;
}

export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** Strings among the children are text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function shape<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElementTagNameMap[Tag] {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function setText(id: string, text: string): void {
  element(id).textContent = text;
}

/** A message of the server, which quotes the user's text in backticks. */
export function quoting(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 ? span("quoted", part) : part));
}

export function setStatus(id: string, message: string): void {
  const status = element(id);
  // Screen readers announce a status each time that it is set.
  if (status.dataset.message === message) return;
  status.dataset.message = message;
  status.replaceChildren(...quoting(message));
}

export function span(className: string, text: string): HTMLElement {
  return make("span", { className }, text);
}

export function centreOf(part: Element): Point {
  const { x, y, width, height } = part.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/** Puts the top left of a part of the stage at a point of the window, or as near as it fits. */
export function putAt(part: HTMLElement, { x, y }: Point): void {
  const stage = element("stage").getBoundingClientRect();
  const within = (offset: number, room: number) => `${Math.max(4, Math.min(offset, room - 4))}px`;
  part.style.left = within(x - stage.x, stage.width - part.offsetWidth);
  part.style.top = within(y - stage.y, stage.height - part.offsetHeight);
}

/** A letter in lower case, or a name such as "Shift+ArrowUp". Keys with Ctrl, Alt or Cmd have none. */
export function keyName(event: KeyboardEvent): string {
  if (event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return "";
  if (event.key.length === 1) return event.key.toLowerCase();
  return event.shiftKey && /^(Arrow|F\d)/.test(event.key) ? `Shift+${event.key}` : event.key;
}

export type Keys = Record<string, (() => unknown) | undefined>;

export function onKeys(target: HTMLElement, keys: Keys | (() => Keys)): void {
  target.addEventListener("keydown", (event) => {
    const action = (typeof keys === "function" ? keys() : keys)[keyName(event)];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  });
}
