// Each test opens its own file, in a window that they share.

import { Report } from "../browser/report.ts";
import { commands } from "./cases/commands.ts";
import { diagram } from "./cases/diagram.ts";
import { editing } from "./cases/editing.ts";
import { french } from "./cases/french.ts";
import { native, webAssembly } from "./cases/server.ts";
import type { Cases } from "./cases/shared.ts";
import { stepping } from "./cases/stepping.ts";
import { translations } from "./cases/translations.ts";
import { type Build, Session, type WindowOptions } from "./driver/session.ts";
import type { Window } from "./driver/window.ts";

const report = new Report("target/vscode-tests");
const common = { ...editing, ...diagram, ...stepping, ...commands };

for (const [name, check] of report.wanted(translations)) await report.run(name, check);
await inSession("native", [{ ...common, ...native }], [french, { language: "fr" }]);
await inSession("universal", [{ ...common, ...webAssembly }]);
await inSession("web", [{ ...common, ...webAssembly }]);
report.end();

async function inSession(build: Build, ...windows: [Cases, WindowOptions?][]): Promise<void> {
  if (windows.every(([cases]) => report.wanted(cases, ` [${build}]`).length === 0)) return;
  const session = new Session(build);
  try {
    await session.start();
    for (const [cases, options] of windows) await inWindow(session, cases, options);
  } catch (error) {
    report.fail(`VS Code starts [${build}]`, error);
  } finally {
    if (report.failed > 0) session.saveLogs(report.folder);
    await session.stop();
  }
}

async function inWindow(session: Session, cases: Cases, options?: WindowOptions): Promise<void> {
  let window: Window | undefined;
  for (const [name, test] of report.wanted(cases, ` [${session.build}]`)) {
    if (await report.run(name, async () => test((window ??= await session.open(options)), session)))
      continue;
    await window?.page.screenshot({ path: report.screenshotOf(name) });
    await window?.page.close();
    window = undefined;
  }
  await window?.page.close();
}
