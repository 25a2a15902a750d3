// What the extension and the diagram's page say to each other.
import type { Diagram, Run, View } from "../protocol";

/** What the user has chosen in the page. An empty word asks for no run. */
export interface Question {
  view: View;
  word: string;
}

/** Everything that the page shows. With a `problem`, the rest may be out of date. */
export interface Scene {
  diagram?: Diagram;
  run?: Run;
  problem?: string;
}

export type ToPage = ({ type: "show" } & Scene) | { type: "run"; word?: string };

export type FromPage = ({ type: "ask" } & Question) | { type: "reveal"; state: string };
