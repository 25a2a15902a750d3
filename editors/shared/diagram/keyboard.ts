import type { Arrow, State } from "../protocol";
import { element, type Keys, onKeys } from "./dom";
import type { Editing, Unfinished } from "./editing";
import type { Picture } from "./picture";

/** The keys that act on what is chosen. The menu lists the same. */
export function editingKeys(picture: Picture, editing: Editing): Keys {
  const { chosen } = picture;
  if (!editing.isEnabled) return {};
  const n = () => {
    editing.addState();
  };
  if (!chosen) return { n };
  const common = {
    n,
    F2: () => {
      editing.rename(chosen);
    },
    Delete: () => {
      editing.remove(chosen);
    },
    Backspace: () => {
      editing.remove(chosen);
    },
  };
  if (!("name" in chosen))
    return {
      ...common,
      r: () => {
        editing.wait(editing.redirect(chosen));
      },
    };
  return {
    ...common,
    i: () => {
      editing.toggle(chosen, "toggleInitial");
    },
    f: () => {
      editing.toggle(chosen, "toggleFinal");
    },
    t: () => {
      editing.wait(editing.connect(chosen));
    },
    m: () => {
      editing.wait(editing.move(chosen));
    },
  };
}

export function listenToKeys(picture: Picture, editing: Editing): void {
  const canvas = element("canvas");
  const chosenState = () => {
    const { chosen } = picture;
    return chosen && "name" in chosen ? chosen : picture.state(chosen?.source);
  };
  const step = (parts: (State | Arrow)[], from: State | Arrow | undefined, by: number) => {
    picture.choose(parts.at((from ? parts.indexOf(from) + by : Math.min(0, by)) % parts.length));
  };
  const nextState = (by: number) => () => {
    step(picture.statesInOrder(), chosenState(), by);
  };
  const nextArrow = (by: number) => () => {
    const state = chosenState();
    const arrows = picture.diagram?.arrows.filter(({ source }) => source === state?.id) ?? [];
    if (state) step([state, ...arrows], picture.chosen, by);
    else nextState(by)();
  };

  const aiming = (unfinished: Unfinished): Keys => {
    const point = () => picture.pointOf(chosenState() ?? unfinished.state);
    const next = (by: number) => () => {
      nextState(by)();
      unfinished.preview(point());
    };
    return {
      ArrowRight: next(1),
      ArrowDown: next(1),
      ArrowLeft: next(-1),
      ArrowUp: next(-1),
      n: () => {
        editing.finish("new");
      },
      Enter: () => {
        editing.finish(point());
      },
    };
  };
  const moving = (unfinished: Unfinished): Keys => {
    const nudge = (across: number, down: number) => () => {
      const [{ x, y }, half] = [picture.pointOf(unfinished.state), picture.viewport.centimetre / 2];
      unfinished.preview({ x: x + across * half, y: y + down * half });
    };
    return {
      ArrowRight: nudge(1, 0),
      ArrowDown: nudge(0, 1),
      ArrowLeft: nudge(-1, 0),
      ArrowUp: nudge(0, -1),
      Enter: () => {
        editing.finish(picture.pointOf(unfinished.state));
      },
    };
  };
  const choosing = (): Keys => ({
    ArrowRight: nextState(1),
    ArrowLeft: nextState(-1),
    ArrowDown: nextArrow(1),
    ArrowUp: nextArrow(-1),
    Escape: () => {
      picture.choose(undefined);
    },
    Enter: () => {
      const state = chosenState();
      if (state) editing.reveal(state, true);
    },
    ...editingKeys(picture, editing),
  });

  onKeys(canvas, () => {
    const { unfinished } = editing;
    if (!unfinished) return choosing();
    return {
      ...(unfinished.kind === "aim" ? aiming : moving)(unfinished),
      Escape: () => {
        editing.finish();
      },
    };
  });
  canvas.onblur = () => {
    editing.finish();
  };
  canvas.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
    event.preventDefault();
    event.stopPropagation();
    editing.finish();
    editing.document.undo(key === "y" || event.shiftKey);
  });
}
