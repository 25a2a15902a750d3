import { Diagram } from "../../browser/diagram.ts";
import type { Session } from "../driver/session.ts";
import type { Window } from "../driver/window.ts";

export type Cases = Record<string, (window: Window, session: Session) => Promise<void>>;

export const TWO_AUTOMATA = `nfa Ends {
  initial start
  final done
  start -ε-> loop
  loop -a,b-> loop
  loop -a-> seen -b-> done
}

dfa Twins {
  initial p
  final q, r
  p -a-> q -a-> r -a-> q
  lost -a-> p
}

L = ab*
`;

/** Opens a file, and the diagram of its first automaton. */
export async function preview(window: Window, name: string, text = TWO_AUTOMATA): Promise<Diagram> {
  await window.open(name, text);
  await window.command("Nerode: Preview the Diagram");
  const diagram = new Diagram(window);
  await diagram.part(".state").first().waitFor();
  return diagram;
}
