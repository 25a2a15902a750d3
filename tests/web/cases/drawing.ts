import assert from "node:assert/strict";
import type { Point } from "../../browser/diagram.ts";
import { becomes } from "../../browser/wait.ts";
import type { Cases } from "../playground.ts";

const CHAIN = "nfa A { # kept\n  initial p\n  final r\n  p -a-> q -b-> r\n}\n";

export const drawing: Cases = {
  async "ends in ab is drawn with the mouse alone, and its assertion comes to hold"(visit) {
    const playground = await visit("assert A == (a + b)*ab\n");
    await playground.diagram.drawEndsInAb();
    await becomes(playground.screen, /assert A == .*✓/);
    await playground.press("Control+z");
    await becomes(playground.diagram.states(".final"), []);
    assert.match(await playground.text(), /q1 -b-> q2/);
  },

  async "it is drawn in an empty file with the keyboard alone"(visit) {
    const playground = await visit("");
    const { diagram, page } = playground;
    const label = async (text: string) => {
      await diagram.focusOn("#field input");
      await page.keyboard.type(text);
      await playground.press("Enter");
      await diagram.focusOn("#canvas");
    };
    await diagram.part("#canvas").focus();
    await playground.press("n");
    await becomes(diagram.states(".chosen"), ["q0"]);
    for (const [target, text] of [
      ["Enter", "a, b"],
      ["n", "a"],
      ["n", "a"],
    ] as const) {
      await playground.press("t", target);
      await label(text);
    }
    await playground.press("f", "i", "i", "F2");
    await label("end");
    await playground.press("ArrowLeft", "ArrowDown", "F2");
    await label("b");
    await becomes(
      playground.text,
      "automaton A {\n  initial q0\n  final end\n  q0 -a,b-> q0\n  q0 -a-> q1\n  q1 -b-> end\n}\n",
    );

    await playground.press("r", "ArrowLeft", "Enter");
    await becomes(playground.text, /q1 -b-> q0/);
    await playground.press("Escape", "ArrowRight", "m", "ArrowUp", "ArrowUp", "ArrowLeft", "Enter");
    await becomes(playground.text, /place q0 \(-0.5, 1\)/);
    await playground.press("Shift+F10");
    await diagram.part("#menu").getByText("Rename").waitFor();
    await playground.press("Escape", "Delete");
    await becomes(diagram.states(), ["end", "q1"]);
  },

  async "fingers add, join, move and mark states, and open the menu"(visit) {
    const playground = await visit("", { viewport: { width: 900, height: 700 }, hasTouch: true });
    const { diagram, page } = playground;
    const session = await page.context().newCDPSession(page);
    const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...touchPoints: Point[]) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    const swipe = async (from: Point, to: Point) => {
      await touch("touchStart", from);
      await touch("touchMove", to);
      await touch("touchEnd");
    };
    // The events carry their own times, so that a slow machine still makes one double tap of them.
    const doubleTap = async (point: Point) => {
      const now = Date.now() / 1000;
      await Promise.all(
        (["touchStart", "touchEnd", "touchStart", "touchEnd"] as const).map((type, index) =>
          session.send("Input.dispatchTouchEvent", {
            type,
            touchPoints: index % 2 ? [] : [point],
            timestamp: now + index / 20,
          }),
        ),
      );
    };
    await becomes(diagram.text("#empty"), /Double-click/);
    await doubleTap(await diagram.spot(0.25, 0.5));
    await becomes(diagram.states(), ["q0"]);
    await swipe(await diagram.rim("q0"), await diagram.spot(0.7, 0.5));
    await diagram.part("#field .key").getByText("ε").tap();
    await becomes(() => diagram.part("#field input").inputValue(), "ε");
    await diagram.part("#field .done").tap();
    await becomes(playground.text, /q0 -ε-> q1/);
    await diagram.part("#field").waitFor({ state: "detached" });
    const centre = await diagram.centre(diagram.state("q1"));
    await doubleTap(centre);
    await becomes(diagram.states(".final"), ["q1"]);
    await swipe(centre, { ...centre, y: centre.y - 100 });
    await becomes(playground.text, /q1 \(4, 2\)/);
    await touch("touchStart", await diagram.centre(diagram.state("q0")));
    await diagram.part("#menu").waitFor();
    await touch("touchEnd");
    await diagram.part("#menu").getByText("Delete").tap();
    await becomes(diagram.states(), ["q1"]);
  },

  async "opening changes nothing, the first drag moves nothing else, and the layout can be had back"(
    visit,
  ) {
    const playground = await visit(CHAIN);
    const { diagram } = playground;
    const centres = () =>
      Promise.all(
        ["p", "q", "r"].map(async (name) =>
          Object.values(await diagram.centre(diagram.state(name))).map(Math.round),
        ),
      );
    const [p, [x = 0, y = 0] = [], r] = await centres();
    assert.equal(await playground.text(), CHAIN);
    await diagram.drag({ x, y }, { x: x + 3, y: y - 103 });
    await becomes(
      playground.text,
      CHAIN.replace("}\n", "  place p (0, 0), q (2.5, 2), r (5, 0)\n}\n"),
    );
    await becomes(centres, [p, [x, y - 100], r]);

    await playground.goTo(4, 18);
    await playground.page.keyboard.insertText(" -a-> r, s");
    await becomes(diagram.states(), ["p", "q", "r", "s"]);
    assert.deepEqual(await centres(), [p, [x, y - 100], r]);
    await diagram.part("#canvas").click({ button: "right", position: { x: 20, y: 20 } });
    await diagram.part("#menu").getByText("Lay out again").click();
    await becomes(playground.text, CHAIN.replace("-> r\n", "-> r -a-> r, s\n"));
  },

  async "an arrow is relabelled, redirected and deleted, and a state is renamed from its menu"(
    visit,
  ) {
    const playground = await visit(`alphabet a, b\n${CHAIN}`);
    const { diagram, page } = playground;
    await diagram.arrow("p → q").locator(".label").click();
    await diagram.part("#field input").fill("c");
    await playground.press("Enter");
    await becomes(diagram.text("#field p"), /not in the alphabet/);
    await diagram.part("#field input").fill("(ab*)");
    await playground.press("Enter");
    await becomes(playground.text, /p -\(ab\*\)-> q -b-> r/);
    await diagram.part("#field").waitFor({ state: "detached" });
    assert.deepEqual(await diagram.states()(), ["p", "q", "r"]);

    const tip = diagram.part(
      `.tip[data-of="${(await diagram.arrow("q → r").getAttribute("id")) ?? ""}"]`,
    );
    await diagram.drag(await diagram.centre(tip), await diagram.centre(diagram.state("p")));
    await diagram.arrow("q → p").waitFor();
    await page.keyboard.down("Shift");
    await diagram.drag(
      await diagram.centre(diagram.state("q")),
      await diagram.centre(diagram.state("r")),
    );
    await page.keyboard.up("Shift");
    await diagram.label("ε");
    await diagram.arrow("q → r").locator(".label").click({ button: "right" });
    await diagram.part("#menu").getByText("Delete").click();
    await diagram.arrow("q → r").waitFor({ state: "detached" });
    await diagram.state("r").click({ button: "right" });
    await diagram.part("#menu").getByText("Rename").click();
    await page.keyboard.type("the end");
    await playground.press("Enter");
    await becomes(
      playground.text,
      'alphabet a, b\nnfa A { # kept\n  initial p\n  final "the end"\n  p -(ab*)-> q -b-> p\n}\n',
    );
  },

  async "a gesture that began before the text changed is refused"(visit) {
    const playground = await visit(CHAIN);
    const { diagram, page } = playground;
    const { x, y } = await diagram.centre(diagram.state("q"));
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x, y - 80);
    await playground.goTo(3, 10);
    await page.keyboard.insertText(", q");
    await becomes(diagram.states(".final"), ["q", "r"]);
    await page.mouse.up();
    await becomes(diagram.text("#hint"), /text has changed/);
    assert.doesNotMatch(await playground.text(), /place/);
  },

  async "a view that is no block is written out before it is edited"(visit) {
    const playground = await visit("L = a*b\n");
    const { diagram } = playground;
    await diagram.part("#views").getByText("Minimal").click();
    await becomes(diagram.text("#summary"), /2 states/);
    await diagram.state("0").dblclick();
    await diagram.part("#write-out").click();
    await becomes(diagram.text("#name"), "LMin");
    assert.equal((await diagram.states(".final")()).length, 1);
    await diagram.state("0").dblclick();
    await becomes(playground.text, /^L = a\*b\n\ndfa LMin \{\n {2}initial 0\n {2}final \w+, 0\n/);
  },

  async "diagnostics show on the drawing"(visit) {
    const playground = await visit(
      "dfa A {\n  initial p\n  final q, r\n  p -a-> q -a-> r -a-> q\n  p -b-> r\n}\n",
    );
    const { diagram } = playground;
    await becomes(() => diagram.part(".note").allTextContents(), ["no b · ≡ r", "no b · ≡ q"]);
    await playground.goTo(5, 11);
    await playground.page.keyboard.insertText(", q");
    await becomes(() => diagram.part(".conflicting").count(), 2);
  },

  async "the picture is copied as PNG and as TikZ, and Graphviz waits until it is needed"(visit) {
    const playground = await visit(CHAIN.replace("}", "  place q (2, 2)\n}"), {
      serviceWorkers: "block",
    });
    const { diagram, page, site } = playground;
    const copy = async (what: string) => {
      await diagram.part(".state").first().waitFor();
      await diagram.part("#more").click();
      await diagram.part("#menu").getByText(`Copy as ${what}`).click();
    };
    await copy("TikZ");
    await becomes(() => page.evaluate(() => navigator.clipboard.readText()), /\(q\) at \(2, 2\)/);
    await copy("PNG");
    const width = () =>
      page.evaluate(async () => {
        const [item] = await navigator.clipboard.read();
        return item && (await createImageBitmap(await item.getType("image/png"))).width;
      });
    await becomes(width, 3 * Number(await diagram.part("#sheet svg").getAttribute("width")));

    assert(!site.served.some((file) => file.includes("graphviz")));
    await playground.visit("L = @minimize((a+b)*a(a+b)^5)");
    await becomes(() => diagram.part(".state").count(), 64);
  },
};
