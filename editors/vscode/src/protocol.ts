// The server's own requests, as docs/protocol.md describes them.
import type { Position, Range } from "vscode-languageclient";

export interface Requests {
  "nerode/diagram": [Subject, Diagram];
  "nerode/run": [Subject & { word: string }, Run];
  "nerode/export": [Subject & { format: string }, Exported];
  "nerode/import": [{ fileName: string; base64: string; labels?: Labels }, Imported];
  "nerode/explainMethods": [Target, Methods];
  "nerode/explain": [Target & Choices & { method: string }, Explanation];
}

export interface Target {
  textDocument: { uri: string };
  position?: Position;
  item?: string;
  side?: "left" | "right";
}

export type View = "written" | "determinized" | "minimal";

export interface Subject extends Target {
  view?: View;
}

export interface Diagram {
  name: string;
  target: Target;
  version: number;
  view: View;
  summary: string;
  dot: string;
  states: State[];
  cursor: string | null;
}

export interface State {
  id: string;
  name: string;
  range: Range | null;
  initial: boolean;
  final: boolean;
  useless: boolean;
  closure: string[];
}

export interface Run {
  version: number;
  symbols: string[];
  accepted: boolean;
  message: string;
  steps: Step[];
}

export interface Step {
  states: string[];
  names: string[];
  edges: string[];
}

export interface Format {
  name: string;
  title: string;
  extension: string;
  readable: boolean;
}

interface Exported {
  name: string;
  text: string;
  extension: string;
  warnings: string[];
}

export type Labels = "words" | "lists" | "symbols";

interface Imported {
  text: string;
  notes: { message: string; severity: "note" | "warning" }[];
}

export interface Methods {
  name: string;
  methods: Method[];
  others: string[];
  states: string[];
}

export interface Method {
  method: string;
  title: string;
  needsWord: boolean;
  needsOther: boolean;
  takesOrder: boolean;
}

export interface Choices {
  word?: string;
  other?: string;
  order?: string[];
  closure?: "before" | "after" | "both";
}

interface Explanation {
  name: string;
  title: string;
  markdown: string;
}
