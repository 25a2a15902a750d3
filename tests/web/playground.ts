import assert from "node:assert/strict";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { AxeResults } from "axe-core";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { Diagram } from "../browser/diagram.ts";
import { becomes, eventually, ONE_TRY, PATIENCE_MS } from "../browser/wait.ts";
import { Site } from "./site.ts";

/** Chromium silently drops a page's eleventh download within a second, which a fast machine reaches. */
const BETWEEN_DOWNLOADS_MS = 150;

export type Cases = Record<
  string,
  (visit: (text?: string, options?: BrowserContextOptions) => Promise<Playground>) => Promise<void>
>;

/** What a user does in the playground, and what they see. Each has a browser profile and a host of its own. */
export class Playground {
  readonly page: Page;
  readonly site: Site;
  readonly diagram: Diagram;
  /** Uncaught errors, refusals of the content security policy, and requests to other hosts. */
  readonly faults: string[] = [];

  private constructor(page: Page, site: Site) {
    [this.page, this.site, this.diagram] = [page, site, new Diagram({ page })];
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => this.faults.push(`${String(error)} ${error.stack ?? ""}`));
    page.on("console", (message) => {
      if (/Content.Security.Policy/i.test(message.text())) this.faults.push(message.text());
    });
    page.on("request", (request) => {
      if (/^(http|ws)/.test(request.url()) && !request.url().startsWith(site.url))
        this.faults.push(request.url());
    });
  }

  static async create(browser: Browser, options?: BrowserContextOptions): Promise<Playground> {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    return new Playground(await context.newPage(), await new Site().start());
  }

  /** With a text, by a link that holds it. */
  async visit(text?: string): Promise<this> {
    await this.page.goto(
      text === undefined
        ? this.site.url
        : `${this.site.url}index.html#text=${encodeURIComponent(text)}`,
    );
    await this.isChecked();
    return this;
  }

  async isChecked(): Promise<void> {
    await becomes(this.problems, /No problems|Problems:|Aucun problème|Problèmes :/);
  }

  async close(): Promise<void> {
    await this.page.context().close();
    this.site.stop();
  }

  readonly problems = (): Promise<string> => this.page.locator("#problems").innerText();

  readonly notice = (): Promise<string> => this.page.locator("#notices").innerText();

  /** The text as the browser keeps it. */
  readonly text = (): Promise<string> =>
    this.page.evaluate(() => {
      const id = sessionStorage.getItem("nerode:shown") ?? "";
      return (JSON.parse(localStorage.getItem(`nerode:file:${id}`) ?? "") as { text: string }).text;
    });

  /** The lines in sight, hints included. */
  readonly screen = async (): Promise<string> =>
    (await this.page.locator("#editor .view-line").allTextContents())
      .join("\n")
      .replaceAll("\u00a0", " ");

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name }).last();
  }

  lens(title: string): Locator {
    return this.page.locator(".codelens-decoration").getByText(title).first();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.page.locator("#editor").getByRole("textbox").first().focus();
    await this.press(
      "Control+Home",
      ...Array<string>(line - 1).fill("ArrowDown"),
      ...Array<string>(column - 1).fill("ArrowRight"),
    );
  }

  /** Presses keys until they bring up a widget: before the server has answered, they do nothing. */
  async summon(keys: string, selector: string, text: string): Promise<Locator> {
    const widget = this.page.locator(selector, { hasText: text }).first();
    await eventually(async () => {
      await this.press("Escape", ...keys.split(" "));
      await widget.waitFor(ONE_TRY);
    });
    return widget;
  }

  /** The name and the text of the file that a click downloads. */
  async download(button: Locator): Promise<[string, string]> {
    await sleep(BETWEEN_DOWNLOADS_MS);
    const [file] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return [file.suggestedFilename(), fs.readFileSync(await file.path(), "utf8")];
  }

  async assertAccessible(): Promise<void> {
    await this.page.evaluate(fs.readFileSync("editors/node_modules/axe-core/axe.min.js", "utf8"));
    const { violations, passes } = await this.page.evaluate<AxeResults>(
      "axe.run({ iframes: false })",
    );
    assert.deepEqual(
      violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => [id, html, failureSummary]),
      ),
      [],
    );
    assert(passes.some(({ id }) => id === "color-contrast"));
  }
}
