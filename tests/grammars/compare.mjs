// Holds both highlighting grammars to the real parser, byte by byte, on every sample and example.
// Usage: node compare.mjs NVIM SCRATCH, where SCRATCH/runtime has the parser and its queries.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const [nvim, scratch] = process.argv.slice(2);
const root = fileURLToPath(new URL("../..", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");

// Each kind of token, with its tree-sitter capture and the start of its TextMate scope.
const KINDS = [
  ["state", "variable", /^variable\.other\./],
  ["symbol", "string", /^string\.(un)?quoted\./],
  ["class", "string.regexp", /^string\.regexp\./],
  ["path", "string.special.path", /^string\.other\.path\./],
  ["name", "type", /^entity\.name\.type\./],
  ["function", "function.builtin", /^support\.function\./],
  ["keyword", "keyword", /^(keyword\.control|storage)\./],
  ["property", "attribute", /^support\.constant\./],
  ["code", "label", /^constant\.other\./],
  ["comment", "comment", /^comment\./],
];

const examples = findExamples();
const parser = buildParser();
const grammars = { "tree-sitter": treeSitterTokens(), TextMate: await textMateTokens() };
let differences = 0;
for (const [index, example] of examples.entries()) {
  const expected = paint(example, parserTokens(example));
  for (const [grammar, tokens] of Object.entries(grammars)) {
    for (const [line, found] of paint(example, tokens[index]).entries()) {
      if (found === expected[line]) continue;
      differences += 1;
      console.error(`${example.path}:${example.firstLine + line}: ${grammar} differs`);
      console.error(`  parser:  ${expected[line]}\n  grammar: ${found}`);
    }
  }
}
console.log(`${examples.length} examples, ${differences} lines that differ`);
process.exitCode = differences === 0 ? 0 : 1;

function findExamples() {
  const under = (folder, extension) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => name.endsWith(extension))
      .map((name) => join(folder, name));
  const forms = ["statements.in", "habits.in"].map((name) => `grammar/tests/grammar/${name}`);
  const files = [...under("samples", ".auto"), ...forms].map((path) => [path, 1, read(path)]);
  const pages = readdirSync(root).filter((name) => name.endsWith(".md"));
  const blocks = [...pages, ...under("docs", ".md")].flatMap((path) =>
    [...read(path).matchAll(/^ *```auto\r?\n(.*?)^ *```/gms)].map((match) => [
      path,
      match.input.slice(0, match.index).split("\n").length + 1,
      match[1],
    ]),
  );
  return [...files, ...blocks].map(([path, firstLine, text]) => ({
    path,
    firstLine,
    lines: text.split(/\r\n?|\n/),
  }));
}

/** Each line with `‹kind:` wherever the kind changes. Later tokens cover earlier ones. */
function paint(example, tokens) {
  const kinds = example.lines.map((line) => new Array(Buffer.byteLength(line)));
  for (const [line, start, end, kind] of tokens) kinds[line].fill(kind, start, end);
  return example.lines.map((text, line) => {
    let [painted, byte, last] = ["", 0, undefined];
    for (const character of text) {
      const kind = kinds[line][byte];
      if (kind !== last && /\S/.test(character)) {
        painted += kind ? `‹${kind}:` : "›";
        last = kind;
      }
      painted += character;
      byte += Buffer.byteLength(character);
    }
    return painted;
  });
}

function buildParser() {
  const build = "build -q -p nerode-grammar --example tokens --message-format json-render-diagnostics";
  const output = execFileSync("cargo", build.split(" "), { cwd: root, encoding: "utf8" });
  const messages = output.trim().split("\n");
  return messages.map((line) => JSON.parse(line)).findLast((it) => it.executable).executable;
}

function parserTokens(example) {
  try {
    const output = execFileSync(parser, { input: example.lines.join("\n"), encoding: "utf8" });
    const rows = [...output.matchAll(/^(\d+) (\d+) (\d+) (\w+)$/gm)];
    return rows.map(([, line, start, end, kind]) => [+line, +start, +end, kind]);
  } catch (cause) {
    throw new Error(`the example at ${example.path}:${example.firstLine} is unreadable`, { cause });
  }
}

function treeSitterTokens() {
  const input = join(scratch, "examples.json");
  writeFileSync(input, JSON.stringify(examples));
  const script = fileURLToPath(new URL("captures.lua", import.meta.url));
  const output = execFileSync(nvim, ["--clean", "-l", script, join(scratch, "runtime"), input], {
    maxBuffer: Infinity,
  });
  const kindOf = (capture) => KINDS.find((kind) => kind[1] === capture)?.[0];
  return JSON.parse(output).map((captures) =>
    captures.map(([line, start, end, capture]) => [line, start, end, kindOf(capture)]),
  );
}

async function textMateTokens() {
  const wasm = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
  await oniguruma.loadWASM(readFileSync(wasm));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(read("editors/vscode/syntaxes/auto.tmLanguage.json")),
  });
  const grammar = await registry.loadGrammar("source.auto");
  return examples.map((example) => {
    let stack = textmate.INITIAL;
    return example.lines.flatMap((text, line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(text, stack);
      stack = ruleStack;
      const byte = (index) => Buffer.byteLength(text.slice(0, index));
      return tokens.map(({ startIndex, endIndex, scopes }) => {
        const kind = KINDS.find((kind) => kind[2].test(scopes.at(-1)))?.[0];
        return [line, byte(startIndex), byte(endIndex), kind];
      });
    });
  });
}
