// Made from server/protocol/src/types.rs by `UPDATE_EXPECT=1 cargo test -p nerode-protocol`.
import type { Position, Range } from "vscode-languageserver-protocol";

export interface Requests {
  "nerode/diagram": [DiagramParams, Diagram];
  "nerode/gesture": [GestureParams, Gestured];
  "nerode/run": [RunParams, Run];
  "nerode/export": [ExportParams, Exported];
  "nerode/import": [ImportParams, Imported];
  "nerode/explainMethods": [Target, Methods];
  "nerode/explain": [ExplainParams, Explanation];
  "nerode/exercises": [Document, Array<Exercise>];
}

export type Labels = "words" | "lists" | "symbols";

export type Closure = "before" | "after" | "both";

export type View = "written" | "determinized" | "minimal";

export type Standing = "not-started" | "wrong" | "right" | "unchecked" | "undecided";

export type Point = [number, number];

export type Gesture =
  | { kind: "addState"; at?: Point }
  | { kind: "addTransition"; at?: Point; label: string; source: string; target?: string }
  | { kind: "toggleInitial"; state: string }
  | { kind: "toggleFinal"; state: string }
  | { kind: "rename"; name: string; state: string }
  | { kind: "move"; at: Point; state: string }
  | { kind: "removeState"; state: string }
  | { kind: "relabel"; label: string; source: string; target: string }
  | { kind: "redirect"; source: string; target: string; to: string }
  | { kind: "removeArrow"; source: string; target: string }
  | { kind: "layOut" }
  | { kind: "writeOut" };

export type Document = {
  textDocument: { uri: string };
};

export type Target = {
  textDocument: { uri: string };
  position?: Position;
  item?: string;
  side?: Side;
};

export type Side = "left" | "right";

export type DiagramParams = {
  view?: View;
  svg?: boolean;
  drawing?: boolean;
  textDocument: { uri: string };
  position?: Position;
  item?: string;
  side?: Side;
};

export type Diagram = {
  name: string;
  target: Target;
  version: number;
  view: View;
  summary: string;
  dot: string;
  svg: string | null;
  drawing: Drawing | null;
  states: Array<State>;
  arrows: Array<Arrow>;
  cursor: string | null;
  editable: boolean;
  alphabet: Array<string>;
};

export type Drawing = {
  svg: string;
  origin: Point;
  unit: number;
};

export type State = {
  id: string;
  name: string;
  range: Range | null;
  initial: boolean;
  final: boolean;
  useless: boolean;
  closure: Array<string>;
  missing: Array<string>;
  equivalent: Array<string>;
};

export type Arrow = {
  id: string;
  source: string;
  target: string;
  label: string;
  conflicting: boolean;
};

export type GestureParams = {
  view?: View;
  version: number;
  gesture: Gesture;
  textDocument: { uri: string };
  position?: Position;
  item?: string;
  side?: Side;
};

export type Gestured = {
  target: Target;
  state: string | null;
};

export type RunParams = {
  view?: View;
  word: string;
  textDocument: { uri: string };
  position?: Position;
  item?: string;
  side?: Side;
};

export type Run = {
  name: string;
  version: number;
  symbols: Array<string>;
  accepted: boolean;
  message: string;
  steps: Array<Step>;
};

export type Step = {
  states: Array<string>;
  names: Array<string>;
  edges: Array<string>;
};

export type Format = {
  name: string;
  title: string;
  extension: string;
  readable: boolean;
};

export type ExportParams = {
  view?: View;
  format: string;
  textDocument: { uri: string };
  position?: Position;
  item?: string;
  side?: Side;
};

export type Exported = {
  name: string;
  text: string;
  extension: string;
  warnings: Array<string>;
};

export type ImportParams = {
  fileName: string;
  base64?: string;
  text?: string;
  format?: string;
  labels?: Labels;
  part?: number;
};

export type Imported = {
  text: string;
  notes: Array<Note>;
};

export type Note = {
  message: string;
  severity: "note" | "warning";
  aboutLabels: boolean;
};

export type Methods = {
  name: string;
  methods: Array<Method>;
  others: Array<string>;
  states: Array<string>;
};

export type Method = {
  method: string;
  title: string;
  topic: string;
  needsWord: boolean;
  needsOther: boolean;
  takesOrder: boolean;
  needsConstant: boolean;
  choice: Choice | null;
};

export type Choice = {
  parameter: "closure" | "operation" | "notation";
  question: string;
  alternatives: Array<Alternative>;
};

export type Alternative = {
  label: string;
  value: string | null;
};

export type ExplainParams = {
  method: string;
  word?: string;
  other?: string;
  order?: Array<string>;
  closure?: Closure;
  operation?: string;
  notation?: string;
  constant?: number;
  html?: boolean;
  textDocument: { uri: string };
  position?: Position;
  item?: string;
  side?: Side;
};

export type Explanation = {
  name: string;
  title: string;
  markdown: string;
  html: string | null;
};

export type Exercise = {
  name: string;
  question: string;
  points: string;
  standing: Standing;
  messages: Array<string>;
  range: Range;
};
