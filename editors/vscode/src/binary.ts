import { execFile } from "node:child_process";
import { constants } from "node:fs";
import * as fs from "node:fs/promises";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { t } from "./wording";

const PROGRAM = process.platform === "win32" ? "nerode.exe" : "nerode";
const PATIENCE_MS = 60_000;

/** The setting's program, else the bundled one, else the one on PATH. A failure says what to do. */
export async function findBinary(extension: vscode.Uri): Promise<string> {
  const setting = vscode.workspace.getConfiguration("nerode").get<string | null>("server.path");
  const named = setting?.trim().replace(/^~(?=[/\\])/, homedir);
  const binary = named || ((await bundled(extension)) ?? PROGRAM);
  let cause: unknown;
  try {
    const options = { ...PROCESS_OPTIONS, timeout: PATIENCE_MS };
    const { stdout } = await promisify(execFile)(binary, ["--version"], options);
    if (stdout.startsWith("nerode ")) return binary;
  } catch (error) {
    cause = error;
  }
  throw new Error(advice(binary, cause), { cause });
}

/** Windows looks for a program in the working folder first, so that must not be the workspace. */
export const PROCESS_OPTIONS = { cwd: __dirname };

async function bundled(extension: vscode.Uri): Promise<string | undefined> {
  const file = path.join(extension.fsPath, "server", PROGRAM);
  const succeeds = (attempt: Promise<void>) =>
    attempt.then(
      () => true,
      () => false,
    );
  if (!(await succeeds(fs.access(file)))) return undefined;
  // Unpacking may lose the executable bit. If it cannot be set, running the file says so.
  if (!(await succeeds(fs.access(file, constants.X_OK)))) await succeeds(fs.chmod(file, 0o755));
  return file;
}

function advice(binary: string, cause: unknown): string {
  const code = (cause as NodeJS.ErrnoException | undefined)?.code;
  if (code === "ENOENT" && binary === PROGRAM) {
    return t(
      "Nerode's server was not found. Reinstall the extension, put nerode on your PATH, or name the program in the setting nerode.server.path.",
    );
  }
  if (code === "ENOENT") {
    return t(
      "{0} does not exist. Correct the setting nerode.server.path, or clear it to use the extension's own server.",
      binary,
    );
  }
  if (code === "EACCES") {
    return t(
      "{0} is not executable. Allow it to run (chmod +x), or name another program in the setting nerode.server.path.",
      binary,
    );
  }
  return t(
    "{0} is not a Nerode server that runs on this machine. Name one in the setting nerode.server.path.",
    binary,
  );
}
