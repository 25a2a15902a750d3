import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { becomes, eventually, ONE_TRY } from "../../browser/wait.ts";

/** What a user does in a VS Code window, and what they see. */
export class Window {
  readonly page: Page;
  readonly folder: string;
  /** What the browser has refused under a content security policy. */
  readonly violations: string[] = [];
  private readonly settingsFile: string;
  private file = "";

  constructor(page: Page, folder: string, settingsFile: string) {
    this.settingsFile = settingsFile;
    this.page = page;
    this.folder = folder;
    page.on("console", (message) => {
      const isOurs = !message.location().url.includes("workbench");
      if (isOurs && /Content.Security.Policy/i.test(message.text()))
        this.violations.push(message.text());
    });
  }

  write(name: string, content: string | Buffer): string {
    const file = path.join(this.folder, name);
    fs.writeFileSync(file, content);
    return file;
  }

  read(name: string): string {
    return fs.readFileSync(path.join(this.folder, name), "utf8");
  }

  /** Replaces the machine's settings, which win over those that the window was opened with. */
  configure(settings: object): void {
    fs.writeFileSync(this.settingsFile, JSON.stringify(settings));
  }

  /** Opens a new file, alone in the window. */
  async open(name: string, content: string): Promise<void> {
    await this.closeAll();
    await this.openAlso(name, content);
  }

  async openAlso(name: string, content: string): Promise<void> {
    this.file = name;
    const file = this.write(name, content);
    await this.command("File: Open File...");
    await this.choosePath(file);
    await this.editor().locator(".view-line").first().waitFor();
  }

  async closeAll(): Promise<void> {
    if ((await this.page.locator(".tab").count()) === 0) return;
    await this.command("View: Close All Editors");
    await eventually(async () => {
      const discard = this.page.getByRole("button", { name: "Don't Save" });
      if (await discard.isVisible()) await discard.click(ONE_TRY);
      await this.page.locator(".tab").first().waitFor({ state: "detached", timeout: 500 });
    });
  }

  /** The open file, which is saved after every change. */
  readonly text = (): string => this.read(this.file);

  editor(): Locator {
    return this.page.locator(
      `.editor-instance .monaco-editor[data-uri$="/${encodeURI(this.file)}"]`,
    );
  }

  /** The lines in sight in the active editor, hints included. */
  readonly screen = async (): Promise<string> => {
    const lines = this.page.locator(".editor-group-container.active .view-line");
    return (await lines.allTextContents()).join("\n").replaceAll("\u00a0", " ");
  };

  readonly cursor = async (): Promise<string | null> =>
    this.page.locator("#status\\.editor\\.selection").textContent();

  lens(title: string): Locator {
    return this.editor().locator(".codelens-decoration").getByText(title);
  }

  toast(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  /** The only webview that is open. */
  webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text);
  }

  async goTo(line: number, column: number): Promise<void> {
    await eventually(async () => {
      await this.command("View: Focus First Editor Group");
      await this.quickOpen(`:${line}:${column}`, new RegExp(`line ${line}\\b`, "i"));
    });
    await becomes(this.cursor, new RegExp(`Ln ${line}, Col ${column}\\b`));
  }

  async command(title: string): Promise<void> {
    await eventually(() => this.quickOpen(`>${title}`, title));
  }

  /** Answers the pick list that asks this question. */
  async pick(question: string, answer: string): Promise<void> {
    await this.page.locator(".quick-input-widget").getByPlaceholder(question).fill(answer);
    await this.row(answer).click();
  }

  /** Answers a dialog that opens or saves a file. */
  async choosePath(file: string): Promise<void> {
    await this.row("..").waitFor();
    // The next question uses the same box, and may come before this one is seen to close.
    const label = await this.input().getAttribute("aria-label");
    assert(label, "the file dialog has no label");
    const dialog = this.input().and(this.page.getByLabel(label, { exact: true }));
    await eventually(async () => {
      if (await dialog.isHidden()) return;
      await dialog.fill(file, ONE_TRY);
      await dialog.press("Enter", ONE_TRY);
      await dialog.waitFor({ state: "hidden", ...ONE_TRY });
    });
  }

  input(): Locator {
    return this.page.locator(".quick-input-box input");
  }

  /** Opens the light bulb's menu, once it has this action. */
  async actions(title: string): Promise<Locator> {
    const row = this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
    return this.summon("Control+.", row);
  }

  /** VS Code drops an action if diagnostics come while its menu is open, so this tries until `effect` shows. */
  async act(title: string, effect: Locator): Promise<void> {
    await eventually(async () => {
      if ((await effect.count()) > 0) return;
      const row = await this.actions(title);
      // The menu ignores clicks until the mouse has moved over it.
      await row.hover({ force: true, ...ONE_TRY });
      await row.click(ONE_TRY);
      await effect.waitFor({ state: "attached", ...ONE_TRY });
    });
  }

  async hover(text: string): Promise<Locator> {
    return this.summon(
      "Control+k Control+i",
      this.editor().locator(".monaco-hover", { hasText: text }),
    );
  }

  /** Presses keys until they bring up a widget: before the server has answered, they do nothing. */
  async summon(keys: string, widget: Locator): Promise<Locator> {
    await eventually(async () => {
      await this.press("Escape", ...keys.split(" "));
      await widget.waitFor(ONE_TRY);
    });
    return widget;
  }

  private row(text: string | RegExp): Locator {
    const whole =
      typeof text === "string"
        ? new RegExp(`^${text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}$`)
        : text;
    const label = this.page.locator(".label-name", { hasText: whole });
    return this.page.locator(".quick-input-list .monaco-list-row", { has: label }).first();
  }

  private async quickOpen(query: string, choice: string | RegExp): Promise<void> {
    // The palette lists the commands that there were when it opened.
    if (await this.input().isVisible()) await this.input().press("Escape", ONE_TRY);
    await this.press("F1");
    await this.input().fill(query, ONE_TRY);
    await this.row(choice).click(ONE_TRY);
  }
}
