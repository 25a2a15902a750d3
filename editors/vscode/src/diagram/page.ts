import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { t } from "../wording";

/** The page's frame and every word of its own. The code in webview/ fills it in. */
export function page(webview: vscode.Webview, out: vscode.Uri): string {
  const nonce = randomUUID();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
  ].join("; ");
  const file = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(out, name)).toString();
  const words = {
    initial: t("initial"),
    final: t("final"),
    useless: t("useless"),
    failed: t("Graphviz could not draw this automaton."),
  };
  return `<!doctype html>
<html lang="${escape(vscode.env.language)}">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${escape(policy)}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${escape(t("Diagram"))}</title>
  <link rel="stylesheet" href="${escape(file("style.css"))}">
</head>
<body data-vscode-context='{"preventDefaultContextMenuItems": true}'>
  <header>
    <div class="subject"><h1 id="name"></h1><p id="summary"></p></div>
    <div id="views" role="radiogroup" aria-label="${escape(t("View"))}">
      ${view("written", t("As written"))}
      ${view("determinized", t("Determinized"))}
      ${view("minimal", t("Minimal"))}
    </div>
  </header>
  <main id="stage" data-words="${escape(JSON.stringify(words))}">
    <div id="canvas" tabindex="0" role="listbox"
      aria-label="${escape(t("States. Arrows choose one, Enter goes to its line, Shift and arrows move the picture."))}">
      <div id="sheet" role="presentation"></div>
    </div>
    <p id="empty" hidden>${escape(t("Put the cursor in an automaton or a definition to see it here."))}</p>
    <p id="problem" role="status"></p>
    <div id="zoom" class="buttons">
      ${button("zoom-out", t("Zoom out (-)"), "M3 8h10")}
      ${button("zoom-in", t("Zoom in (+)"), "M3 8h10M8 3v10")}
      ${button("fit", t("Fit (0)"), "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10")}
    </div>
  </main>
  <footer>
    <div id="run" hidden>
      <div id="tape" tabindex="0" role="slider" aria-valuemin="0" aria-label="${escape(t("Symbols read"))}"></div>
      <p class="situation">
        <span class="caption">${escape(t("Active states"))}</span><span id="active"></span><span id="count"></span>
      </p>
      <p id="verdict" role="status"></p>
    </div>
    <div class="controls">
      <input id="word" type="text" spellcheck="false" autocomplete="off" aria-label="${escape(t("Word"))}"
        placeholder="${escape(t("Type a word, then Enter to step"))}">
      <div class="buttons">
        ${button("first", t("Start (Home)"), "M4 3v10M12 3L7 8l5 5")}
        ${button("back", t("Back (←)"), "M10.5 3l-5 5 5 5")}
        ${button("forward", t("Forward (→)"), "M5.5 3l5 5-5 5")}
        ${button("last", t("End (End)"), "M12 3v10M4 3l5 5-5 5")}
      </div>
    </div>
  </footer>
  <script nonce="${nonce}" src="${escape(file("main.js"))}"></script>
</body>
</html>`;
}

function view(value: string, label: string): string {
  return `<label><input type="radio" name="view" value="${value}">${escape(label)}</label>`;
}

function button(id: string, label: string, icon: string): string {
  return `<button id="${id}" title="${escape(label)}" aria-label="${escape(label)}">
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d="${icon}"/></svg></button>`;
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
