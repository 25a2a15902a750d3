import assert from "node:assert/strict";
import { Diagram } from "../../browser/diagram.ts";
import { becomes } from "../../browser/wait.ts";
import { type Cases, preview, TWO_AUTOMATA } from "./shared.ts";

const ENDS = ["done", "loop", "seen", "start"];

export const diagram: Cases = {
  async "the diagram opens from a lens, and follows the cursor"(window) {
    await window.open("follow.auto", TWO_AUTOMATA);
    await window.lens("Preview").nth(1).click();
    const diagram = new Diagram(window);
    await becomes(diagram.states(), ["lost", "p", "q", "r"]);
    await becomes(diagram.states(".useless"), ["lost"]);
    const opacity = await diagram
      .part(".state.useless")
      .evaluate((state) => getComputedStyle(state).opacity);
    assert(Number(opacity) < 1);

    await window.goTo(2, 12);
    await becomes(diagram.states(), ENDS);
    await becomes(diagram.states(".cursor"), ["start"]);
    await becomes(diagram.states(".closure"), ["loop", "start"]);
    await window.goTo(16, 1);
    await becomes(diagram.text("#name"), "L");
  },

  async "the diagram is redrawn as you type, and keeps its last good picture"(window) {
    const diagram = await preview(window, "typing.auto");
    await diagram.part("#sheet").evaluate((sheet) => {
      new MutationObserver(() => {
        if (!sheet.querySelector(".state")) sheet.dataset.wasBlank = "yes";
      }).observe(sheet, { childList: true });
    });
    await window.goTo(6, 27);
    await window.type(" -a->");
    await becomes(diagram.text("#problem"), /error/);
    assert.deepEqual(await diagram.states()(), ENDS);
    await window.type(" more");
    await becomes(diagram.states(), [...ENDS, "more"].sort());
    await becomes(diagram.text("#problem"), "");
    assert.equal(await diagram.part("#sheet").getAttribute("data-was-blank"), null);
  },

  async "a click or Enter on a state goes to its line"(window) {
    const diagram = await preview(window, "click.auto");
    await diagram.state("seen").click();
    await becomes(diagram.states(".cursor"), ["seen"]);
    await diagram.focusOn("#canvas");
    await window.command("View: Focus First Editor Group");
    await becomes(window.cursor, /Ln 6, Col 13/);

    await window.command("Nerode: Run a Word");
    await diagram.focusOn("#word");
    await window.press(...Array<string>(5).fill("Shift+Tab"));
    await diagram.focusOn("#canvas");
    await window.press("Escape", "ArrowRight");
    await becomes(diagram.states(".chosen"), ["start"]);
    await window.press("Enter");
    await becomes(window.cursor, /Ln [24],/);
    await becomes(diagram.states(".cursor"), ["start"]);
  },

  async "ends in ab is drawn with the mouse alone, and one undo takes a gesture back"(window) {
    await window.open("drawn.auto", "assert A == (a + b)*ab\n");
    await window.command("Nerode: Preview the Diagram");
    const diagram = new Diagram(window);
    await diagram.drawEndsInAb();
    await window.lens("✓").waitFor();
    await window.press("Control+z");
    await becomes(diagram.states(".final"), []);
    await becomes(window.text, /^(?![^]*final)[^]*q1 -b-> q2/);

    await window.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    for (const format of ["PNG", "TikZ"]) {
      await diagram.part("#more").click();
      await diagram.part("#menu").getByText(`Copy as ${format}`).click();
      const types = () =>
        window.page.evaluate(async () =>
          (await navigator.clipboard.read()).flatMap((item) => item.types),
        );
      await becomes(types, [format === "PNG" ? "image/png" : "text/plain"]);
    }
  },

  async "the diagram has three views"(window) {
    const diagram = await preview(window, "views.auto");
    await diagram.part("#views").getByText("Determinized").click();
    await becomes(diagram.states(), ["[done,loop]", "[loop,seen]", "[loop,start]", "[loop]"]);
    await window.press("ArrowRight");
    await becomes(diagram.text("#summary"), /DFA · 3 states/);
    assert.equal(await diagram.part(".state").count(), 3);
    assert.equal(window.text(), TWO_AUTOMATA);
  },

  async "the diagram pans and zooms"(window) {
    const diagram = await preview(window, "zoom.auto");
    const box = async () => (await diagram.part("#sheet").boundingBox()) ?? assert.fail();
    await diagram.part("#fit").click();
    const fitted = await box();
    const change = async () => {
      const { x, width } = await box();
      return {
        moved: Math.round(x - fitted.x),
        grown: Math.sign(Math.round(width - fitted.width)),
      };
    };
    const grown = async () => (await change()).grown;
    await window.press("+");
    await becomes(grown, 1);
    await window.press("0", "Shift+ArrowLeft");
    await becomes(async () => (await change()).moved, 48);

    const { mouse } = window.page;
    await mouse.move(fitted.x + 100, fitted.y - 20);
    await mouse.down();
    await mouse.move(fitted.x + 130, fitted.y - 20, { steps: 5 });
    await mouse.up();
    await becomes(async () => (await change()).moved, 78);
    await mouse.wheel(0, 100);
    await becomes(grown, -1);
  },

  async "markup in a name stays text, under a strict policy"(window) {
    const names = ["<img src=x onerror=f()>", "</svg><b>&amp;"];
    const [first = "", second = ""] = names.map((name) => JSON.stringify(name));
    const text = `initial ${first}\nfinal ${second}\n${first} -"<i>"-> ${second}\n`;
    const diagram = await preview(window, "markup.auto", text);
    await becomes(diagram.states(), names.toSorted());
    await diagram.part("#word").fill('"<i>"');
    await becomes(diagram.text("#active"), /<\/svg><b>&amp;/);
    await becomes(diagram.text("#tape"), "<i>");
    assert.equal(await diagram.part("body :is(img, b, i)").count(), 0);

    const policy = await diagram
      .part('meta[http-equiv="Content-Security-Policy"]')
      .getAttribute("content");
    assert.match(policy ?? "", /^default-src 'none'/);
    assert.doesNotMatch(policy ?? "", /'unsafe-/);
    assert.deepEqual(window.violations, []);
    // The list above means something only if a violation does get into it.
    await diagram.part("#name").evaluate((heading) => {
      heading.setAttribute("style", "color: red");
    });
    await becomes(() => window.violations.splice(0).length > 0, true);
  },

  async "the diagram takes the theme's colours"(window) {
    const diagram = await preview(window, "theme.auto");
    const ink = () =>
      diagram
        .part(".state text")
        .first()
        .evaluate((label) => getComputedStyle(label).fill);
    window.configure({ "workbench.colorTheme": "Default High Contrast" });
    await becomes(ink, "rgb(255, 255, 255)");
    window.configure({ "workbench.colorTheme": "Light Modern" });
    await becomes(ink, "rgb(59, 59, 59)");
    window.configure({});
  },

  async "a large automaton is drawn, and one too large gets a message"(window) {
    const text = "L = (a+b)*a(a+b)^5\nM = (a+b)*a(a+b)^9\n";
    const diagram = await preview(window, "large.auto", text);
    await diagram.part("#views").getByText("Minimal").click();
    await becomes(() => diagram.part(".state").count(), 64);
    await window.goTo(2, 1);
    await becomes(diagram.text("#problem"), /200/);
  },
};
