/** The text of worker.ts, put here by build.mjs. */
declare const WORKER_SOURCE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
/** How long a layout that nobody wants any more may hold up the next. */
const PATIENCE_MS = 500;

type Drawing = Promise<SVGSVGElement | undefined>;

/** Runs Graphviz in a worker, so that a large automaton never freezes the page. */
export class Layout {
  private worker = new Worker(WORKER_URL);
  private last?: { dot: string; drawing: Drawing };
  private abandon?: () => void;

  /** The same text gives the same element. There is none if Graphviz fails, or a newer text comes. */
  of(dot: string): Drawing {
    if (this.last?.dot !== dot) this.last = { dot, drawing: this.after(this.last?.drawing, dot) };
    return this.last.drawing;
  }

  private async after(previous: Drawing | undefined, dot: string): Drawing {
    const timer = setTimeout(() => this.abandon?.(), PATIENCE_MS);
    await previous;
    clearTimeout(timer);
    const text = this.last?.dot === dot ? await this.render(dot) : null;
    if (text === null) return undefined;
    return new DOMParser().parseFromString(text, "text/html").querySelector("svg") ?? undefined;
  }

  private render(dot: string): Promise<string | null> {
    return new Promise((resolve) => {
      const abandon = () => {
        this.worker.terminate();
        this.worker = new Worker(WORKER_URL);
        this.abandon = undefined;
        resolve(null);
      };
      this.abandon = abandon;
      this.worker.onerror = abandon;
      this.worker.onmessage = ({ data }: MessageEvent<string | null>) => {
        // A failure may have left Graphviz's memory in any state.
        if (data === null) abandon();
        this.abandon = undefined;
        resolve(data);
      };
      this.worker.postMessage(dot);
    });
  }
}
