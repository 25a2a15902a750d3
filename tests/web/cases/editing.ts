import assert from "node:assert/strict";
import { becomes } from "../../browser/wait.ts";
import type { Cases } from "../playground.ts";

const NFA =
  "nfa A {\n  initial start\n  final done\n  start -ε-> loop\n  loop -a,b-> loop\n  loop -a-> done\n}\n";

export const editing: Cases = {
  async "a problem is listed, leads to its place, and has a quick fix"(visit) {
    const playground = await visit(`${NFA}assert A acepts ab\n`);
    await playground.page.locator(".squiggly-error").first().waitFor();
    await playground.button(/line 8/).click();
    await playground.summon("Control+.", ".action-widget .monaco-list-row", "accepts");
    await playground.press("Enter");
    await becomes(playground.problems, /rejects ab/);
    await playground.press("End", "Backspace");
    await becomes(playground.problems, /No problems/);
  },

  async "hints, hover, completion and rename"(visit) {
    const playground = await visit(NFA);
    await becomes(playground.screen, /\{(start, ?loop|loop, ?start)\}/);
    await playground.goTo(2, 12);
    await playground.summon("Control+k Control+i", ".monaco-hover", "ε-closure");
    await playground.goTo(3, 13);
    await playground.page.keyboard.type(", lo");
    await playground.summon("Control+Space", ".suggest-widget .focused", "loop");
    await playground.press("Tab");
    await becomes(playground.text, /final done, loop\n/);
    const box = await playground.summon("F2", ".rename-box", "");
    await box.locator("input").fill("wait");
    await playground.press("Enter");
    await becomes(
      playground.text,
      NFA.replace("done\n", "done, loop\n").replaceAll("loop", "wait"),
    );
  },

  async "a lens rewrites the text, one undo restores it, and a refusal says why"(visit) {
    const playground = await visit(NFA);
    await playground.lens("Determinize").click();
    await becomes(playground.text, /^dfa A[^]*\[done,loop\]/);
    await playground.goTo(1, 1);
    await playground.press("Control+z");
    await becomes(playground.text, NFA);
    await playground.visit(
      "nfa B {\n  initial p\n  final q\n  p -a,b-> p\n  p -(a(a+b)^17)-> q\n}",
    );
    await playground.lens("Determinize").click();
    await becomes(playground.notice, /nerode determinize/);
  },

  async "a pattern gets its slashes, and its counterexample is run"(visit) {
    const playground = await visit("Mail = \\w+@\\w+.com\nassert Mail <= /\\w+@\\w+\\.com/\n");
    await playground.goTo(1, 8);
    const fix = await playground.summon("Control+.", ".action-widget .monaco-list-row", "/\\w+@");
    await fix.hover({ force: true });
    await fix.click();
    await becomes(playground.problems, /"0@00com" is accepted by Mail/);
    await playground.goTo(2, 9);
    await playground.summon(
      "Control+.",
      ".action-widget .monaco-list-row",
      "Run the counterexample",
    );
    await playground.press("Enter");
    await playground.page.getByText("is accepted by", { exact: false }).nth(1).waitFor();
    assert.equal(await playground.page.getByPlaceholder(/word/i).inputValue(), "0@00com");
  },

  async "a counterexample is stepped through"(visit) {
    const playground = await visit(`${NFA}assert A == (a+b)*a + bb\n`);
    const { diagram } = playground;
    await playground.goTo(8, 9);
    const action = await playground.summon(
      "Control+.",
      ".action-widget .monaco-list-row",
      "Run the counterexample",
    );
    await action.hover({ force: true });
    await action.click();
    await becomes(diagram.text("#count"), "0 / 2");
    await diagram.part("#last").click();
    await becomes(diagram.states(".rejecting"), ["loop"]);
  },

  async "worked steps come with their pictures, and every format is exported"(visit) {
    const playground = await visit(NFA);
    const { page } = playground;
    await playground.button("Explain…").click();
    await page.locator("dialog h3:text-is('Minimization') + button").waitFor();
    await playground.button("Subset construction").click();
    await page.frameLocator("dialog iframe").locator("svg", { hasText: "{done,loop}" }).waitFor();
    assert.match((await playground.download(playground.button("As Markdown")))[1], /^# /);
    await playground.press("Escape");

    const names = [];
    for (let [index, count] = [0, 1]; index < count; index++) {
      await playground.button("Export…").click();
      const formats = page.locator("dialog .options button");
      await formats.first().waitFor();
      count = await formats.count();
      const [name, text] = await playground.download(formats.nth(index));
      if (name.endsWith(".png")) assert.match(text, /^.PNG/);
      names.push(text.length > 0 ? name : "");
    }
    assert.deepEqual(
      names.filter((name) => !name.startsWith("A.")),
      [],
    );
    for (const name of ["A.jff", "A.svg", "A.png", "A.tex", "A.dot"])
      assert(names.includes(name), name);
  },
};
