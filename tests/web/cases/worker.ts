import assert from "node:assert/strict";
import { becomes } from "../../browser/wait.ts";
import type { Cases, Playground } from "../playground.ts";

/** Each assertion runs to the limit on states, so that all of them take minutes. */
const HARD = Array.from(
  { length: 90 },
  (_, index) => `assert @minimize((a+b)*a(a+b)^${30 + index}) has 2 states\n`,
).join("");

const serverOf = (playground: Playground) =>
  playground.page.workers().findLast((it) => it.url().includes("browser-worker")) ??
  assert.fail("no worker");

export const worker: Cases = {
  async "a long check holds up neither typing nor its diagnostics, and can be stopped"(visit) {
    const playground = await visit(`L = a\n${HARD}`);
    await playground.button("Stop").waitFor();
    await playground.goTo(1, 6);
    await playground.page.keyboard.type(" + Nothing");
    await becomes(playground.problems, /Nothing/);
    await playground.button("Stop").click();
    await becomes(playground.problems, /cancelled/);
    await playground.button("Stop").waitFor({ state: "hidden" });
    assert.doesNotMatch(await playground.screen(), /✓/);
  },

  async "a worker that dies, aloud or in silence, is started again with nothing lost"(visit) {
    const playground = await visit("L = a\nassert L accepts a");
    for (const [death, word] of [
      ["setTimeout(() => { throw new Error('a test') })", "ab"],
      ["setTimeout(close)", "abb"],
    ] as const) {
      const dying = serverOf(playground);
      await Promise.all([dying.waitForEvent("close"), dying.evaluate(death)]);
      await playground.goTo(2, 1);
      await playground.press("End", "b");
      await becomes(playground.problems, new RegExp(`rejects ${word}\\b`));
    }
    assert.equal(await playground.text(), "L = a\nassert L accepts abb");
    playground.faults.splice(
      0,
      Infinity,
      ...playground.faults.filter((fault) => !fault.includes("a test")),
    );
  },

  async "the deepest nesting that is allowed fits the browser's stack"(visit) {
    const nested = (depth: number) =>
      `${"@reverse(~(".repeat(depth / 2)}a${"b)*)".repeat(depth / 2)}`;
    const playground = await visit(`alphabet a, b\nL = ${nested(1000)}`);
    const limit = Number(
      /\d+/.exec(await playground.page.locator("#problems .message").innerText())?.[0],
    );
    await playground.visit(`alphabet a, b\nL = ${nested(limit)}\nassert L != L`);
    await becomes(playground.problems, /Problems: 1[^]*line 3/);
  },
};
