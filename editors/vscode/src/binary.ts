import { execFile } from "node:child_process";
import { constants } from "node:fs";
import * as fs from "node:fs/promises";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import type { Executable } from "vscode-languageclient/node";
import { say } from "../../shared/wording";

const PROGRAM = process.platform === "win32" ? "nerode.exe" : "nerode";
const PATIENCE_MS = 60_000;
/** Windows looks for a program in the working folder first, so that must not be the workspace. */
const OPTIONS = { cwd: __dirname };

/**
 * The setting's program, else the bundled one, else one of this version on PATH. Only the setting's
 * gives an error, which says what to do: for the others there is the WebAssembly server.
 */
export async function findBinary(
  context: vscode.ExtensionContext,
  log: vscode.LogOutputChannel,
): Promise<Executable | undefined> {
  const setting = vscode.workspace.getConfiguration("nerode").get<string | null>("server.path");
  const named = setting?.trim().replace(/^~(?=[/\\])/, homedir);
  const { version } = context.extension.packageJSON as { version: string };
  for (const command of named ? [named] : [await bundled(context.extensionUri), PROGRAM]) {
    if (!command) continue;
    let cause: unknown;
    try {
      const { stdout } = await promisify(execFile)(command, ["--version"], {
        ...OPTIONS,
        timeout: PATIENCE_MS,
      });
      const isUsable = named ? stdout.startsWith("nerode ") : stdout.trim() === `nerode ${version}`;
      if (isUsable) return { command, args: ["lsp"], options: OPTIONS };
      cause = stdout;
    } catch (error) {
      cause = error;
    }
    if (named) throw new Error(advice(named, cause), { cause });
    log.info(`${command} is not used: ${String(cause)}`);
  }
  return undefined;
}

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
  if (code === "ENOENT") {
    return say(
      `${binary} does not exist. Correct the setting nerode.server.path, or clear it to use the extension's own server.`,
      `${binary} n'existe pas. Corrigez le paramètre nerode.server.path, ou videz-le pour utiliser le serveur de l'extension.`,
    );
  }
  if (code === "EACCES") {
    return say(
      `${binary} is not executable. Allow it to run (chmod +x), or name another program in the setting nerode.server.path.`,
      `${binary} n'est pas exécutable. Autorisez son exécution (chmod +x), ou indiquez un autre programme dans le paramètre nerode.server.path.`,
    );
  }
  return say(
    `${binary} is not a Nerode server that runs on this machine. Name one in the setting nerode.server.path.`,
    `${binary} n'est pas un serveur Nerode utilisable sur cette machine. Indiquez-en un dans le paramètre nerode.server.path.`,
  );
}
