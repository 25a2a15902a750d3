import * as vscode from "vscode";
import { say } from "../../shared/wording";
import { LANGUAGE } from "./target";

export async function openExample(): Promise<void> {
  const content = `alphabet a, b

# ${say("Words that end in ab. Hover over a state, then try Determinize.", "Les mots qui finissent par ab. Survolez un état, puis essayez Déterminiser.")}
nfa A {
  initial 0
  final 3
  0 -ε-> 1
  1 -a,b-> 1
  1 -a-> 2 -b-> 3
}

# ${say("Change a transition above, and these say which word goes wrong.", "Modifiez une transition ci-dessus : ces lignes diront quel mot pose problème.")}
assert A == (a + b)*ab
assert A accepts ab, babab
`;
  const document = await vscode.workspace.openTextDocument({ language: LANGUAGE, content });
  // The walkthrough's next buttons need both itself and the example in sight.
  const isBesidePage =
    !vscode.window.activeTextEditor && vscode.window.tabGroups.activeTabGroup.activeTab;
  await vscode.window.showTextDocument(
    document,
    isBesidePage ? vscode.ViewColumn.Beside : undefined,
  );
}
