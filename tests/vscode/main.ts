// Runs the tests whose names match the argument. Each opens its own file, in a window that they share.
import fs from "node:fs";
import { commands } from "./cases/commands.ts";
import { diagram } from "./cases/diagram.ts";
import { editing } from "./cases/editing.ts";
import { french } from "./cases/french.ts";
import { server } from "./cases/server.ts";
import type { Cases } from "./cases/shared.ts";
import { stepping } from "./cases/stepping.ts";
import { translations } from "./cases/translations.ts";
import { Session, type WindowOptions } from "./driver/session.ts";
import type { Window } from "./driver/window.ts";

const FAILURES = "target/vscode-tests";
/** After this many, the cause is surely a shared one, and each more would wait out its timeout. */
const MOST_FAILURES = 5;

const pattern = new RegExp(process.argv[2] ?? "");
const session = new Session();
let [passed, failed] = [0, 0];

fs.rmSync(FAILURES, { recursive: true, force: true });
for (const [name, check] of wanted(translations)) await report(name, check);
try {
  await session.start();
  await inWindow({ ...editing, ...diagram, ...stepping, ...commands, ...server });
  await inWindow(french, { language: "fr" });
} catch (error) {
  fail("VS Code starts", error);
} finally {
  if (failed > 0) session.saveLogs(FAILURES);
  await session.stop();
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;

async function inWindow(cases: Cases, options?: WindowOptions): Promise<void> {
  let shared: Window | undefined;
  for (const [name, test] of wanted(cases)) {
    if (failed >= MOST_FAILURES) {
      fail(name, "not run, after so many failures");
      continue;
    }
    const window = (shared ??= await session.open(options));
    if (await report(name, () => test(window, session))) continue;
    await window.page.screenshot({ path: `${FAILURES}/${name.replace(/\W+/g, "-")}.png` });
    await window.page.close();
    shared = undefined;
  }
  await shared?.page.close();
}

function wanted<T>(tests: Record<string, T>): [string, T][] {
  return Object.entries(tests).filter(([name]) => pattern.test(name));
}

async function report(name: string, test: () => unknown): Promise<boolean> {
  const start = Date.now();
  try {
    await test();
  } catch (error) {
    fail(name, error);
    return false;
  }
  passed++;
  console.log(`ok   ${name} (${((Date.now() - start) / 1000).toFixed(1)} s)`);
  return true;
}

function fail(name: string, error: unknown): void {
  failed++;
  fs.mkdirSync(FAILURES, { recursive: true });
  console.log(`FAIL ${name}\n`, error);
}
