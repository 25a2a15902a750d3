// What the extension and the diagram's page say to each other.

import type { Position } from "vscode-languageserver-protocol";
import type { Choices } from "../../shared/diagram/host";
import type { Requests, Target } from "../../shared/protocol";
import type { Failure } from "../../shared/requests";

export type ToPage =
  | { type: "follow"; target?: Target; version: number }
  | { type: "changed"; version: number }
  | { type: "refresh" }
  | { type: "run"; word?: string }
  | { type: "answer"; id: number; result?: unknown; failure?: Failure };

export type FromPage =
  | { type: "ready" }
  | { type: "choices"; choices: Choices }
  | { type: "request"; id: number; method: keyof Requests; params: unknown }
  | { type: "reveal"; uri: string; position: Position; takesFocus: boolean }
  | { type: "undo"; uri: string; isRedo: boolean };
