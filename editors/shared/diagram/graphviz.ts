import { OVERTAKEN } from "../requests";
import { say } from "../wording";

/** How long a layout that nobody wants any more may hold up the next. */
const PATIENCE_MS = 500;

/** Draws what is too large for the server's own layout, in a worker so that the page never freezes. */
export class Graphviz {
  private worker?: Worker;
  private last?: { dot: string; svg: string };

  constructor(private readonly start: () => Promise<Worker>) {}

  async draw(dot: string, isUnwanted: () => boolean): Promise<string> {
    if (this.last?.dot === dot) return this.last.svg;
    const worker = (this.worker ??= await this.start());
    let timer: ReturnType<typeof setInterval> | undefined;
    const svg = await new Promise<string | null>((resolve) => {
      worker.onerror = () => {
        resolve(null);
      };
      worker.onmessage = ({ data }: MessageEvent<string | null>) => {
        resolve(data);
      };
      worker.postMessage(dot);
      timer = setInterval(() => {
        if (isUnwanted()) resolve(null);
      }, PATIENCE_MS);
    });
    clearInterval(timer);
    if (svg !== null) return (this.last = { dot, svg }).svg;
    // A failure may have left its memory in any state.
    worker.terminate();
    this.worker = undefined;
    const message = say(
      "Graphviz could not draw this automaton.",
      "Graphviz n'a pas pu dessiner cet automate.",
    );
    throw Object.assign(new Error(message), isUnwanted() && { code: OVERTAKEN });
  }
}
