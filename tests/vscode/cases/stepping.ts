import { Diagram } from "../../browser/diagram.ts";
import { becomes } from "../../browser/wait.ts";
import { type Cases, preview, TWO_AUTOMATA } from "./shared.ts";

export const stepping: Cases = {
  async "a word is stepped through from the keyboard"(window) {
    const diagram = await preview(window, "stepping.auto");
    const active = diagram.states(".active");
    await window.command("Nerode: Run a Word");
    await diagram.focusOn("#word");
    await window.type("ab");
    await becomes(diagram.text("#count"), "2 / 2");
    await window.press("Enter");
    await diagram.focusOn("#tape");
    await becomes(active, ["loop", "start"]);
    await window.press("ArrowRight");
    await becomes(active, ["loop", "seen"]);
    await becomes(() => diagram.part(".transition.active").count(), 2);
    await window.press("ArrowRight");
    await becomes(diagram.states(".accepting"), ["done"]);
    await diagram.part("#verdict.accepted").waitFor();
    await window.press("ArrowLeft");
    await becomes(active, ["loop", "seen"]);
    await window.press("Home");
    await becomes(diagram.text("#count"), "0 / 2");
    await window.press("Escape");
    await becomes(active, []);
    await diagram.focusOn("#word");
  },

  async "one action runs a failed assertion's counterexample"(window) {
    await window.open("counterexample.auto", `${TWO_AUTOMATA}assert Ends == (a+b)*ab + ba\n`);
    await window.goTo(17, 9);
    await window.act("Run the counterexample", window.page.locator("iframe.webview"));
    const diagram = new Diagram(window);
    await diagram.focusOn("#tape");
    await becomes(diagram.text("#name"), "Ends");
    await becomes(() => diagram.part("#word").inputValue(), "ba");
    await becomes(diagram.text("#count"), "0 / 2");
    await window.press("End");
    await becomes(diagram.states(".rejecting"), ["loop", "seen"]);

    // The run follows the mending.
    await window.goTo(3, 13);
    await window.type(", seen");
    await diagram.part("#verdict.accepted").waitFor();
  },
};
