import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { environment } from "../driver/session.ts";
import { becomes } from "../driver/wait.ts";
import type { Window } from "../driver/window.ts";
import { type Cases, preview, TWO_AUTOMATA } from "./shared.ts";

/** Writes a program that runs the real server, and gives the process ids of its runs so far. */
function spy(file: string): () => number[] {
  const log = `${file}.runs`;
  const script = `#!/bin/sh\n[ "$1" != lsp ] || echo $$ >>'${log}'\nexec '${environment("NERODE_BINARY")}' "$@"\n`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(log, "");
  fs.writeFileSync(file, script, { mode: 0o755 });
  return () => fs.readFileSync(log, "utf8").match(/\d+/g)?.map(Number) ?? [];
}

async function isServed(window: Window, name: string): Promise<void> {
  await window.open(name, TWO_AUTOMATA);
  await window.lens("Preview").first().waitFor();
}

export const server: Cases = {
  async "the setting names another binary, which restarts on demand and after a crash"(window) {
    const binary = path.join(window.folder, "my nerode");
    const runs = spy(binary);
    const diagram = await preview(window, "restart.auto");
    window.configure({ "nerode.server.path": binary });
    await becomes(() => runs().length, 1);
    await window.command("Nerode: Restart the Server");
    await becomes(() => runs().length, 2);
    await becomes(() => fs.existsSync(`/proc/${runs()[0] ?? ""}`), false);
    await window.goTo(10, 3);
    await becomes(diagram.text("#name"), "Twins");

    process.kill(runs()[1] ?? assert.fail(), "SIGKILL");
    await becomes(() => runs().length, 3);
    await window.goTo(16, 1);
    await becomes(diagram.text("#name"), "L");
    window.configure({});
  },

  async "a missing or unusable binary gets a message that says what to do"(window) {
    await isServed(window, "unusable.auto");
    const cases: [string, RegExp][] = [
      [path.join(window.folder, "nowhere"), /nowhere does not exist.*nerode\.server\.path/],
      [window.write("plain", ""), /plain is not executable.*chmod/],
      ["/bin/true", /true is not a Nerode server/],
    ];
    for (const [binary, message] of cases) {
      window.configure({ "nerode.server.path": binary });
      await window.toast(message).getByText("Open the Setting").waitFor();
      await window.command("Notifications: Clear All Notifications");
    }
    window.configure({});
    await isServed(window, "usable.auto");
  },

  async "without the bundled binary PATH is used, and the bundled one is made executable"(
    window,
    session,
  ) {
    await isServed(window, "bundled.auto");
    const bundled = session.bundledBinary();
    fs.renameSync(bundled, `${bundled}.away`);
    try {
      await window.command("Nerode: Restart the Server");
      const toast = window.toast(/server was not found.*PATH/);
      await toast.waitFor();
      const runs = spy(path.join(session.home, "bin/nerode"));
      await toast.getByText("Restart the Server").click();
      await becomes(() => runs().length, 1);
    } finally {
      fs.renameSync(`${bundled}.away`, bundled);
    }
    fs.chmodSync(bundled, 0o644);
    await window.command("Nerode: Restart the Server");
    await becomes(() => fs.statSync(bundled).mode & 0o777, 0o755);
    await isServed(window, "again.auto");
  },
};
