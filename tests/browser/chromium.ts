import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { type Browser, chromium } from "playwright-core";

export function environment(name: string): string {
  return process.env[name] ?? assert.fail(`${name} is not set: use the script beside the tests`);
}

/** It can reach 127.0.0.1 and nothing else. */
export function launch(): Promise<Browser> {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    handleSIGINT: false,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-lcd-text",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}
