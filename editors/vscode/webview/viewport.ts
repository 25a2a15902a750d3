import { element, onKeys } from "./dom";

const MARGIN = 24;
const LARGEST_FIT = 1.25;
const [SMALLEST, LARGEST] = [0.02, 6];
const ZOOM_STEP = 1.25;
const PAN_STEP = 48;
/** A press that moves by fewer pixels than this is a click. */
const DRAG_THRESHOLD = 4;

/** Pan and zoom. The picture is kept fitted to the panel until the user moves it. */
export class Viewport {
  private readonly canvas = element("canvas");
  private readonly sheet = element("sheet");
  private x = 0;
  private y = 0;
  private scale = 1;
  private isFitted = true;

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
    onKeys(element("stage"), {
      "+": zoomIn,
      "=": zoomIn,
      "-": zoomOut,
      "0": fit,
      "Shift+ArrowLeft": pan(1, 0),
      "Shift+ArrowRight": pan(-1, 0),
      "Shift+ArrowUp": pan(0, 1),
      "Shift+ArrowDown": pan(0, -1),
    });
    element("zoom-in").onclick = zoomIn;
    element("zoom-out").onclick = zoomOut;
    element("fit").onclick = fit;
    this.canvas.onpointerdown = (event) => {
      if (event.button === 0) this.drag(event);
    };
    this.canvas.onwheel = (event) => {
      event.preventDefault();
      const { left, top } = this.canvas.getBoundingClientRect();
      // A pinch comes as a wheel with Ctrl, in much smaller steps.
      const turn = Math.max(-120, Math.min(120, event.deltaY * (event.ctrlKey ? 5 : 1)));
      this.zoom(Math.exp(-turn / 500), event.clientX - left, event.clientY - top);
    };
    const resizes = new ResizeObserver(() => {
      this.refit();
    });
    resizes.observe(this.canvas);
  }

  fit(): void {
    const { offsetWidth: width, offsetHeight: height } = this.sheet;
    const { clientWidth, clientHeight } = this.canvas;
    const room = Math.min((clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height);
    this.scale = Math.max(SMALLEST, Math.min(LARGEST_FIT, room || 1));
    this.moveTo((clientWidth - width * this.scale) / 2, (clientHeight - height * this.scale) / 2);
    this.isFitted = true;
  }

  refit(): void {
    if (this.isFitted) this.fit();
  }

  /** Pans as little as it takes to bring a part of the picture into sight. */
  reveal(part: Element): void {
    if (this.isFitted) return;
    const [inner, outer] = [part.getBoundingClientRect(), this.canvas.getBoundingClientRect()];
    const shift = (before: number, after: number) =>
      Math.max(0, before + MARGIN) - Math.max(0, after + MARGIN);
    this.pan(
      shift(outer.left - inner.left, inner.right - outer.right),
      shift(outer.top - inner.top, inner.bottom - outer.bottom),
    );
  }

  private drag(press: PointerEvent): void {
    const [x, y] = [this.x, this.y];
    this.canvas.onpointermove = (move) => {
      const [dx, dy] = [move.clientX - press.clientX, move.clientY - press.clientY];
      if (move.buttons === 0) {
        this.canvas.onpointermove = null;
      } else if (this.canvas.hasPointerCapture(move.pointerId)) {
        this.moveTo(x + dx, y + dy);
      } else if (Math.hypot(dx, dy) >= DRAG_THRESHOLD) {
        // With the pointer captured, the release is no longer a click on a state.
        this.canvas.setPointerCapture(move.pointerId);
      }
    };
  }

  private zoom(
    factor: number,
    x = this.canvas.clientWidth / 2,
    y = this.canvas.clientHeight / 2,
  ): void {
    const before = this.scale;
    this.scale = Math.max(SMALLEST, Math.min(LARGEST, before * factor));
    const ratio = this.scale / before;
    this.moveTo(x - (x - this.x) * ratio, y - (y - this.y) * ratio);
  }

  private pan(dx: number, dy: number): void {
    this.moveTo(this.x + dx, this.y + dy);
  }

  private moveTo(x: number, y: number): void {
    [this.x, this.y, this.isFitted] = [x, y, false];
    this.sheet.style.transform = `translate(${x}px, ${y}px) scale(${this.scale})`;
  }
}
