import { Diagram } from "../../browser/diagram.ts";
import { becomes } from "../../browser/wait.ts";
import { type Cases, TWO_AUTOMATA } from "./shared.ts";

export const french: Cases = {
  async "a French VS Code has French commands, lenses, panel and walkthrough"(window) {
    await window.open("français.auto", TWO_AUTOMATA);
    await window.lens("Minimiser").first().waitFor();
    await window.command("Nerode: Afficher le diagramme");
    const diagram = new Diagram(window);
    await becomes(diagram.text("#summary"), /4 états/);
    await becomes(diagram.text("#views"), /Déterminisé/);

    await window.closeAll();
    await window.command("Welcome: Open Walkthrough...");
    await window.pick("Select a walkthrough", "Premiers pas avec Nerode");
    await window.webview().getByText("Nommez les états initiaux").waitFor({ state: "attached" });
  },
};
