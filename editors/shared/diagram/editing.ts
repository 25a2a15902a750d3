// What the mouse, a finger, the keyboard and the menu can all do to a picture.

import type { Position } from "vscode-languageserver-protocol";
import type { Arrow, Gesture, Gestured, Point as Place, State } from "../protocol";
import { failureOf } from "../requests";
import { say } from "../wording";
import type { Copied } from "./clipboard";
import { distance, element, type Point, setStatus, shape } from "./dom";
import { ask } from "./field";
import type { Picture } from "./picture";

export type Send = (gesture: Gesture) => Promise<Gestured>;

export interface Document {
  /** Gestures that are sent this way are refused if the text is typed in meanwhile. */
  begin(): Send;
  reveal(position: Position, takesFocus: boolean): void;
  undo(isRedo: boolean): void;
  copy(format: Copied): Promise<string[]>;
}

/** A gesture that has begun, and waits for its other end. Without one, it is given up. */
export interface Unfinished {
  kind: "aim" | "move";
  state: State;
  preview(point: Point): void;
  /** An arrow that is aimed at "new" leads to a state that has no place. */
  finish(end?: Point | "new"): void;
}

const NOTICE_MS = 6000;

export class Editing {
  isEnabled = false;
  /** Begun from the keyboard or the menu. The keys or a click finish it. */
  unfinished?: Unfinished;
  private notice?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly picture: Picture,
    readonly document: Document,
  ) {}

  setEnabled(isEnabled: boolean): void {
    this.isEnabled = isEnabled;
    element("stage").classList.toggle("editable", isEnabled);
    if (!this.notice) this.showHint();
  }

  reveal({ range }: State, takesFocus: boolean): void {
    if (range) this.document.reveal(range.start, takesFocus);
  }

  addState(point?: Point): void {
    void this.make({ kind: "addState", at: point && this.picture.placeAt(point) });
  }

  toggle(state: State, kind: "toggleInitial" | "toggleFinal"): void {
    void this.make({ kind, state: state.name });
  }

  remove(part: State | Arrow): void {
    void this.make(
      "name" in part
        ? { kind: "removeState", state: part.name }
        : { kind: "removeArrow", ...this.picture.ends(part) },
    );
  }

  layOut(): void {
    void this.make({ kind: "layOut" }).then(() => {
      this.picture.viewport.fit();
    });
  }

  writeOut(): void {
    void this.make({ kind: "writeOut" });
  }

  copy(format: Copied): void {
    this.document.copy(format).then(
      (warnings) => {
        this.tell([say("Copied.", "Copié."), ...warnings].join(" "));
      },
      (error: unknown) => {
        this.tell(failureOf(error).message);
      },
    );
  }

  /** Renames a state, or relabels an arrow. */
  rename(part: State | Arrow): void {
    const [send, at] = [this.document.begin(), this.picture.pointOf(part)];
    if ("name" in part) {
      void ask({ at, title: say("Name", "Nom"), value: part.name, keys: [] }, async (name) => {
        await send({ kind: "rename", state: part.name, name });
        this.picture.choose(this.picture.named(name), false);
      });
    } else {
      const ends = this.picture.ends(part);
      void this.askForLabel(at, part.label, (label) => send({ kind: "relabel", ...ends, label }));
    }
  }

  connect(source: State): Unfinished {
    return this.aim(source, async (send, end, target) => {
      const from = this.picture.pointOf(source);
      const to = target ? this.picture.pointOf(target) : end === "new" ? from : end;
      const at = target || end === "new" ? undefined : this.picture.placeAt(end);
      await this.askForLabel(
        { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 + 44 },
        "",
        async (label) => {
          const { state } = await send({
            kind: "addTransition",
            source: source.name,
            target: target?.name,
            at,
            label,
          });
          this.picture.choose(this.picture.named(state ?? target?.name ?? ""), end === "new");
        },
      );
    });
  }

  redirect(arrow: Arrow): Unfinished | undefined {
    const [source, ends] = [this.picture.state(arrow.source), this.picture.ends(arrow)];
    return (
      source &&
      this.aim(source, async (send, _, target) => {
        if (target && target.name !== ends.target)
          await this.make({ kind: "redirect", ...ends, to: target.name }, send);
      })
    );
  }

  move(state: State): Unfinished | undefined {
    const [send, group, from] = [
      this.document.begin(),
      element(state.id),
      this.picture.placeAt(this.picture.pointOf(state)),
    ];
    const shift = (to: Place | undefined) => {
      const { unit } = this.picture.viewport;
      group.style.translate =
        from && to ? `${(to[0] - from[0]) * unit}px ${(from[1] - to[1]) * unit}px` : "";
      element("stage").classList.toggle("moving", Boolean(to));
    };
    return (
      from && {
        kind: "move",
        state,
        preview: (point) => {
          shift(this.picture.placeAt(point));
        },
        finish: (end) => {
          const at = typeof end === "object" ? this.picture.placeAt(end) : undefined;
          const isMoved = at && at.join() !== from.join();
          void (
            isMoved ? this.make({ kind: "move", state: state.name, at }, send) : Promise.resolve()
          ).then(() => {
            shift(undefined);
          });
        },
      }
    );
  }

  /** Leaves a gesture for the keys or a click to finish. */
  wait(unfinished: Unfinished | undefined): void {
    this.unfinished = unfinished;
    this.showHint();
  }

  finish(end?: Point | "new"): void {
    const { unfinished } = this;
    this.wait(undefined);
    unfinished?.finish(end);
  }

  private aim(
    source: State,
    then: (send: Send, end: Point | "new", target?: State) => Promise<void>,
  ): Unfinished {
    const [send, ghost] = [this.document.begin(), element("ghost")];
    const preview = (point: Point) => {
      const target = this.picture.stateAt(point);
      this.picture.mark("aimed", target ? [target.id] : [], false);
      ghost.replaceChildren(...this.ghostOf(source, target, point));
    };
    const clear = () => {
      this.picture.mark("aimed", [], false);
      ghost.replaceChildren();
    };
    const finish: Unfinished["finish"] = (end) => {
      if (end === undefined) clear();
      else
        void then(send, end, end === "new" ? undefined : this.picture.stateAt(end)).finally(clear);
    };
    return { kind: "aim", state: source, preview, finish };
  }

  /** The arrow that is being drawn, with a circle where it would add a state. */
  private ghostOf(source: State, target: State | undefined, point: Point): SVGElement[] {
    const corner = element("ghost").getBoundingClientRect();
    const local = ({ x, y }: Point) => ({ x: x - corner.x, y: y - corner.y });
    const [from, to] = [
      local(this.picture.pointOf(source)),
      local(target ? this.picture.pointOf(target) : point),
    ];
    const r = this.picture.radiusOf(source);
    if (target === source)
      return [
        shape("path", {
          d: `M${from.x - r / 3},${from.y - r} c${-r},${-2 * r} ${1.7 * r},${-2 * r} ${0.7 * r},0`,
        }),
      ];
    const share = Math.min(0.5, r / distance(from, to));
    const along = (part: number) =>
      `${from.x + (to.x - from.x) * part},${from.y + (to.y - from.y) * part}`;
    const line = shape("path", { d: `M${along(share)} L${along(1 - share)}` });
    return target ? [line] : [line, shape("circle", { cx: to.x, cy: to.y, r })];
  }

  private askForLabel(
    at: Point,
    value: string,
    submit: (label: string) => Promise<unknown>,
  ): Promise<void> {
    const keys = [...(this.picture.diagram?.alphabet ?? []), "ε"];
    return ask({ at, title: say("Label", "Étiquette"), value, keys }, submit);
  }

  private async make(gesture: Gesture, send = this.document.begin()): Promise<void> {
    try {
      const { state } = await send(gesture);
      if (state !== null)
        this.picture.choose(this.picture.named(state), !("at" in gesture && gesture.at));
    } catch (error) {
      this.tell(failureOf(error).message);
    }
  }

  private tell(message: string): void {
    clearTimeout(this.notice);
    setStatus("hint", message);
    element("hint").className = "notice";
    this.notice = setTimeout(() => {
      this.showHint();
    }, NOTICE_MS);
  }

  private showHint(): void {
    clearTimeout(this.notice);
    this.notice = undefined;
    const hints = {
      aim: say(
        "Click the target, or choose it with ← → and Enter. N makes a new state, and Esc gives up.",
        "Cliquez sur la cible, ou choisissez-la avec ← → et Entrée. N crée un état, et Échap abandonne.",
      ),
      move: say(
        "Click the new place, or use the arrows and Enter. Esc gives up.",
        "Cliquez sur la nouvelle place, ou utilisez les flèches et Entrée. Échap abandonne.",
      ),
      idle: say(
        "Double-click: a new state, or final. Drag from a rim: a transition.",
        "Double-clic : nouvel état, ou final. Tirer depuis un bord : transition.",
      ),
    };
    const isIdle = !this.unfinished;
    setStatus(
      "hint",
      isIdle && !(this.isEnabled && this.picture.diagram?.states.length)
        ? ""
        : hints[this.unfinished?.kind ?? "idle"],
    );
    element("hint").className = isIdle ? "" : "notice";
  }
}
