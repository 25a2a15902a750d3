import * as vscode from "vscode";
import { say } from "../../../shared/wording";

/** An empty page, which webview/main.ts fills in. */
export function page(webview: vscode.Webview, out: vscode.Uri): string {
  const source = webview.cspSource;
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${source}`,
    `script-src ${source} 'wasm-unsafe-eval'`,
    `connect-src ${source}`,
    "img-src data:",
    "worker-src blob:",
  ].join("; ");
  const file = (name: string) =>
    escape(webview.asWebviewUri(vscode.Uri.joinPath(out, name)).toString());
  return `<!doctype html>
<html lang="${escape(vscode.env.language)}">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${escape(policy)}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${say("Diagram", "Diagramme")}</title>
  <link rel="stylesheet" href="${file("style.css")}">
</head>
<body data-vscode-context='{"preventDefaultContextMenuItems": true}'>
  <main id="diagram" data-graphviz="${file("graphviz-worker.js")}"></main>
  <script src="${file("main.js")}"></script>
</body>
</html>`;
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
