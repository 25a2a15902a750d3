import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { deflateRawSync } from "node:zlib";
import { environment } from "../../browser/chromium.ts";
import { becomes } from "../../browser/wait.ts";
import type { Cases, Playground } from "../playground.ts";

async function open(playground: Playground, name: string, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([
    playground.page.waitForEvent("filechooser"),
    playground.button("Open…").click(),
  ]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
}

export const files: Cases = {
  async "a shared link gives the same text in another browser"(visit) {
    const text = "# é, 中 and 😀: 100% a+b\nL = (a + b)*ε\n";
    const [sender, receiver] = [await visit(text), await visit()];
    await sender.button("Share").click();
    await sender.button("Copied").waitFor();
    const link = await sender.page.evaluate(() => navigator.clipboard.readText());
    assert.match(link, /#z=[\w-]+&item=L$/);
    await receiver.page.goto(receiver.site.url + new URL(link).hash);
    await becomes(receiver.text, text);
    await receiver.page.goto(`${receiver.site.url}#text=L = a+b`);
    await becomes(receiver.text, "L = a+b");
  },

  async "a shared link keeps the automaton, the view and the word of the diagram"(visit) {
    const [sender, receiver] = [await visit("L = a\nM = (a + b)*ab\n"), await visit()];
    await sender.goTo(2, 1);
    await becomes(sender.diagram.text("#name"), "M");
    await sender.page.getByText("Minimal", { exact: true }).click();
    await sender.diagram.part("#word").fill("a b");
    await becomes(sender.diagram.text("#count"), /2$/);
    await sender.button("Share").click();
    const { hash } = new URL(await sender.page.locator("dialog input").inputValue());
    assert.match(hash, /^#z=[\w-]+&item=M&view=minimal&word=a\+b$/);
    const { diagram, page, site } = receiver;
    await page.goto(`${site.url}index.html${hash}`);
    await becomes(diagram.text("#name"), "M");
    await becomes(diagram.text("#summary"), /3 states/);
    await becomes(diagram.text("#count"), /2$/);
    await page.goto(`${site.url}index.html${hash.replace(/&.*/, "&view=other&more=1")}`);
    await becomes(diagram.text("#name"), "L");
    assert.equal(await diagram.part("#word").inputValue(), "");
  },

  async "the links of each release still open"(visit) {
    const playground = await visit();
    const links = fs
      .readdirSync("tests/compatibility")
      .map((release) => `tests/compatibility/${release}/links.json`)
      .filter((file) => fs.existsSync(file))
      .flatMap(
        (file) => JSON.parse(fs.readFileSync(file, "utf8")) as { fragment: string; text: string }[],
      );
    assert(links.length > 0);
    for (const { fragment, text } of links) {
      await playground.page.goto(playground.site.url + fragment);
      await becomes(playground.text, text);
    }
  },

  async "work survives a reload, and a link never overwrites it"(visit) {
    const playground = await visit("L = a");
    await playground.goTo(1, 6);
    await playground.page.keyboard.type("bb");
    await playground.page.reload();
    await becomes(playground.screen, /^L = abb/);
    await playground.visit("L = a");
    await becomes(playground.text, "L = a");
    await playground.button(/^Files/).click();
    await playground.page.locator("dialog").getByText("link.auto").click();
    await becomes(playground.text, "L = abb");

    await playground.visit('import L from "link.auto"\nassert L accepts ab');
    await becomes(playground.problems, /rejects ab/);
  },

  async "a file that is deleted can be had back, and two tabs do not undo each other's work"(
    visit,
  ) {
    const playground = await visit("L = a");
    await playground.button(/^Files/).click();
    await playground.button("Delete it").click();
    await becomes(playground.text, /nfa A/);
    await playground.button("Undo").click();
    await becomes(playground.text, "L = a");

    const other = await playground.page.context().newPage();
    await other.goto(playground.site.url);
    await other.locator(".view-line").first().click();
    await other.keyboard.press("End");
    await other.keyboard.type("b");
    await playground.page.bringToFront();
    await becomes(playground.screen, /^L = ab/);
  },

  async "a link that is damaged or huge is refused, and the work stays"(visit) {
    const playground = await visit("L = a");
    const compressed = (bytes: Buffer) => `#z=${deflateRawSync(bytes).toString("base64url")}`;
    const links = [
      [compressed(Buffer.from("M = abcdefghijklmnop")).slice(0, -4), /damaged/],
      [compressed(Buffer.from([0xe9])), /damaged/],
      ["#text=100%", /damaged/],
      [compressed(Buffer.alloc(200e6, "a")), /more than 16 MB/],
    ] as const;
    for (const [fragment, message] of links) {
      await playground.page.goto(`${playground.site.url}index.html${fragment}`);
      await becomes(playground.notice, message);
      await playground.button("Close").click();
      assert.equal(await playground.text(), "L = a");
    }
  },

  async "a handout's link opens as a sheet, which the student fills in and downloads"(visit) {
    const playground = await visit();
    const { page, site } = playground;
    const command = ["handout", "samples/homework/homework.auto", "--link", site.url];
    const link = execFileSync(environment("NERODE_BINARY"), command, { encoding: "utf8" }).trim();
    const standing = () => page.locator("#exercises .standing").first().textContent();
    await page.goto(link);
    await becomes(standing, "not started");
    await page.locator("#exercises li button").first().click();
    await playground.press("End");
    await page.keyboard.insertText("\ninitial p\nfinal q\np -b-> p -a-> q -b-> q -a-> p");
    await becomes(standing, "✗ not yet");
    await playground.press("ArrowUp", "End", "Backspace", "p");
    await becomes(standing, "✓ right");

    await page.goto(link);
    await becomes(playground.notice, /as you left it/);
    const [name, text] = await playground.download(playground.button("Download to hand in"));
    assert.equal(name, "homework.auto");
    assert.match(text, /sealed "[^]*final p\n/);
  },

  async "a file of each readable format is opened, a drawing keeps its places, and one can be dropped"(
    visit,
  ) {
    const playground = await visit();
    const { page } = playground;
    for (const name of fs.readdirSync("samples/formats")) {
      await open(
        playground,
        `my ${name.replace(".", " ")}.${name.split(".")[1] ?? ""}`,
        fs.readFileSync(`samples/formats/${name}`),
      );
      await becomes(
        () => page.locator("#file-name").textContent(),
        `my ${name.replace(".", " ")}.auto`,
      );
      assert.equal(/^ {2}place /m.test(await playground.text()), /\.(jff|tex)$/.test(name), name);
    }
    await open(
      playground,
      "machine.jff",
      Buffer.from("<structure><type>turing</type></structure>"),
    );
    await becomes(playground.notice, /Turing/);

    await page.evaluate(() => {
      const picture = (name: string) =>
        `\\begin{tikzpicture} \\node[state, initial] {${name}}; \\end{tikzpicture}\n`;
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([picture("first") + picture("second")], "notes.tex"));
      document
        .querySelector(".view-lines")
        ?.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    });
    await playground.button("Automaton 2").click();
    await becomes(playground.diagram.states(), ["second"]);
  },
};
