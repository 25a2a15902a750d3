// The mouse, a pen and fingers, which all make the same gestures.

import type { Arrow, State } from "../protocol";
import { distance, element, type Point } from "./dom";
import type { Editing, Unfinished } from "./editing";
import type { Menu } from "./menu";
import type { Picture } from "./picture";

const DOUBLE_MS = 450;
const LONG_PRESS_MS = 550;
/** A press that moves by fewer pixels than this is a click. */
const SLACK = { mouse: 4, touch: 10 };

interface Press extends Point {
  part?: State | Arrow;
  /** The class of the handle that is under it. */
  handle: string;
  slack: number;
  /** Once it has moved. "pan" also stands for a pinch, and "none" for a press that opened the menu. */
  drag?: Unfinished | "pan" | "none";
  timer?: ReturnType<typeof setTimeout>;
}

export function listenToPointers(picture: Picture, editing: Editing, menu: Menu): void {
  const canvas = element("canvas");
  const down = new Map<number, Point>();
  let press: Press | undefined;
  let lastClick: (Point & { time: number }) | undefined;

  const partUnder = (target: EventTarget | null) => {
    const group = (target as Element).closest<SVGElement>(".state, .transition, [data-of]");
    const id = group?.dataset.of ?? group?.id;
    return picture.state(id) ?? picture.arrow(id);
  };

  const startDrag = ({ part, handle }: Press, isShifted: boolean): Press["drag"] => {
    if (!part || !editing.isEnabled) return "pan";
    picture.choose(part, false);
    if (!("name" in part)) return (handle === "tip" && editing.redirect(part)) || "pan";
    return (handle === "rim" || isShifted ? editing.connect(part) : editing.move(part)) ?? "pan";
  };

  const click = ({ part, handle, slack, x, y }: Press, time: number) => {
    const isDouble =
      lastClick && time - lastClick.time < DOUBLE_MS && distance(lastClick, { x, y }) < 3 * slack;
    lastClick = isDouble ? undefined : { x, y, time };
    if (editing.unfinished) {
      lastClick = undefined;
      editing.finish({ x, y });
      return;
    }
    picture.choose(part, false);
    if (part && "name" in part) {
      if (!isDouble) editing.reveal(part, false);
      else if (editing.isEnabled) editing.toggle(part, "toggleFinal");
    } else if (editing.isEnabled) {
      if (part && (handle === "label" || isDouble)) editing.rename(part);
      else if (isDouble) editing.addState({ x, y });
    }
  };

  const giveUp = (instead: Press["drag"]) => {
    if (!press) return;
    clearTimeout(press.timer);
    if (typeof press.drag === "object") press.drag.finish();
    press.drag = instead;
  };

  canvas.onpointerdown = (event) => {
    const { x, y, target, pointerId, pointerType, button, ctrlKey } = event;
    if (button !== 0 || ctrlKey) return;
    if (event.isPrimary) down.clear();
    down.set(pointerId, { x, y });
    canvas.setPointerCapture(pointerId);
    if (down.size > 1) {
      giveUp("pan");
      return;
    }
    canvas.focus({ preventScroll: true });
    const part = partUnder(target);
    press = {
      x,
      y,
      part,
      handle: (target as Element).classList[0] ?? "",
      slack: SLACK[pointerType === "mouse" ? "mouse" : "touch"],
    };
    if (pointerType === "mouse") return;
    press.timer = setTimeout(() => {
      giveUp("none");
      menu.open(part, { x, y });
    }, LONG_PRESS_MS);
  };

  canvas.onpointermove = ({ x, y, pointerId, shiftKey }) => {
    const last = down.get(pointerId);
    if (!last || !press) {
      editing.unfinished?.preview({ x, y });
      return;
    }
    if (!press.drag && distance(press, { x, y }) < press.slack) return;
    clearTimeout(press.timer);
    press.drag ??= editing.unfinished ? "pan" : startDrag(press, shiftKey);
    down.set(pointerId, { x, y });
    if (typeof press.drag === "object") press.drag.preview({ x, y });
    if (press.drag !== "pan") return;
    const other = [...down].find(([id]) => id !== pointerId)?.[1];
    if (other)
      picture.viewport.zoom(distance(other, { x, y }) / (distance(other, last) || 1), other);
    else picture.viewport.pan(x - last.x, y - last.y);
  };

  canvas.onpointerup = ({ x, y, pointerId, timeStamp }) => {
    if (!down.delete(pointerId) || down.size > 0 || !press) return;
    clearTimeout(press.timer);
    if (typeof press.drag === "object") press.drag.finish({ x, y });
    else if (!press.drag) click(press, timeStamp);
    press = undefined;
  };
  canvas.onpointercancel = () => {
    giveUp("none");
  };
  // After a touch the browser acts out a click, which would take the focus from what has just opened.
  // After a quick swipe, it would take the next tap for the end of a fling.
  for (const type of ["touchmove", "touchend"]) {
    canvas.addEventListener(type, (event) => {
      if (event.cancelable) event.preventDefault();
    });
  }
  canvas.oncontextmenu = (event) => {
    event.preventDefault();
    giveUp("none");
    const isFromKeyboard = event.button < 0 || (event.button === 0 && !event.ctrlKey && !press);
    if (isFromKeyboard) menu.open(picture.chosen);
    else menu.open(press?.part ?? partUnder(event.target), { x: event.x, y: event.y });
  };
}
