import type { Arrow, Diagram, Point as Place, State } from "../protocol";
import { say } from "../wording";
import { centreOf, distance, element, type Point, shape } from "./dom";
import { addHandles, addNotes, notesOn } from "./overlay";
import type { Moment } from "./stepper";
import { Viewport } from "./viewport";

/** How far from its rim a point still counts as on a state. */
const REACH = 6;

/** The drawing, what is lit in it, and what is chosen. */
export class Picture {
  readonly viewport = new Viewport();
  diagram?: Diagram;
  private readonly canvas = element("canvas");
  private readonly sheet = element("sheet");
  private svg?: string;
  /** Ids change as the text does, so this is a state's name, or those of an arrow's two ends. */
  private chosenNames: string[] = [];

  show(diagram: Diagram | undefined, svg: string | undefined): void {
    const identity = (shown?: Diagram) =>
      JSON.stringify([shown?.target.textDocument, shown?.target.item, shown?.view]);
    const isAnother = identity(diagram) !== identity(this.diagram);
    this.diagram = diagram;
    if (isAnother) this.chosenNames = [];
    if (svg !== this.svg) {
      const drawing = new DOMParser().parseFromString(svg ?? "", "text/html").querySelector("svg");
      // Graphviz's tooltips are its own ids.
      for (const title of drawing?.querySelectorAll("title") ?? []) title.remove();
      this.sheet.replaceChildren(drawing ?? "");
      if (drawing && diagram?.editable) addHandles(drawing);
    }
    this.svg = svg;
    for (const part of [...(diagram?.states ?? []), ...(diagram?.arrows ?? [])])
      this.describe(part);
    addNotes(this.sheet, diagram?.states ?? []);
    this.viewport.show(diagram?.editable ? diagram.drawing : null, isAnother);
    this.choose(this.chosen, false);
  }

  /** Lights a moment of a run or, when there is none, the cursor's state and its closure. */
  light(moment: Moment | undefined): void {
    const cursor = moment ? undefined : this.state(this.diagram?.cursor);
    const active = moment?.step.states ?? [];
    this.mark("cursor", cursor ? [cursor.id] : []);
    this.mark("closure", cursor?.closure ?? [], false);
    this.mark("active", [...active, ...(moment?.step.edges ?? [])]);
    this.mark("accepting", moment?.isLast ? active.filter((id) => this.state(id)?.final) : []);
    this.mark("rejecting", moment?.isLast && !moment.accepted ? active : []);
  }

  /** Gives the class to these alone, and keeps the first in sight when the picture is zoomed in. */
  mark(name: string, ids: string[], followsIt = true): void {
    const wanted = new Set(ids);
    let hasChanged = false;
    for (const group of this.sheet.querySelectorAll(".state, .transition")) {
      hasChanged ||= group.classList.contains(name) !== wanted.has(group.id);
      group.classList.toggle(name, wanted.has(group.id));
    }
    const first = this.sheet.querySelector(`.state.${name}`);
    if (hasChanged && followsIt && first) this.viewport.reveal(first);
  }

  state(id: string | null | undefined): State | undefined {
    return this.diagram?.states.find((state) => state.id === id);
  }

  arrow(id: string | undefined): Arrow | undefined {
    return this.diagram?.arrows.find((arrow) => arrow.id === id);
  }

  ends(arrow: Arrow): { source: string; target: string } {
    return {
      source: this.state(arrow.source)?.name ?? "",
      target: this.state(arrow.target)?.name ?? "",
    };
  }

  get chosen(): State | Arrow | undefined {
    return this.named(...this.chosenNames);
  }

  /** A state by its name, or an arrow by those of its ends. */
  named(...names: string[]): State | Arrow | undefined {
    const [source, target] = names.map((name) =>
      this.diagram?.states.find((state) => state.name === name),
    );
    if (names.length < 2) return source;
    return this.diagram?.arrows.find(
      (arrow) => arrow.source === source?.id && arrow.target === target?.id,
    );
  }

  choose(part: State | Arrow | undefined, followsIt = true): void {
    this.chosenNames = !part ? [] : "name" in part ? [part.name] : Object.values(this.ends(part));
    this.mark("chosen", part ? [part.id] : [], followsIt);
    if (part) this.canvas.setAttribute("aria-activedescendant", part.id);
    else this.canvas.removeAttribute("aria-activedescendant");
  }

  /** From left to right. */
  statesInOrder(): State[] {
    const placed = (this.diagram?.states ?? []).map((state) => ({ state, ...this.pointOf(state) }));
    return placed.sort((a, b) => Math.round(a.x - b.x) || a.y - b.y).map(({ state }) => state);
  }

  /** In the window: the centre of a state, or the label of an arrow. */
  pointOf(part: State | Arrow): Point {
    return centreOf(
      element(part.id).querySelector("name" in part ? "circle, ellipse" : "text") ??
        element(part.id),
    );
  }

  radiusOf(state: State): number {
    return (
      (element(state.id).querySelector("circle, ellipse")?.getBoundingClientRect().width ?? 0) / 2
    );
  }

  stateAt(point: Point): State | undefined {
    return this.diagram?.states.findLast(
      (state) => distance(this.pointOf(state), point) <= this.radiusOf(state) + REACH,
    );
  }

  /** Graphviz's drawings have no places. */
  placeAt(point: Point): Place | undefined {
    return this.diagram?.states.length ? this.viewport.placeAt(point) : this.viewport.anchor(point);
  }

  private describe(part: State | Arrow): void {
    const group = element(part.id);
    let words: string[];
    if ("name" in part) {
      const traits = { initial: "initial", final: "final", useless: say("useless", "inutile") };
      const held = (["initial", "final", "useless"] as const).filter((trait) => part[trait]);
      words = [
        part.name,
        ...held.map((trait) => traits[trait]),
        ...notesOn(part, this.diagram?.states ?? []).map(({ long }) => long),
      ];
      for (const trait of Object.keys(traits))
        group.classList.toggle(
          trait,
          held.some((it) => it === trait),
        );
      group.classList.toggle("written", part.range !== null);
      group.dataset.name = part.name;
    } else {
      const { source, target } = this.ends(part);
      words = [
        `${source} → ${target}`,
        part.label,
        ...(part.conflicting ? [say("not deterministic", "non déterministe")] : []),
      ];
      group.classList.toggle("conflicting", part.conflicting);
      group.classList.toggle(
        "useless",
        [part.source, part.target].some((id) => this.state(id)?.useless),
      );
    }
    group.querySelector("title")?.remove();
    group.append(shape("title", {}, words.join(" · ")));
    group.role = "img";
  }
}
