import * as vscode from "vscode";
import { LANGUAGE } from "./target";
import { t } from "./wording";

export async function openExample(): Promise<void> {
  const content = `alphabet a, b

# ${t("Words that end in ab. Hover over a state, then try Determinize.")}
nfa A {
  initial 0
  final 3
  0 -ε-> 1
  1 -a,b-> 1
  1 -a-> 2 -b-> 3
}

# ${t("Change a transition above, and these say which word goes wrong.")}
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
