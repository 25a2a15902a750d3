// Usage: node build.mjs DIR WASM. Every file but the page and its service worker has a hash in its name,
// so that a new version never mixes with a cached one.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { build } from "esbuild";
import { crateNotices, noticesText, packageNotices } from "../shared/notices.mjs";

const [outdir, wasm] = process.argv.slice(2);
const common = {
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
  outdir,
  entryNames: "[name]-[hash]",
};
const names = (...builds) =>
  builds.flatMap(({ metafile }) =>
    Object.keys(metafile.outputs).map((file) => path.basename(file)),
  );
const named = (result, pattern) => names(result).find((name) => pattern.test(name));

const workers = await build({
  ...common,
  entryPoints: [
    "../shared/server/browser-worker.ts",
    "../shared/diagram/graphviz-worker.ts",
    "monaco-editor/editor/editor.worker",
  ],
  define: { "import.meta.url": '""' },
});
const urls = { server: /^browser-worker/, graphviz: /^graphviz-worker/, editor: /^editor/ };
// Monaco's language client imports all of the editor. These parts are large, and of no use here.
const UNUSED =
  /diffEditor|structuralDiff|inlineCompletions\.|colorPicker|gpuActions|inspectTokens|floatingMenu|linkedEditing|sectionHeaders/;
const lighten = {
  name: "lighten",
  setup({ onLoad }) {
    onLoad({ filter: /monaco-lsp-client.out.index\.js$/ }, ({ path: file }) => ({
      contents: fs
        .readFileSync(file, "utf8")
        .replace(/^import '.*';$/gm, (line) => (UNUSED.test(line) ? "" : line)),
    }));
  },
};
const page = await build({
  plugins: [lighten],
  ...common,
  entryPoints: ["src/main.ts"],
  format: "esm",
  splitting: true,
  alias: { "nerode.wasm": wasm },
  loader: { ".wasm": "file", ".ttf": "file" },
  define: {
    WORKERS: JSON.stringify(
      Object.fromEntries(
        Object.entries(urls).map(([key, pattern]) => [key, named(workers, pattern)]),
      ),
    ),
  },
});

const write = (name, text) => fs.writeFileSync(path.join(outdir, name), text);
const read = (file) => fs.readFileSync(file, "utf8");
const html = read("index.html")
  .replace("main.js", named(page, /^main.*js$/))
  .replace("main.css", named(page, /^main.*css$/));
write("index.html", html);
write("icon.svg", read("../vscode/media/icon.svg"));
write(
  "LICENSE.txt",
  [
    "Nerode is under the MIT licence or the Apache License 2.0, at your choice.\n",
    read("../../LICENSE-MIT"),
    read("../../LICENSE-APACHE"),
  ].join("\n"),
);
write(
  "THIRD-PARTY-NOTICES.txt",
  noticesText([
    ...packageNotices([workers, page]),
    ...crateNotices("nerode-wasm", "wasm32-unknown-unknown"),
  ]),
);

// The styles of the parts that are loaded later are all in main's.
const files = ["index.html", "icon.svg", ...names(workers, page)].filter((name) => {
  const isUsed = !name.endsWith(".css") || html.includes(name);
  if (!isUsed) fs.rmSync(path.join(outdir, name));
  return isUsed;
});
const version = createHash("sha256")
  .update(html + files.join())
  .digest("hex")
  .slice(0, 16);
await build({
  ...common,
  entryPoints: ["offline/offline.ts"],
  entryNames: "[name]",
  define: { FILES: JSON.stringify(files), VERSION: JSON.stringify(version) },
});
