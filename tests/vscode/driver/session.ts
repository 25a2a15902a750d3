import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import assert from "node:assert/strict";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { environment, launch } from "../../browser/chromium.ts";
import { eventually, PATIENCE_MS } from "../../browser/wait.ts";
import { Window } from "./window.ts";

const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "afterDelay",
  "files.autoSaveDelay": 50,
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  "workbench.quickOpen.closeOnFocusLost": false,
  "workbench.reduceMotion": "on",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** The package for this platform, the universal one, or that one as VS Code for the Web runs it. */
export type Build = "native" | "universal" | "web";

export interface WindowOptions extends BrowserContextOptions {
  language?: string;
  settings?: object;
}

/** A VS Code server with the extension installed, and a browser. Both stay on 127.0.0.1. */
export class Session {
  readonly home = fs.mkdtempSync(path.join(os.tmpdir(), "nerode-vscode-"));
  readonly build: Build;
  private log = "";
  private server?: ChildProcess;
  private browser?: Browser;
  private port = "";
  private windows = 0;

  constructor(build: Build) {
    this.build = build;
  }

  async start(): Promise<void> {
    const inHome = (name: string) => path.join(this.home, name);
    for (const scope of ["User", "Machine"])
      fs.mkdirSync(inHome(`data/${scope}`), { recursive: true });
    fs.writeFileSync(inHome("config.yaml"), "auth: none\n");
    const entry = path.join(
      environment("NERODE_VSCODE"),
      "node_modules/code-server/out/node/entry.js",
    );
    const command = [
      entry,
      `--config=${inHome("config.yaml")}`,
      `--user-data-dir=${inHome("data")}`,
      `--extensions-dir=${inHome("extensions")}`,
    ];
    // The tests decide what `nerode` on PATH is. VSCODE_CLI keeps a login shell from changing it.
    const PATH = [inHome("bin"), "/usr/bin", "/bin"].join(path.delimiter);
    const env = {
      PATH,
      HOME: this.home,
      EXTENSIONS_GALLERY: "{}",
      LANG: "C.UTF-8",
      VSCODE_CLI: "1",
    };
    execFileSync(
      process.execPath,
      [
        ...command,
        "--install-extension",
        environment(this.build === "native" ? "NERODE_VSIX" : "NERODE_UNIVERSAL_VSIX"),
      ],
      { env },
    );

    if (this.build === "web") {
      // With no entry for Node, the extension runs in the browser's own extension host.
      const file = this.installed("package.json");
      const manifest = JSON.parse(fs.readFileSync(file, "utf8")) as object;
      fs.writeFileSync(
        file,
        JSON.stringify({ ...manifest, main: undefined, extensionKind: undefined }),
      );
    }

    const disabled = [
      "telemetry",
      "update-check",
      "workspace-trust",
      "getting-started-override",
      "proxy",
    ];
    const flags = ["--bind-addr=127.0.0.1:0", ...disabled.map((name) => `--disable-${name}`)];
    this.server = spawn(process.execPath, [...command, ...flags], { env, detached: true });
    // In a group of its own, the server would outlive an interrupted run.
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.once(signal, () => void this.stop().finally(() => process.exit(1)));
    }
    for (const stream of [this.server.stdout, this.server.stderr]) {
      stream?.on("data", (data) => (this.log += String(data)));
    }
    this.browser = await launch();
    this.port = await eventually(
      () => /listening on http:\/\/127\.0\.0\.1:(\d+)/.exec(this.log)?.[1] ?? assert.fail(this.log),
    );
  }

  /** A window on an empty folder of its own. */
  async open({ language, settings, ...options }: WindowOptions = {}): Promise<Window> {
    assert(this.browser);
    const folder = path.join(this.home, String(++this.windows), "automata");
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(
      path.join(this.home, "data/User/settings.json"),
      JSON.stringify({ ...SETTINGS, ...settings }),
    );
    const page = await this.browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    page.setDefaultTimeout(PATIENCE_MS);
    if (language) {
      // What a language pack sets. VS Code's own words stay English, and extensions' are translated.
      await page.addInitScript(`globalThis._VSCODE_NLS_LANGUAGE = ${JSON.stringify(language)}`);
    }
    const window = new Window(page, folder, path.join(this.home, "data/Machine/settings.json"));
    window.configure({});
    await page.goto(`http://127.0.0.1:${this.port}/?${new URLSearchParams({ folder }).toString()}`);
    await page.locator(".explorer-folders-view").waitFor();
    return window;
  }

  /** A file that was unpacked from the .vsix. */
  installed(file: string): string {
    const extensions = path.join(this.home, "extensions");
    const folder = fs.readdirSync(extensions).find((name) => name.startsWith("nerode."));
    return path.join(extensions, folder ?? assert.fail("not installed"), file);
  }

  saveLogs(folder: string): void {
    fs.writeFileSync(path.join(folder, "code-server.log"), this.log);
    const logs = path.join(this.home, "data/logs");
    if (fs.existsSync(logs)) fs.cpSync(logs, path.join(folder, "logs"), { recursive: true });
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid && this.server.exitCode === null && this.server.signalCode === null) {
      const exit = once(this.server, "exit");
      process.kill(-this.server.pid, "SIGKILL");
      await exit;
    }
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }
}
