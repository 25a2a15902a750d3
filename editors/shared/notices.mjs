// The notices of other people's code in a package.
// As a command, `node notices.mjs TARGET` prints those of the `nerode` binary for that Rust target.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(import.meta.url);
const NOTICE = /^(licen[cs]e|copying|copyright|notice|unlicense|thirdpartynotices)/i;
const GRAPHVIZ = `@viz-js/viz contains, in object form and unchanged:
Graphviz, under the Eclipse Public License (https://graphviz.org/license/; source at https://graphviz.org/download/source/),
and Expat, under the MIT licence (https://libexpat.github.io).`;
const RUST =
  "The Rust standard library (MIT OR Apache-2.0): https://www.rust-lang.org/policies/licenses";
const RUNTIMES = {
  "linux-gnu": `Where it is linked statically, the program contains the GNU C Library, under the LGPL 2.1 or later
(https://www.gnu.org/software/libc/). Building Nerode from its source links it with any other version.`,
  "windows-gnu": "The program contains the MinGW-w64 runtime: https://www.mingw-w64.org",
};

/** Of the npm packages that went into these builds of esbuild. */
export function packageNotices(builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    return notice(JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8")), folder);
  });
  return [...notices, { title: GRAPHVIZ, texts: [] }];
}

/** Of the crates that are linked into one of ours. */
export function crateNotices(crate, target) {
  const cargo = (...words) =>
    execFileSync("cargo", [...words, "--locked"], {
      cwd: path.dirname(script),
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
  const tree = cargo(
    "tree",
    "-p",
    crate,
    "--target",
    target,
    "-e",
    "normal,no-proc-macro",
    "--prefix",
    "none",
  );
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  const { packages } = JSON.parse(
    cargo("metadata", "--format-version", "1", "--filter-platform", target),
  );
  const others = packages.filter(
    ({ name, version, source }) => source && linked.has(`${name} v${version}`),
  );
  const runtimes = Object.keys(RUNTIMES).filter((end) => target.endsWith(end));
  return [
    ...others.map((manifest) => notice(manifest, path.dirname(manifest.manifest_path))),
    ...[RUST, ...runtimes.map((end) => RUNTIMES[end])].map((title) => ({ title, texts: [] })),
  ];
}

/** Many crates have the same licence text, which is given once. */
export function noticesText(notices) {
  const firstWith = new Map();
  const sections = [...new Map(notices.map(({ title, texts }) => [title, texts]))].map(
    ([title, texts]) => {
      const own = texts.map((text) => {
        const key = text.replace(/\s+/g, " ");
        if (firstWith.has(key))
          return `${text.split("\n")[0]}: the same text as under ${firstWith.get(key)}.`;
        firstWith.set(key, title);
        return text;
      });
      return [title, ...own].join("\n\n");
    },
  );
  return `${sections.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

function notice({ name, version, license, authors }, folder) {
  const files = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((file) => file.isFile() && NOTICE.test(file.name));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file.name), "utf8").trim());
  if (texts.length === 0 && authors?.length) texts.push(`By ${authors.join(", ")}.`);
  return { title: `${name} ${version} (${license})`, texts };
}

if (process.argv[1] === script)
  process.stdout.write(noticesText(crateNotices("nerode", process.argv[2])));
