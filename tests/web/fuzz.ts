// A link opens as the text that it holds, or is refused in plain words.

import assert from "node:assert/strict";
import { randomInt } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { launch } from "../browser/chromium.ts";

declare const link: {
  fragmentOf(text: string): Promise<string>;
  textOf(fragment: string): Promise<string | undefined>;
};

const IN_TEXT = ["a", "L = a*b\n", "ε", "é", "😀", "\r", "\0", "%", "+", "#z=", " ", "\ufeff"];
const IN_LINK = [
  "",
  "A",
  "z",
  "-",
  "_",
  "=",
  "+",
  "/",
  " ",
  "%",
  "%3D",
  "%C3",
  "%ff",
  "é",
  "#",
  "&",
];
const BATCH = 300;

function pick(pieces: string[]): string {
  return pieces[randomInt(pieces.length)] ?? "";
}

function randomText(): string {
  return Array.from({ length: randomInt(2 ** randomInt(10)) }, () => pick(IN_TEXT)).join("");
}

function damaged(fragment: string): string {
  const at = randomInt(fragment.length + 1);
  const rest = randomInt(4) === 0 ? "" : pick(IN_LINK) + fragment.slice(at + randomInt(3));
  return fragment.slice(0, at) + rest;
}

/** Node's base64 skips what it does not know, so this accepts more than the page should. */
function held(fragment: string): string | undefined {
  if (fragment.startsWith("#text=")) return decodeURIComponent(fragment.slice(6));
  if (!fragment.startsWith("#z=")) return undefined;
  const bytes = inflateRawSync(
    Buffer.from(decodeURIComponent(fragment.slice(3).replace(/&.*/s, "")), "base64url"),
  );
  return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
}

const [script, seconds] = process.argv.slice(2);
const browser = await launch();
const page = await browser.newPage();
page.on("pageerror", (error) => assert.fail(error));
await page.addScriptTag({ path: script ?? assert.fail() });
let count = 0;
for (const end = Date.now() + 1000 * Number(seconds); Date.now() < end;) {
  const texts = Array.from({ length: BATCH }, randomText);
  const shared = await page.evaluate(
    (all) => Promise.all(all.map((text) => link.fragmentOf(text))),
    texts,
  );
  // As in a file, a byte-order mark is no part of the text.
  assert.deepEqual(
    shared.map(held),
    texts.map((text) => text.replace(/^\ufeff/, "")),
  );
  const whole = shared.concat(
    texts.map((text) => `#text=${encodeURIComponent(text)}`),
    texts.map(
      (text) => `#z=${deflateRawSync(text, { level: randomInt(10) }).toString("base64url")}`,
    ),
  );
  const fragments = whole.concat(whole.map(damaged), whole.map(damaged).map(damaged));
  const opened = await page.evaluate(
    (all) =>
      Promise.all(all.map((it) => link.textOf(it).catch((error: unknown) => [String(error)]))),
    fragments,
  );
  fragments.forEach((fragment, index) => {
    const text = opened[index];
    if (Array.isArray(text) && index >= whole.length)
      assert.match(text.join(), /is damaged/, fragment);
    else assert.equal(text, held(fragment), fragment);
  });
  count += fragments.length;
}
await browser.close();
console.log(`${count} links, and no fault`);
