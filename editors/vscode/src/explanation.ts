import * as vscode from "vscode";
import type { Target } from "../../shared/protocol";
import { explanation } from "../../shared/questions";
import { asker } from "./notify";
import type { Server } from "./server";

/** Shows the working of a method beside the text, with its drawings. */
export async function explain(server: Server, target: Target): Promise<void> {
  const sheet = await explanation(server.request, asker, target);
  if (!sheet) return;
  const panel = vscode.window.createWebviewPanel(
    "nerode.explanation",
    `${sheet.title} · ${sheet.name}`,
    vscode.ViewColumn.Beside,
    { enableFindWidget: true, localResourceRoots: [] },
  );
  panel.webview.html = sheet.html ?? "";
}
