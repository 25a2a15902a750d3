import type { Diagram, State } from "../src/protocol";
import { element, onKeys, words } from "./dom";
import type { Moment } from "./stepper";
import { Viewport } from "./viewport";

/** Graphviz's drawing, with its lit states, and the ways to choose one. */
export class Picture {
  private readonly canvas = element("canvas");
  private readonly sheet = element("sheet");
  private readonly viewport = new Viewport();
  private diagram?: Diagram;
  /** The id of the state that the keyboard is on. */
  private chosen?: string;

  constructor(reveal: (state: string) => void) {
    const move = (by: number) => () => {
      this.chooseNext(by);
    };
    onKeys(this.canvas, {
      ArrowRight: move(1),
      ArrowDown: move(1),
      ArrowLeft: move(-1),
      ArrowUp: move(-1),
      Enter: () => {
        if (this.chosen) reveal(this.chosen);
      },
    });
    this.canvas.onclick = ({ target }) => {
      const state = (target as Element).closest(".state");
      if (state) reveal(state.id);
    };
  }

  show(diagram: Diagram | undefined, svg: SVGSVGElement | undefined): void {
    const identity = (shown?: Diagram) =>
      JSON.stringify([shown?.target.textDocument, shown?.target.item, shown?.view]);
    const isAnother = identity(diagram) !== identity(this.diagram);
    this.diagram = diagram;
    if (svg?.parentElement !== this.sheet) {
      // Graphviz's tooltips are its own ids.
      for (const title of svg?.querySelectorAll("title") ?? []) title.remove();
      this.sheet.replaceChildren(svg ?? "");
      this.choose(undefined);
    }
    for (const state of diagram?.states ?? []) this.describe(state);
    if (isAnother) this.viewport.fit();
    else this.viewport.refit();
  }

  /** Lights a moment of a run or, when there is none, the cursor's state and its closure. */
  light(moment: Moment | undefined): void {
    const states = this.diagram?.states ?? [];
    const cursor = moment ? undefined : states.find(({ id }) => id === this.diagram?.cursor);
    const active = moment?.step.states ?? [];
    const finals = states
      .filter(({ id, final }) => final && active.includes(id))
      .map(({ id }) => id);
    this.mark("cursor", cursor ? [cursor.id] : []);
    this.mark("closure", cursor?.closure ?? []);
    this.mark("active", [...active, ...(moment?.step.edges ?? [])]);
    this.mark("accepting", moment?.isLast ? finals : []);
    this.mark("rejecting", moment?.isLast && !moment.accepted ? active : []);
  }

  /** Keeps the first lit state in sight when the picture is zoomed in. */
  private keepInSight(name: string): void {
    const lit = this.sheet.querySelector(`.state.${name}`);
    if (lit) this.viewport.reveal(lit);
  }

  private mark(name: string, ids: string[]): void {
    const wanted = new Set(ids);
    let hasChanged = false;
    for (const group of this.sheet.querySelectorAll(".state, .transition")) {
      hasChanged ||= group.classList.contains(name) !== wanted.has(group.id);
      group.classList.toggle(name, wanted.has(group.id));
    }
    if (hasChanged && name !== "closure") this.keepInSight(name);
  }

  private describe(state: State): void {
    const group = element(state.id);
    const traits = (["initial", "final", "useless"] as const).filter((trait) => state[trait]);
    const title =
      group.querySelector("title") ??
      document.createElementNS("http://www.w3.org/2000/svg", "title");
    title.textContent = [state.name, ...traits.map((trait) => words[trait])].join(" · ");
    group.append(title);
    group.role = "option";
    group.classList.toggle("written", state.range !== null);
  }

  private chooseNext(by: number): void {
    const placed = [...this.sheet.querySelectorAll(".state")].map((group) => {
      const { x, y, width } = group.getBoundingClientRect();
      return { id: group.id, x: Math.round(x + width / 2), y };
    });
    const ids = placed.sort((a, b) => a.x - b.x || a.y - b.y).map(({ id }) => id);
    const index = this.chosen ? ids.indexOf(this.chosen) + by : Math.min(0, by);
    this.choose(ids.at(index % ids.length));
  }

  private choose(id: string | undefined): void {
    this.chosen = id;
    this.mark("chosen", id ? [id] : []);
    this.canvas.setAttribute("aria-activedescendant", id ?? "");
  }
}
