// Takes the screenshots of the docs, into the folder that is its argument.
import fs from "node:fs";
import path from "node:path";
import { Diagram } from "../browser/diagram.ts";
import { Session } from "./driver/session.ts";
import { becomes } from "../browser/wait.ts";
import type { Window } from "./driver/window.ts";

const BARE = {
  "breadcrumbs.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 13,
  "editor.glyphMargin": false,
  "editor.scrollBeyondLastLine": false,
  "editor.stickyScroll.enabled": false,
  "editor.wordWrap": "on",
  "window.commandCenter": false,
  "workbench.activityBar.location": "hidden",
};

const session = new Session("native");
try {
  await session.start();
  await shoot("hero", "Light Modern", async (window, diagram) => {
    await window.goTo(16, 19);
    await becomes(diagram.states(".cursor"), ["0"]);
    await window.actions("Minimize");
  });
  await shoot("stepping", "Dark Modern", async (window, diagram) => {
    await window.goTo(5, 1);
    await becomes(diagram.text("#name"), "EndsInAb");
    await diagram.part("#word").fill("babab");
    await becomes(diagram.text("#count"), "5 / 5");
    await diagram.part("#back").click();
    await becomes(diagram.text("#count"), "4 / 5");
  });
} finally {
  await session.stop();
}

async function shoot(
  name: string,
  theme: string,
  pose: (window: Window, diagram: Diagram) => Promise<void>,
): Promise<void> {
  const window = await session.open({
    settings: { ...BARE, "workbench.colorTheme": theme },
    viewport: { width: 1300, height: 800 },
    deviceScaleFactor: 1.5,
  });
  await window.open("tour.auto", fs.readFileSync("samples/tour.auto", "utf8"));
  await window.command("View: Toggle Primary Side Bar Visibility");
  await window.command("Nerode: Preview the Diagram");
  await window.lens("✓").first().waitFor();
  const diagram = new Diagram(window);
  await diagram.part(".state").first().waitFor();
  await pose(window, diagram);
  const file = path.join(process.argv[2] ?? ".", `vscode-${name}.png`);
  await window.page.locator(".part.editor").screenshot({ path: file, animations: "disabled" });
  await window.page.close();
}
