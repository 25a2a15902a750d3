// Monaco, set up for `.auto` text. Its colours come from the server's semantic tokens.

import * as monaco from "monaco-editor/editor";
import type * as lsp from "vscode-languageserver-protocol";
import { say } from "../../shared/wording";
import configuration from "../../vscode/language-configuration.json";
import { showTheme } from "./preferences";

export type Editor = monaco.editor.IStandaloneCodeEditor;

export const LANGUAGE = "auto";

/** For each token, its colour on white and on black. All have a contrast of 4.5 or more. */
const COLOURS: Record<string, [string, string]> = {
  comment: ["5f6b76", "98a3ae"],
  keyword: ["8430b8", "d2a0f5"],
  enumMember: ["1f4fa8", "8ebcff"],
  string: ["a3401a", "f0ad85"],
  macro: ["a3401a", "f0ad85"],
  type: ["0b6e6e", "5fd4c4"],
  function: ["755a00", "e0cf87"],
  property: ["755a00", "e0cf87"],
  number: ["17693a", "a5d6a7"],
  parameter: ["1f4fa8", "8ebcff"],
};
const STYLES = { initial: "bold", final: "underline", useless: "italic" };

export function createEditor(container: HTMLElement): Editor {
  self.MonacoEnvironment = { getWorker: () => new Worker(WORKERS.editor) };
  // Monaco rejects a promise that nobody awaits whenever it drops a piece of its own work.
  window.addEventListener("unhandledrejection", (event) => {
    if (event.reason instanceof Error && event.reason.name === "Canceled") event.preventDefault();
  });
  const { comments, brackets, autoClosingPairs, wordPattern, indentationRules } = configuration;
  monaco.languages.register({ id: LANGUAGE });
  monaco.languages.setMonarchTokensProvider(LANGUAGE, {
    tokenizer: {
      root: [
        [/"(?:[^"\\]|\\.)*"/, "string"],
        [/^(?:#|\/\/).*/, "comment"],
        [/\s(?:#|\/\/).*/, "comment"],
      ],
    },
  });
  monaco.languages.setLanguageConfiguration(LANGUAGE, {
    comments,
    brackets: brackets as monaco.languages.CharacterPair[],
    autoClosingPairs,
    wordPattern: new RegExp(wordPattern.pattern, wordPattern.flags),
    indentationRules: {
      increaseIndentPattern: new RegExp(indentationRules.increaseIndentPattern),
      decreaseIndentPattern: new RegExp(indentationRules.decreaseIndentPattern),
    },
  });
  const editor = monaco.editor.create(container, {
    model: null,
    ariaLabel: say("The text", "Le texte"),
    automaticLayout: true,
    acceptSuggestionOnEnter: "off",
    quickSuggestions: { other: true, comments: false, strings: true },
    wordBasedSuggestions: "off",
    "semanticHighlighting.enabled": true,
    // Any kind of it has Monaco fetch its own worker, 100 kB, while the page is still starting.
    unicodeHighlight: {
      ambiguousCharacters: false,
      invisibleCharacters: false,
      nonBasicASCII: false,
    },
    dropIntoEditor: { enabled: false },
    // Lines indent themselves, so Tab is free to leave the editor.
    tabFocusMode: true,
    fontSize: 14,
    lineNumbersMinChars: 3,
    folding: false,
    links: false,
    minimap: { enabled: false },
    stickyScroll: { enabled: false },
    scrollBeyondLastLine: false,
    scrollbar: { alwaysConsumeMouseWheel: false },
    fixedOverflowWidgets: true,
    padding: { top: 10, bottom: 10 },
    wordWrap: "on",
    renderFinalNewline: "on",
  });
  showTheme(setTheme);
  return editor;
}

export function rangeOf({ start, end }: lsp.Range): monaco.Range {
  return new monaco.Range(start.line + 1, start.character + 1, end.line + 1, end.character + 1);
}

export function reveal(editor: Editor, position: lsp.Position, takesFocus: boolean): void {
  const range = rangeOf({ start: position, end: position });
  editor.setSelection(range);
  editor.revealRangeInCenterIfOutsideViewport(range);
  if (takesFocus) editor.focus();
}

function setTheme(isDark: boolean): void {
  const token = (name: string) =>
    getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  const rules = Object.entries(COLOURS).map(([token, colours]) => ({
    token,
    foreground: colours[isDark ? 1 : 0],
  }));
  const marks = ["initial", "final", "useless", "initial.final"].map((modifiers) => ({
    token: `enumMember.${modifiers}`,
    fontStyle: modifiers
      .split(".")
      .map((modifier) => STYLES[modifier as keyof typeof STYLES])
      .join(" "),
  }));
  monaco.editor.defineTheme("nerode", {
    base: isDark ? "vs-dark" : "vs",
    inherit: true,
    rules: [...rules, ...marks],
    colors: {
      "editor.background": token("paper"),
      "editorLineNumber.foreground": token("quiet"),
      "editorCodeLens.foreground": token("quiet"),
      "editorInlayHint.foreground": token("quiet"),
    },
  });
  monaco.editor.setTheme("nerode");
}
