import type { Position } from "vscode-languageserver-protocol";
import type { Target, View } from "../protocol";
import type { Request } from "../requests";

/** What the user has chosen in the panel. An empty word asks for no run. */
export interface Choices {
  view: View;
  word: string;
  target?: Target;
}

/** What VS Code or the playground lends the panel. */
export interface Host {
  request: Request;
  /** Puts the text's cursor there. */
  reveal(uri: string, position: Position, takesFocus: boolean): void;
  undo(uri: string, isRedo: boolean): void;
  onChoices(choices: Choices): void;
  /** Starts `graphviz-worker.ts`. Few automata need it, and it is large. */
  startGraphviz(): Promise<Worker>;
}
