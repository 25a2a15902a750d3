import type { Drawing, Point as Place } from "../protocol";
import { element, onKeys, type Point } from "./dom";

const MARGIN = 24;
/** The room for the hint and the buttons, at the bottom. */
const TOOLS = 24;
const LARGEST_FIT = 1.25;
const [SMALLEST, LARGEST] = [0.02, 6];
const ZOOM_STEP = 1.25;
const PAN_STEP = 48;
const USUAL_UNIT = 40;

type Axes = Pick<Drawing, "origin" | "unit">;

/** Pan and zoom. The picture is kept in sight until the user moves it, or draws on it. */
export class Viewport {
  private readonly canvas = element("canvas");
  private readonly sheet = element("sheet");
  private x = 0;
  private y = 0;
  private scale = 1;
  private isFitted = true;
  /** Where the places are in the sheet, when it has any. */
  private axes: Axes | null = null;
  private isAnchored = false;

  constructor() {
    const pan = (x: number, y: number) => () => {
      this.pan(x * PAN_STEP, y * PAN_STEP);
    };
    const zoomIn = () => {
      this.zoom(ZOOM_STEP);
    };
    const zoomOut = () => {
      this.zoom(1 / ZOOM_STEP);
    };
    const fit = () => {
      this.fit();
    };
    for (const part of [this.canvas, element("fit").parentElement ?? this.canvas]) {
      onKeys(part, {
        "+": zoomIn,
        "=": zoomIn,
        "-": zoomOut,
        "0": fit,
        "Shift+ArrowLeft": pan(1, 0),
        "Shift+ArrowRight": pan(-1, 0),
        "Shift+ArrowUp": pan(0, 1),
        "Shift+ArrowDown": pan(0, -1),
      });
    }
    element("zoom-in").onclick = zoomIn;
    element("zoom-out").onclick = zoomOut;
    element("fit").onclick = fit;
    this.canvas.onwheel = (event) => {
      event.preventDefault();
      // A pinch on a touchpad comes as a wheel with Ctrl, in much smaller steps.
      const turn = Math.max(-120, Math.min(120, event.deltaY * (event.ctrlKey ? 5 : 1)));
      this.zoom(Math.exp(-turn / 500), event);
    };
    new ResizeObserver(() => {
      if (this.isFitted) this.fit();
    }).observe(this.canvas);
  }

  /** In a new drawing of the same block, each place stays where it was on the screen. */
  show(axes: Axes | null, isAnother: boolean): void {
    const old = isAnother && !this.isAnchored ? null : this.axes;
    if (!axes && this.isAnchored) return;
    [this.axes, this.isAnchored] = [axes, false];
    if (old && axes) {
      const scale = (this.scale * old.unit) / axes.unit;
      this.x += old.origin[0] * this.scale - axes.origin[0] * scale;
      this.y += old.origin[1] * this.scale - axes.origin[1] * scale;
      this.scale = scale;
      this.apply();
    }
    if (old && axes ? this.isFitted && !this.isInSight() : this.isFitted || isAnother) this.fit();
  }

  /** The nearest point of the grid. From now on, the picture stays still under the user's hand. */
  placeAt({ x, y }: Point): Place | undefined {
    if (!this.axes) return undefined;
    const [corner, { origin, unit }] = [this.sheet.getBoundingClientRect(), this.axes];
    const snap = (offset: number) => Math.round((2 * offset) / unit) / 2;
    this.isFitted = false;
    return [
      snap((x - corner.x) / this.scale - origin[0]),
      snap(origin[1] - (y - corner.y) / this.scale),
    ];
  }

  /** Makes a point of an empty picture the place (0, 0). */
  anchor({ x, y }: Point): Place {
    const corner = this.canvas.getBoundingClientRect();
    [this.x, this.y, this.scale] = [x - corner.x, y - corner.y, LARGEST_FIT];
    [this.axes, this.isAnchored, this.isFitted] = [
      { origin: [0, 0], unit: USUAL_UNIT },
      true,
      false,
    ];
    return [0, 0];
  }

  /** The length of a centimetre in the drawing. */
  get unit(): number {
    return this.axes?.unit ?? USUAL_UNIT;
  }

  /** The same, on the screen. */
  get centimetre(): number {
    return this.unit * this.scale;
  }

  fit(): void {
    const { offsetWidth: width, offsetHeight: height } = this.sheet;
    const [across, down] = [this.canvas.clientWidth, this.canvas.clientHeight - TOOLS];
    const room = Math.min((across - 2 * MARGIN) / width, (down - 2 * MARGIN) / height);
    this.scale = Math.max(SMALLEST, Math.min(LARGEST_FIT, room || 1));
    [this.x, this.y] = [(across - width * this.scale) / 2, (down - height * this.scale) / 2];
    this.isFitted = true;
    this.apply();
  }

  /** Pans as little as it takes to bring a part of the picture into sight. */
  reveal(part: Element): void {
    if (this.isFitted) return;
    const [inner, outer] = [part.getBoundingClientRect(), this.canvas.getBoundingClientRect()];
    const shift = (before: number, after: number) =>
      before > 0 ? before + MARGIN : after > 0 ? -after - MARGIN : 0;
    this.pan(
      shift(outer.left - inner.left, inner.right - outer.right),
      shift(outer.top - inner.top, inner.bottom - outer.bottom),
    );
  }

  /** About a point of the window, or else the middle. */
  zoom(factor: number, about?: Point): void {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const [x, y] = about ? [about.x - left, about.y - top] : [width / 2, height / 2];
    const before = this.scale;
    this.scale = Math.max(SMALLEST, Math.min(LARGEST, before * factor));
    const growth = this.scale / before - 1;
    this.pan((this.x - x) * growth, (this.y - y) * growth);
  }

  pan(dx: number, dy: number): void {
    [this.x, this.y, this.isFitted] = [this.x + dx, this.y + dy, false];
    this.apply();
  }

  private isInSight(): boolean {
    const [inner, outer] = [
      this.sheet.getBoundingClientRect(),
      this.canvas.getBoundingClientRect(),
    ];
    return (
      inner.left >= outer.left &&
      inner.right <= outer.right &&
      inner.top >= outer.top &&
      inner.bottom <= outer.bottom - TOOLS
    );
  }

  private apply(): void {
    this.sheet.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }
}
