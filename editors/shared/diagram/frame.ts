import { say } from "../wording";

/** The panel's markup. None of it comes from a user, and its attributes have no double quote. */
export function frame(): string {
  const keys = say(
    "Diagram. Left and right choose a state, up and down one of its arrows, and Enter goes to its line. Shift+F10 opens the menu.",
    "Diagramme. Gauche et droite choisissent un état, haut et bas l'une de ses flèches, et Entrée mène à sa ligne. Maj+F10 ouvre le menu.",
  );
  return `
<div class="heading">
  <div class="subject"><p id="name"></p><p id="summary"></p></div>
  <div id="views" role="radiogroup" aria-label="${say("View", "Vue")}">
    ${view("written", say("As written", "Tel qu'écrit"))}
    ${view("determinized", say("Determinized", "Déterminisé"))}
    ${view("minimal", "Minimal")}
  </div>
</div>
<div id="stage">
  <div id="canvas" tabindex="0" role="application" aria-label="${keys}">
    <div id="sheet"></div>
    <svg id="ghost" aria-hidden="true"></svg>
  </div>
  <p id="empty" hidden></p>
  <p id="problem" role="status"></p>
  <div class="tools">
    <p id="hint" role="status"></p>
    <button id="write-out" class="worded" hidden>${say("Write it out as a block, to edit it", "L'écrire en bloc, pour le modifier")}</button>
    <div class="buttons">
      ${button("zoom-out", say("Zoom out (-)", "Réduire (-)"), "M3 8h10")}
      ${button("zoom-in", say("Zoom in (+)", "Agrandir (+)"), "M3 8h10M8 3v10")}
      ${button("fit", say("Fit (0)", "Ajuster (0)"), "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10")}
      ${button("more", say("Menu (Shift+F10)", "Menu (Maj+F10)"), "M3 4h10M3 8h10M3 12h10")}
    </div>
  </div>
</div>
<div class="stepper">
  <div id="run" hidden>
    <div id="tape" tabindex="0" role="slider" aria-valuemin="0" aria-label="${say("Symbols read", "Symboles lus")}"></div>
    <p class="situation">
      <span class="caption">${say("Active states", "États actifs")}</span><span id="active"></span><span id="count"></span>
    </p>
    <p id="verdict" role="status"></p>
  </div>
  <div class="controls">
    <input id="word" type="text" spellcheck="false" autocomplete="off" autocapitalize="off" aria-label="${say("Word", "Mot")}"
      placeholder="${say("Type a word, then Enter to step", "Tapez un mot, puis Entrée")}">
    <div class="buttons">
      ${button("first", say("Start (Home)", "Début (Origine)"), "M4 3v10M12 3L7 8l5 5")}
      ${button("back", say("Back (←)", "Reculer (←)"), "M10.5 3l-5 5 5 5")}
      ${button("forward", say("Forward (→)", "Avancer (→)"), "M5.5 3l5 5-5 5")}
      ${button("last", say("End (End)", "Fin (Fin)"), "M12 3v10M4 3l5 5-5 5")}
    </div>
  </div>
</div>`;
}

function view(value: string, label: string): string {
  return `<label><input type="radio" name="view" value="${value}">${label}</label>`;
}

function button(id: string, label: string, icon: string): string {
  return `<button id="${id}" title="${label}" aria-label="${label}">
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d="${icon}"/></svg></button>`;
}
