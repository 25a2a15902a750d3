import type { Run, Step } from "../protocol";
import { element, onKeys, setStatus, setText, span } from "./dom";

export interface Moment {
  step: Step;
  isLast: boolean;
  accepted: boolean;
}

const END = Infinity;
/** The cells drawn on each side of the head: a pasted word can be very long. */
const REACH = 200;

/** The word, its tape, and the place in its run. */
export class Stepper {
  private readonly input = element("word") as HTMLInputElement;
  private readonly tape = element("tape");
  private run?: Run;
  /** The symbols read. While a word is typed this is END, so that the picture follows each letter. */
  private read = END;
  private wantsFocus = false;

  constructor(
    private readonly onWord: () => void,
    private readonly onMoment: (moment: Moment | undefined) => void,
  ) {
    const first = () => {
      this.goTo(0);
    };
    const back = () => {
      this.goTo(this.position() - 1);
    };
    const forward = () => {
      this.goTo(this.position() + 1);
    };
    const last = () => {
      this.goTo(END);
    };
    const clear = () => {
      this.word = "";
      this.prompt();
      onWord();
    };
    const keys = { Home: first, ArrowLeft: back, ArrowRight: forward, End: last, Escape: clear };
    for (const [id, move] of Object.entries({ first, back, forward, last })) {
      element(id).onclick = move;
      onKeys(element(id), keys);
    }
    onKeys(this.tape, {
      ...keys,
      Enter: () => {
        this.prompt();
      },
    });
    onKeys(this.input, {
      Enter: () => {
        this.start(this.word);
      },
      Escape: clear,
    });
    this.input.oninput = () => {
      [this.read, this.wantsFocus] = [END, false];
      onWord();
    };
    this.tape.onclick = ({ target }) => {
      const { read } = (target as HTMLElement).dataset;
      if (read) this.goTo(Number(read));
    };
  }

  get word(): string {
    return this.input.value;
  }

  set word(word: string) {
    this.input.value = word;
  }

  prompt(): void {
    this.wantsFocus = false;
    this.input.focus();
    this.input.select();
  }

  /** Goes to the start of a word's run, and hands the keyboard to the tape once that run has come. */
  start(word: string): void {
    this.word = word.trim() || "ε";
    [this.read, this.wantsFocus] = [0, true];
    this.onWord();
  }

  show(run: Run | undefined): void {
    this.run = run;
    element("run").hidden = !run;
    setStatus("verdict", run?.message ?? "");
    element("verdict").className = run?.accepted ? "accepted" : "rejected";
    this.draw();
    if (run && this.wantsFocus) {
      this.tape.focus();
      this.wantsFocus = false;
    }
  }

  private position(): number {
    return Math.min(this.read, this.run?.symbols.length ?? 0);
  }

  private goTo(read: number): void {
    this.read = Math.max(0, read);
    this.draw();
  }

  private draw(): void {
    const { symbols = [], steps = [], accepted = false } = this.run ?? {};
    const read = this.position();
    const [step, isLast] = [steps[read], read === symbols.length];
    // Unlike `disabled`, this leaves the focus on a button that has reached the end.
    for (const id of ["first", "back"]) element(id).ariaDisabled = String(read === 0);
    for (const id of ["forward", "last"]) element(id).ariaDisabled = String(isLast);
    if (step) {
      const active = step.names.length > 0 ? `{${step.names.join(", ")}}` : "∅";
      setText("active", active);
      setText("count", `${read} / ${symbols.length}`);
      this.tape.ariaValueMax = String(symbols.length);
      this.tape.ariaValueNow = String(read);
      this.tape.ariaValueText = `${symbols[read - 1] ?? "ε"}, ${active}`;
      this.drawTape(symbols, read);
    }
    this.onMoment(step && { step, isLast, accepted });
  }

  private drawTape(symbols: string[], read: number): void {
    const from = Math.max(0, read - REACH);
    const cells = symbols.slice(from, read + REACH).map((symbol, offset) => {
      const index = from + offset;
      const cell = span(index < read ? "cell read" : "cell", symbol);
      cell.dataset.read = String(index + 1);
      return cell;
    });
    const head = span("head", "");
    cells.splice(read - from, 0, head);
    this.tape.replaceChildren(...cells, symbols.length === 0 ? span("cell none", "ε") : "");
    this.tape.scrollLeft = head.offsetLeft - this.tape.clientWidth / 2;
  }
}
