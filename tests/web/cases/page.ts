import assert from "node:assert/strict";
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { becomes } from "../../browser/wait.ts";
import type { Cases } from "../playground.ts";

const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };

export const page: Cases = {
  async "the first screen has a working automaton, after at most 3 MB"(visit) {
    // The service worker fetches the rest once the first diagnostics are there.
    const { diagram, screen, site, problems } = await visit(undefined, {
      serviceWorkers: "block",
      locale: "fr",
    });
    await becomes(diagram.states(), ["p", "q", "r"]);
    await becomes(screen, /assert A == \(a \+ b\)\*ab.*✓[^]*À essayer/);
    assert.match(await problems(), /Aucun problème/);
    const bytes = [...new Set(site.served)].reduce(
      (sum, file) => sum + gzipSync(fs.readFileSync(file)).length,
      0,
    );
    console.log(`     ${bytes} bytes, gzipped`);
    assert(bytes <= 3_000_000);
  },

  async "every example is free of errors, in both languages"(visit) {
    for (const [locale, menu] of [
      ["en", "Examples"],
      ["fr", "Exemples"],
    ] as const) {
      const playground = await visit(undefined, { locale });
      const { page } = playground;
      const failing = [];
      for (let index = 0; index < 8; index++) {
        await playground.button(menu).click();
        assert.equal(await page.locator("dialog .options button").count(), 8);
        await page
          .locator("dialog .options button")
          .nth(7 - index)
          .click();
        await page.locator("dialog").waitFor({ state: "detached" });
        await playground.isChecked();
        if (await page.locator(".severity-1, .severity-2").count())
          failing.push(await page.locator("#file-name").textContent());
      }
      // That one asserts something of an automaton that is yet to be drawn.
      assert.deepEqual(failing, [locale === "en" ? "drawing.auto" : "dessin.auto"]);
    }
  },

  async "the language and the theme can be switched, and stay"(visit) {
    const playground = await visit("dfa A {\n  initial p\n}", { colorScheme: "dark" });
    const paper = () =>
      playground.page
        .locator(".monaco-editor-background")
        .first()
        .evaluate((it) => getComputedStyle(it).backgroundColor);
    assert.equal(await paper(), "rgb(25, 28, 34)");
    await playground.button("Light or dark").click();
    await playground.button("Français").click();
    await becomes(playground.problems, /état final/);
    await becomes(playground.diagram.text("#views"), /Déterminisé/);
    assert.equal(await paper(), "rgb(254, 254, 254)");
    await playground.goTo(1, 1);
    await playground.press("Control+f");
    await playground.page.locator('.find-widget [aria-label="Rechercher"]').first().waitFor();
  },

  async "axe finds nothing, in either theme, with a dialog or a menu open, and on a phone"(visit) {
    for (const options of [{}, { colorScheme: "dark", locale: "fr" }, PHONE] as const) {
      const playground = await visit(undefined, options);
      const { page, diagram } = playground;
      await diagram.part("#word").fill("ab");
      await becomes(playground.screen, /✓/);
      await playground.assertAccessible();
      assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      await playground.button(/Ex[ae]mples/).click();
      await playground.assertAccessible();
      await playground.button(/exerci/).click();
      await page.locator("#exercises li").first().waitFor();
      await diagram.part("#more").click();
      await playground.assertAccessible();
      await playground.press("Enter");
      await becomes(diagram.states(), ["q0"]);
      await playground.press("t", "Enter");
      await diagram.part("#field").waitFor();
      await playground.assertAccessible();
    }
  },

  async "Tab goes through the whole page"(visit) {
    const playground = await visit("initial p\nfinal p\np -a-> q\n");
    const reached = new Set<string>();
    for (let presses = 0; presses < 30; presses++) {
      await playground.press("Tab");
      reached.add(
        await playground.page.evaluate(
          () =>
            document.activeElement?.closest("#toolbar, #editor, #problems, #views, #canvas, #word")
              ?.id ?? "",
        ),
      );
    }
    assert.deepEqual([...reached].filter(Boolean), [
      "toolbar",
      "editor",
      "problems",
      "views",
      "canvas",
      "word",
    ]);
  },

  async "it works offline after one visit, Graphviz included"(visit) {
    const playground = await visit();
    await becomes(
      () => playground.page.evaluate(() => Boolean(navigator.serviceWorker.controller)),
      true,
    );
    playground.site.stop();
    await playground.visit("L = @minimize((a+b)*a(a+b)^5)\nassert L accepts b");
    await becomes(playground.problems, /rejects/);
    await becomes(() => playground.diagram.part(".graph .state").count(), 64);
  },

  async "a link's text stays text, under a strict policy"(visit) {
    const markup = "<img src=x onerror=f()>[x](http://127.0.0.1:1/)";
    const quoted = JSON.stringify(markup);
    const playground = await visit(
      `alphabet a\nexercise A {\n  ask ${quoted}\n  answer a\n}\ndfa A {\n  initial ${quoted}\n  ${quoted} -a-> q, r\n}`,
    );
    const { page, diagram } = playground;
    await becomes(diagram.states(), [markup, "q", "r"]);
    await becomes(() => page.locator("#exercises .question").textContent(), markup);
    await playground.goTo(7, 14);
    await playground.summon("Control+k Control+i", ".monaco-hover", "<img src=x");
    await playground.button("Explain…").click();
    await playground.button("Subset construction").click();
    await page.frameLocator("dialog iframe").locator("td", { hasText: "<img" }).first().waitFor();
    assert.equal(await page.locator('img:not([src="icon.svg"]), a[data-href], a[href]').count(), 0);
    assert.equal(await page.frameLocator("dialog iframe").locator("img, a").count(), 0);

    assert.deepEqual(playground.faults, []);
    await page.evaluate(() => {
      document.body.append(
        Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }),
      );
    });
    await becomes(() => playground.faults.splice(0).length, 1);
    assert.notEqual(await page.title(), "ran");
  },
};
