// Takes the screenshots of the docs, into the folder that is its argument.

import path from "node:path";
import { launch } from "../browser/chromium.ts";
import { becomes } from "../browser/wait.ts";
import { Playground } from "./playground.ts";

const browser = await launch();
const options = { viewport: { width: 1180, height: 640 }, deviceScaleFactor: 1.5 };
const shoot = async (playground: Playground, name: string) => {
  // The colours come last. A final state is underlined.
  await playground.page.locator("#editor .mtku").first().waitFor();
  await playground.page.screenshot({
    path: path.join(process.argv[2] ?? ".", `${name}.png`),
    animations: "disabled",
  });
  await playground.close();
};

const first = await (await Playground.create(browser, options)).visit();
await first.diagram.part("#word").fill("babab");
await becomes(first.diagram.text("#count"), "5 / 5");
await first.diagram.part("#back").click();
await first.lens("Minimize").waitFor();
await shoot(first, "playground");

const sheet = await (
  await Playground.create(browser, {
    ...options,
    colorScheme: "dark",
    viewport: { width: 1180, height: 760 },
  })
).visit();
await sheet.button("Examples").click();
await sheet.button("An exercise sheet").click();
await sheet.page.locator("#exercises li button").first().click();
await sheet.press("End");
await sheet.page.keyboard.insertText(
  "\ninitial even\nfinal even\neven -b-> even -a-> odd\nodd -a,b-> even",
);
await becomes(sheet.problems, /error/);
await becomes(sheet.diagram.states(), ["even", "odd"]);
await sheet.page.locator("#exercises .wrong").click();
await sheet.lens("2 states").waitFor();
await shoot(sheet, "playground-exercises");
await browser.close();
