// Usage: node build.mjs DIR [TARGET]. Bundles the extension into DIR/out, with the notices of what it bundles.
// TARGET is the Rust target of the native server that goes with it.
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { build } from "esbuild";
import { crateNotices, noticesText, packageNotices } from "../shared/notices.mjs";

const [directory, target] = process.argv.slice(2);
const common = {
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
  outdir: path.join(directory, "out"),
};
const extension = { ...common, external: ["vscode"], format: "cjs" };

const builds = await Promise.all([
  build({
    ...extension,
    entryPoints: ["src/desktop.ts", "src/desktop-worker.ts"],
    platform: "node",
  }),
  build({
    ...extension,
    entryPoints: ["src/web.ts"],
    alias: { "vscode-languageclient/node": "vscode-languageclient/browser" },
  }),
  build({
    ...common,
    entryPoints: [
      "webview/main.ts",
      "webview/style.css",
      "../shared/server/browser-worker.ts",
      "../shared/diagram/graphviz-worker.ts",
    ],
    entryNames: "[name]",
    define: { "import.meta.url": '""' },
  }),
]);

const crates = [
  ...crateNotices("nerode-wasm", "wasm32-unknown-unknown"),
  ...(target ? crateNotices("nerode", target) : []),
];
fs.writeFileSync(
  path.join(directory, "THIRD-PARTY-NOTICES.txt"),
  noticesText([...packageNotices(builds), ...crates]),
);
