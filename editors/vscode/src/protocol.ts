// Made from server/protocol/src/types.rs by `UPDATE_EXPECT=1 cargo test -p nerode-protocol`.
import type { Position, Range } from "vscode-languageclient";

export interface Requests {
  "nerode/diagram": [DiagramParams, Diagram];
  "nerode/run": [RunParams, Run];
  "nerode/export": [ExportParams, Exported];
  "nerode/import": [ImportParams, Imported];
  "nerode/explainMethods": [Target, Methods];
  "nerode/explain": [ExplainParams, Explanation];
}

export type Labels = "words" | "lists" | "symbols";

export type Closure = "before" | "after" | "both";

export type View = "written" | "determinized" | "minimal";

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
  states: Array<State>;
  cursor: string | null;
};

export type State = {
  id: string;
  name: string;
  range: Range | null;
  initial: boolean;
  final: boolean;
  useless: boolean;
  closure: Array<string>;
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
