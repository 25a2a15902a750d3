import type { Locator } from "playwright-core";
import type { Window } from "./window.ts";

/** The diagram's panel. */
export class Diagram {
  private readonly window: Window;

  constructor(window: Window) {
    this.window = window;
  }

  part(selector: string): Locator {
    return this.window.webview().locator(selector);
  }

  text(selector: string): () => Promise<string | null> {
    return () => this.part(selector).textContent();
  }

  /** The sorted names of the states that have these classes, as in ".final". */
  states(classes = ""): () => Promise<string[]> {
    return async () => (await this.part(`.state${classes} text`).allTextContents()).sort();
  }

  state(name: string): Locator {
    return this.part(".state").getByText(name, { exact: true }).and(this.part("text"));
  }

  async focusOn(selector: string): Promise<void> {
    await this.part(`${selector}:focus`).waitFor({ state: "attached" });
  }
}
