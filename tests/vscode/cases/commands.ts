import assert from "node:assert/strict";
import path from "node:path";
import { Diagram } from "../../browser/diagram.ts";
import { becomes } from "../../browser/wait.ts";
import type { Window } from "../driver/window.ts";
import { type Cases, preview, TWO_AUTOMATA } from "./shared.ts";

const JFLAP = `<structure><type>fa</type><automaton>
  <state id="0" name="départ"><initial/></state><state id="1" name="fin"><final/></state>
  <transition><from>0</from><to>1</to><read>open</read></transition>
</automaton></structure>`;

async function importFile(window: Window, name: string, content: string): Promise<void> {
  const file = window.write(name, content);
  await window.closeAll();
  await window.command("Nerode: Import an Automaton…");
  await window.choosePath(file);
}

export const commands: Cases = {
  async "Explain opens the working beside the text"(window) {
    await window.open("explain.auto", TWO_AUTOMATA);
    await window.goTo(1, 6);
    await window.act(
      "Explain",
      window.page.locator(".quick-input-title:visible", { hasText: "Explain Ends" }),
    );
    await window.pick("Which method?", "Subset construction");
    await window.webview().locator("table", { hasText: "{loop,seen}" }).first().waitFor();
    await window.webview().locator("svg", { hasText: "{loop,seen}" }).waitFor();
    assert(await window.editor().isVisible());
  },

  async "Explain pumps a language that has no automaton"(window) {
    await window.open("pump.auto", "AnBn = {a^n b^n}\n");
    await window.command("Nerode: Explain…");
    await window.pick("Which method?", "Pumping lemma");
    for (const [question, answer] of [
      ["Which word?", "aabb"],
      ["Which pumping constant?", "2"],
    ] as const) {
      await window.page.locator(".quick-input-message", { hasText: question }).waitFor();
      await window.type(answer);
      await window.press("Enter");
    }
    await window.webview().getByText("Every cut fails").waitFor();
  },

  async "an import follows the other buffer, and rename crosses files"(window) {
    await window.open("user.auto", 'import Spec from "library.auto"\nassert Spec accepts ab\n');
    await window.page.locator(".squiggly-error").first().waitFor();
    window.configure({ "files.autoSave": "off", "workbench.editor.enablePreview": false });
    await window.openAlso("library.auto", "Spec = a\n");
    await window.goTo(1, 9);
    await window.type("b");
    await becomes(
      () => window.page.locator("#status\\.problems").getAttribute("aria-label"),
      /No Problems/,
    );
    await window.goTo(1, 2);
    const box = await window.summon("F2", window.editor().locator(".rename-box input"));
    await box.fill("Goal");
    await box.press("Enter");
    await becomes(window.screen, /Goal = ab/);
    await window.page.locator(".tab", { hasText: "user.auto" }).click();
    await becomes(window.screen, /import Goal from .*assert Goal accepts/s);
    await window.closeAll();
    window.configure({});
  },

  async "an import of another tool's file follows the disk"(window) {
    window.write("spec.att", "0\t1\ta\n1\n");
    await window.open("disk.auto", 'import Spec from "spec.att"\nassert Spec accepts a\n');
    await window.lens("✓").waitFor();
    window.write("spec.att", "0\t1\tb\n1\n");
    await window.editor().locator(".squiggly-error").first().waitFor();
  },

  async "Explain takes the user's order of states"(window) {
    await window.open("order.auto", TWO_AUTOMATA);
    await window.command("Nerode: Explain…");
    await window.pick("Which method?", "State elimination");
    await window.pick("Which state comes next?", "seen");
    await window.page.locator(".quick-input-list", { hasText: "after seen" }).waitFor();
    await window.pick("Which state comes next?", "Let Nerode choose the order");
    const removals = window.webview().locator(":is(h2, h3)", { hasText: /start|loop|seen|done/ });
    await becomes(() => removals.first().textContent(), /seen/);
  },

  async "a JFLAP file is imported as an untitled document, with a choice of labels"(window) {
    await importFile(window, "work.jff", JFLAP);
    await becomes(window.screen, /départ -o->/);
    await window.toast("work.jff").getByText("Read the Labels Another Way…").click();
    await window.pick("How should a label be read?", "As one symbol");
    await becomes(window.screen, /départ -open-> fin/);
    await window.command("Nerode: Preview the Diagram");
    await becomes(new Diagram(window).states(), ["départ", "fin"]);
  },

  async "an import asks which picture"(window) {
    const picture = (name: string) =>
      `\\begin{tikzpicture} \\node[state, initial] {${name}}; \\end{tikzpicture}\n`;
    await importFile(window, "notes.tex", picture("first") + picture("second"));
    await window.pick("notes.tex has several automata. Import which one?", "Automaton 2");
    await becomes(window.screen, /initial second/);
  },

  async "Fix All turns a five-tuple into an automaton"(window) {
    await window.open("tuple.auto", "δ(p, a) = q\nδ(q, b) = p\n");
    await window.page.locator(".squiggly-error").first().waitFor();
    await window.command("Fix All");
    await becomes(window.screen, /p -a-> q/);
  },

  async "a DOT file is imported, and a broken one is refused"(window) {
    await importFile(
      window,
      "graph.dot",
      "digraph { s [shape=point]; s -> p; p -> q [label=a]; q [shape=doublecircle] }",
    );
    await becomes(window.screen, /p -a-> q/);
    await importFile(window, "machine.jff", "<structure><type>turing</type></structure>");
    await window.toast("Turing").waitFor();
    await window.command("Notifications: Clear All Notifications");
  },

  async "export saves the view that the diagram shows"(window) {
    const diagram = await preview(window, "export.auto");
    await diagram.part("#views").getByText("Determinized").click();
    await becomes(diagram.text("#summary"), /DFA/);
    await window.page
      .locator(".editor-group-container.active .editor-actions")
      .getByLabel("Export the Automaton")
      .click();
    await window.pick("Export to which format?", "Graphviz DOT");
    await becomes(() => window.input().inputValue(), path.join(window.folder, "Ends.dot"));
    await window.choosePath(path.join(window.folder, "Ends.dot"));
    await becomes(() => window.read("Ends.dot"), /^digraph Ends[^]*\[loop,seen\]/);
    await window.command("Notifications: Clear All Notifications");
  },

  async "the walkthrough opens an example whose assertions hold"(window) {
    await window.closeAll();
    await window.command("Welcome: Open Walkthrough...");
    await window.pick("Select a walkthrough", "Get Started with Nerode");
    await window
      .webview()
      .getByText("Name the initial and final states")
      .waitFor({ state: "attached" });
    await window.page.locator(".getting-started-step").getByText("Open an example").click();
    await becomes(() => window.page.locator(".codelens-decoration", { hasText: "✓" }).count(), 2);
  },
};
