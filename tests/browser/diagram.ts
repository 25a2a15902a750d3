import assert from "node:assert/strict";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { becomes, eventually } from "./wait.ts";

export interface Point {
  x: number;
  y: number;
}

/** A page, and the frame that has the panel when that is not the page's own. */
interface Host {
  page: Page;
  webview?(): FrameLocator;
}

/** The diagram's panel. */
export class Diagram {
  private readonly host: Host;

  constructor(host: Host) {
    this.host = host;
  }

  part(selector: string): Locator {
    return (this.host.webview?.() ?? this.host.page).locator(selector);
  }

  text(selector: string): () => Promise<string | null> {
    return () => this.part(selector).textContent();
  }

  /** The sorted names of the states that have these classes, as in ".final". */
  states(classes = ""): () => Promise<string[]> {
    return async () =>
      (
        await this.part(`.state${classes}`).evaluateAll((all) =>
          all.map((state) => state.dataset.name ?? ""),
        )
      ).sort();
  }

  state(name: string): Locator {
    return this.part(`.state[data-name=${JSON.stringify(name)}] :is(circle, ellipse)`).last();
  }

  /** `arrow` is like "p → q". */
  arrow(arrow: string): Locator {
    return this.part(".transition").filter({ hasText: `${arrow} · ` });
  }

  async focusOn(selector: string): Promise<void> {
    await this.part(`${selector}:focus`).waitFor({ state: "attached" });
  }

  async centre(part: Locator): Promise<Point> {
    const { x, y, width, height } = await eventually(
      async () => (await part.boundingBox()) ?? assert.fail("not shown"),
    );
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** A point of the canvas, by its shares of the width and the height. */
  async spot(across: number, down: number): Promise<Point> {
    const { x, y, width, height } = (await this.part("#canvas").boundingBox()) ?? assert.fail();
    return { x: x + across * width, y: y + down * height };
  }

  /** At the lower right, where no arrow ends. */
  async rim(name: string): Promise<Point> {
    const { x, y, width } = (await this.state(name).boundingBox()) ?? assert.fail();
    return { x: x + 0.88 * width, y: y + 0.88 * width };
  }

  async drag(from: Point, to: Point): Promise<void> {
    const { mouse } = this.host.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps: 4 });
    await mouse.up();
  }

  async label(...keys: string[]): Promise<void> {
    for (const key of keys) await this.part("#field .key").getByText(key, { exact: true }).click();
    await this.part("#field .done").click();
    await this.part("#field").waitFor({ state: "detached" });
  }

  /** With the mouse alone, on an empty diagram. */
  async drawEndsInAb(): Promise<void> {
    const { mouse } = this.host.page;
    await becomes(this.text("#empty"), /Double-click/);
    const start = await this.spot(0.2, 0.5);
    await mouse.dblclick(start.x, start.y);
    await becomes(this.states(".initial"), ["q0"]);
    await this.drag(await this.rim("q0"), await this.centre(this.state("q0")));
    await this.label("a", "b");
    await this.drag(await this.rim("q0"), await this.spot(0.5, 0.5));
    await this.label("a");
    const end = await this.spot(0.8, 0.5);
    await mouse.dblclick(end.x, end.y);
    await becomes(this.states(), ["q0", "q1", "q2"]);
    await this.drag(await this.rim("q1"), end);
    await this.label("b");
    await this.state("q2").dblclick();
    await becomes(this.states(".final"), ["q2"]);
    const drawn = await this.centre(this.state("q0"));
    assert(Math.hypot(drawn.x - start.x, drawn.y - start.y) < 2, "the first state has moved");
  }
}
