import js from "@eslint/js";
import globals from "globals";

const treeSitter = "RustRegex alias choice field grammar optional prec repeat repeat1 seq token".split(" ");

export default [
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["**/grammar.js"],
    languageOptions: { globals: Object.fromEntries(treeSitter.map((name) => [name, "readonly"])) },
  },
];
