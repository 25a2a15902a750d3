import assert from "node:assert/strict";
import { launch } from "../browser/chromium.ts";
import { Report } from "../browser/report.ts";
import { drawing } from "./cases/drawing.ts";
import { editing } from "./cases/editing.ts";
import { files } from "./cases/files.ts";
import { page } from "./cases/page.ts";
import { worker } from "./cases/worker.ts";
import { Playground } from "./playground.ts";

const report = new Report("target/web-tests");
const browser = await launch();
for (const [name, test] of report.wanted({
  ...page,
  ...editing,
  ...files,
  ...worker,
  ...drawing,
})) {
  const opened: Playground[] = [];
  const hasPassed = await report.run(name, async () => {
    await test(async (text, options) => {
      const playground = await Playground.create(browser, options);
      opened.push(playground);
      return playground.visit(text);
    });
    assert.deepEqual(
      opened.flatMap(({ faults }) => faults),
      [],
    );
  });
  if (!hasPassed) await opened.at(-1)?.page.screenshot({ path: report.screenshotOf(name) });
  for (const playground of opened) await playground.close();
}
await browser.close();
report.end();
