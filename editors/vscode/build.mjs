// Usage: node build.mjs DIR. Bundles the extension into DIR/out, with the notices of what it bundles.
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { build } from "esbuild";

const [directory] = process.argv.slice(2);
const common = {
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
  outdir: path.join(directory, "out"),
};

const extension = await build({
  ...common,
  entryPoints: ["src/extension.ts"],
  platform: "node",
  external: ["vscode"],
});
// A webview can start a worker only from a blob, so the page carries the worker's text.
const worker = await build({
  ...common,
  entryPoints: ["webview/worker.ts"],
  define: { "import.meta.url": '""' },
  write: false,
});
await build({
  ...common,
  entryPoints: ["webview/main.ts", "webview/style.css"],
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
});

const inputs = Object.keys({ ...extension.metafile.inputs, ...worker.metafile.inputs });
const packages = new Set(
  inputs.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
);
const graphviz = `@viz-js/viz contains, in object form and unchanged:
Graphviz, under the Eclipse Public License (https://graphviz.org/license/; source at https://graphviz.org/download/source/),
and Expat, under the MIT licence (https://libexpat.github.io).`;
fs.writeFileSync(
  path.join(directory, "THIRD-PARTY-NOTICES.txt"),
  [...[...packages].sort().map(notice), graphviz].join(`\n\n${"-".repeat(80)}\n\n`),
);

function notice(folder) {
  const read = (file) => fs.readFileSync(path.join(folder, file), "utf8");
  const { name, version, license } = JSON.parse(read("package.json"));
  const texts = fs.readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  return [`${name} ${version} (${license})`, ...texts.map(read)].join("\n\n").trim();
}
