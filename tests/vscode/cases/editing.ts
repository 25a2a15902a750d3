import assert from "node:assert/strict";
import { becomes } from "../../browser/wait.ts";
import { type Cases, TWO_AUTOMATA } from "./shared.ts";

const REDUNDANT = "dfa A {\n  initial p\n  final q, r\n  p -a-> q -a-> r -a-> q\n}\n";

export const editing: Cases = {
  async "diagnostics appear, and an edit changes them"(window) {
    await window.open(
      "diagnostics.auto",
      "initial 0\nfinal 1\n0 -a-> 1 -a-> 1\nassert Main accepts ε\n",
    );
    const error = window.editor().locator(".squiggly-error").first();
    await error.waitFor();
    await window.goTo(2, 8);
    await window.type(", 0");
    await becomes(window.text, /final 1, 0\n/);
    await error.waitFor({ state: "detached" });
    await window.lens("✓").waitFor();
  },

  async "hover and hints show the closure"(window) {
    await window.open("hover.auto", TWO_AUTOMATA);
    await becomes(window.screen, /\{(start, ?loop|loop, ?start)\}/);
    await window.goTo(2, 12);
    const hover = await window.hover("ε-closure");
    assert.match(await hover.innerText(), /ε-closure: \{(start, ?loop|loop, ?start)\}/);
    await window.press("Escape");
  },

  async "initial, final and useless states have their styles"(window) {
    await window.open("styles.auto", TWO_AUTOMATA);
    for (const [style, state] of Object.entries({ mtkb: "start", mtku: "done", mtki: "lost" })) {
      await window.editor().locator(`.${style}`, { hasText: state }).first().waitFor();
    }
  },

  async "Minimize rewrites the buffer, and one undo restores it"(window) {
    await window.open("minimize.auto", REDUNDANT);
    await window.goTo(1, 5);
    await window.act("Minimize", window.lens("2 states"));
    await becomes(() => window.text() === REDUNDANT, false);
    await window.press("Control+z");
    await becomes(window.text, REDUNDANT);
  },

  async "a lens minimizes, and the palette determinizes"(window) {
    await window.open("lenses.auto", TWO_AUTOMATA);
    await window.lens("Minimize").last().click();
    await becomes(() => window.text().includes("lost"), false);
    await window.goTo(2, 3);
    await window.command("Nerode: Determinize");
    await becomes(window.text, /\[loop,start\]/);
  },

  async "a refused rewrite says why"(window) {
    await window.open("refused.auto", "nfa A {\n  initial 0\n  0 -a->\n}\n");
    await window.command("Nerode: Minimize");
    await window.toast("has an error").waitFor();
    assert.equal(await window.toast("failed").count(), 0);
    await window.command("Notifications: Clear All Notifications");
  },

  async "rename changes a state everywhere"(window) {
    await window.open("rename.auto", TWO_AUTOMATA);
    await window.lens("Preview").first().waitFor();
    await window.goTo(5, 4);
    const box = await window.summon("F2", window.page.locator(".rename-box input"));
    await box.fill("wait");
    await box.press("Enter");
    await becomes(window.text, TWO_AUTOMATA.replaceAll("loop", "wait"));
  },

  async "completion offers the block's states, and snippets"(window) {
    await window.open("completion.auto", "nfa A {\n  initial waiting\n  waiting -a-> wa\n}\nenf\n");
    const complete = async (line: number, column: number, label: string) => {
      await window.goTo(line, column);
      await window.summon(
        "Control+Space",
        window.page.locator(".suggest-widget .focused", { hasText: label }),
      );
      await window.press("Tab");
    };
    await complete(3, 18, "waiting");
    await becomes(window.text, /waiting -a-> waiting\n/);
    await complete(5, 4, "enfa");
    await becomes(window.text, /\n {2}0 -ε-> 1\n {2}1 -a-> 2\n/);
  },

  async "formatting aligns a table"(window) {
    await window.open("format.auto", "dfa A {\n||a|\n|<->even|odd|\n|odd|even|\n}\n");
    await window.lens("Preview").waitFor();
    await window.command("Format Document");
    await becomes(
      window.text,
      "dfa A {\n  |          | a    |\n  | <-> even | odd  |\n  |     odd  | even |\n}\n",
    );
  },

  async "a setting reaches the server"(window) {
    await window.open("settings.auto", REDUNDANT);
    await window.lens("Preview").waitFor();
    window.configure({ "nerode.language": "fr" });
    await window.lens("Minimiser").waitFor();
    window.configure({});
    await window.lens("Minimize").waitFor();
  },
};
