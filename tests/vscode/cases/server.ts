import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { environment } from "../../browser/chromium.ts";
import { becomes, eventually } from "../../browser/wait.ts";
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

export const native: Cases = {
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

  async "a bundled binary that cannot run gives way to PATH or else to WebAssembly"(
    window,
    session,
  ) {
    await isServed(window, "bundled.auto");
    const [bundled, onPath] = [
      session.installed("server/nerode"),
      path.join(session.home, "bin/nerode"),
    ];
    fs.renameSync(bundled, `${bundled}.away`);
    try {
      fs.writeFileSync(bundled, "#!/bin/sh\nexit 126\n", { mode: 0o755 });
      const runs = spy(onPath);
      await window.command("Nerode: Restart the Server");
      await becomes(() => runs().length, 1);
      fs.writeFileSync(onPath, "#!/bin/sh\necho nerode 0.0.1\n");
      await window.command("Nerode: Restart the Server");
      await becomes(() => fs.existsSync(`/proc/${runs()[0] ?? ""}`), false);
      await isServed(window, "fallback.auto");
    } finally {
      fs.renameSync(`${bundled}.away`, bundled);
    }
    fs.chmodSync(bundled, 0o644);
    await window.command("Nerode: Restart the Server");
    await becomes(() => fs.statSync(bundled).mode & 0o777, 0o755);
    await isServed(window, "again.auto");
  },
};

export const webAssembly: Cases = {
  async "a long check can be stopped, and is then not shown as passed"(window) {
    const hard = (index: number) => `assert @minimize((a+b)*a(a+b)^${30 + index}) has 2 states\n`;
    await window.open("long.auto", Array.from({ length: 90 }, (_, index) => hard(index)).join(""));
    // On a slow machine the hints get a notice first, and they may end just before the click.
    await eventually(async () => {
      const cancel = window.toast("Nerode is checking").getByText("Cancel").last();
      if (await cancel.isVisible()) await cancel.click({ timeout: 1000 });
      await window.editor().locator(".squiggly-warning").first().waitFor({ timeout: 500 });
    });
    await window.hover("cancelled");
    await window.command("Nerode: Restart the Server");
    await isServed(window, "after.auto");
  },
};
