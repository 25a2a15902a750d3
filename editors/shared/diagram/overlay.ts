// What the panel adds to a drawing: handles to drag, and what the diagnostics say of each state.

import type { State } from "../protocol";
import { say } from "../wording";
import { distance, element, type Point, shape } from "./dom";

const LONGEST_NOTE = 14;
/** The directions in which a note is tried, in degrees from the right. The first wins a tie. */
const SIDES = [90, 45, 135, 315, 225, 270];

/** Each handle has the id of its state or its arrow in `data-of`. Where a head meets a rim, the rim wins. */
export function addHandles(drawing: SVGSVGElement): void {
  const handles = shape("g", {});
  for (const circle of drawing.querySelectorAll<SVGCircleElement>(
    ".state > circle:first-of-type",
  )) {
    const [cx, cy, r] = [circle.cx, circle.cy, circle.r].map((length) => length.baseVal.value) as [
      number,
      number,
      number,
    ];
    handles.append(
      shape("circle", {
        class: "rim",
        cx,
        cy,
        r: r + 1,
        "data-of": circle.parentElement?.id ?? "",
      }),
    );
  }
  for (const arrow of drawing.querySelectorAll(".transition")) {
    // A line is too thin to point at, and so is a letter.
    arrow.prepend(
      shape("path", { class: "reach", d: arrow.querySelector("path")?.getAttribute("d") ?? "" }),
    );
    for (const text of arrow.querySelectorAll("text")) {
      const { x, y, width, height } = text.getBBox();
      text.before(
        shape("rect", {
          class: "label",
          x: x - 5,
          y: y - 1,
          width: width + 10,
          height: height + 2,
          rx: 4,
        }),
      );
    }
    const neck = drawing.querySelector("circle") && arrow.querySelector("polygon")?.points[2];
    if (neck)
      handles.prepend(
        shape("circle", { class: "tip", cx: neck.x, cy: neck.y, r: 8, "data-of": arrow.id }),
      );
  }
  drawing.append(handles);
}

export function notesOn(state: State, states: State[]): { short: string; long: string }[] {
  const missing = state.missing.join(", ");
  const twins = states
    .filter(({ id }) => state.equivalent.includes(id))
    .map(({ name }) => name)
    .join(", ");
  return [
    missing && {
      short: say(`no ${missing}`, `sans ${missing}`),
      long: say(`no transition on ${missing}`, `pas de transition sur ${missing}`),
    },
    twins && { short: `≡ ${twins}`, long: say(`equivalent to ${twins}`, `équivalent à ${twins}`) },
  ].filter((note) => note !== "");
}

/** Writes each state's notes beside it, on the side where there is most room. */
export function addNotes(sheet: HTMLElement, states: State[]): void {
  for (const old of sheet.querySelectorAll(".note")) old.remove();
  let taken: Point[] | undefined;
  for (const state of states) {
    const words = notesOn(state, states).map(({ short }) =>
      short.length > LONGEST_NOTE ? `${short.slice(0, LONGEST_NOTE)}…` : short,
    );
    const ring = element(state.id).querySelector<SVGGraphicsElement>("circle, ellipse");
    if (words.length === 0 || !ring) continue;
    const others = (taken ??= inkOf(sheet));
    const { x, y, width, height } = ring.getBBox();
    const half = 2.8 * words.join(" · ").length;
    const spots = SIDES.map((degrees) => {
      const [cosine, sine] = [
        Math.cos((degrees * Math.PI) / 180),
        Math.sin((degrees * Math.PI) / 180),
      ];
      const spot = {
        x: x + width / 2 + cosine * (width / 2 + 8 + 1.2 * half),
        y: y + height / 2 + sine * (height / 2 + 11),
      };
      const gaps = others.map((point) =>
        distance(point, {
          x: Math.max(spot.x - half, Math.min(point.x, spot.x + half)),
          y: spot.y,
        }),
      );
      return { ...spot, room: gaps.reduce((least, gap) => Math.min(least, gap), 12) };
    });
    const best = spots.reduce((best, spot) => (spot.room > best.room ? spot : best));
    others.push(best);
    element(state.id).after(
      shape(
        "text",
        { class: "note", x: best.x, y: best.y, "aria-hidden": "true" },
        words.join(" · "),
      ),
    );
  }
}

/** Points along the arrows, and the middles of their labels. */
function inkOf(sheet: HTMLElement): Point[] {
  const points = [...sheet.querySelectorAll<SVGTextElement>(".transition text")].map((text) => {
    const { x, y, width, height } = text.getBBox();
    return { x: x + width / 2, y: y + height / 2 };
  });
  // Only the ends of an arrow are near its states.
  for (const path of sheet.querySelectorAll<SVGPathElement>("path:not(.reach)")) {
    const length = path.getTotalLength();
    for (const along of [0, 12, 24, 36, 48])
      points.push(path.getPointAtLength(along), path.getPointAtLength(length - along));
  }
  return points;
}
