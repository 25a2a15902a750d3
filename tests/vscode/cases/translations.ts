// A message of the code has both languages, or it does not compile. This checks the manifest.
import assert from "node:assert/strict";
import fs from "node:fs";

const read = (file: string) => fs.readFileSync(`editors/vscode/${file}`, "utf8");
const table = (file: string) => JSON.parse(read(file)) as Record<string, string>;
const all = (text: string, pattern: RegExp) => [...new Set(text.match(pattern))].sort();

function assertTranslates(french: string | undefined, english: string): void {
  assert(french, `no French for: ${english}`);
  const fixedParts = /\{\d+\}|\(command:[\w.]+\)/g;
  assert.deepEqual(all(french, fixedParts), all(english, fixedParts), french);
}

export const translations: Record<string, () => void> = {
  "every text of the manifest is in English and French"() {
    const [english, french] = [table("package.nls.json"), table("package.nls.fr.json")];
    const used = all(read("package.json"), /(?<="%)[\w.]+(?=%")/g);
    assert.deepEqual(Object.keys(english).sort(), used);
    assert.deepEqual(Object.keys(french).sort(), used);
    for (const [key, text] of Object.entries(english)) {
      assertTranslates(french[key], text);
      if (key.endsWith(".page")) assert.notEqual(read(french[key] ?? ""), read(text));
    }
    const literal = /"(title|description|markdownDescription|markdown)": "(?!%|Nerode")[^"]*/g;
    assert.deepEqual(all(read("package.json"), literal), []);
  },
};
