import type { Arrow, State } from "../protocol";
import { say } from "../wording";
import { centreOf, element, make, onKeys, type Point, putAt, span } from "./dom";
import type { Editing } from "./editing";
import { editingKeys } from "./keyboard";
import type { Picture } from "./picture";

interface Item {
  label: string;
  key?: string;
  isChecked?: boolean;
  run?: () => unknown;
}

/** What can be done to a state, to an arrow, or to the whole picture. */
export class Menu {
  private readonly list = make("div", { id: "menu", role: "menu", hidden: true });

  constructor(
    private readonly picture: Picture,
    private readonly editing: Editing,
  ) {
    const { list } = this;
    element("stage").append(list);
    const step = (by: number) => () => {
      const items = [...list.querySelectorAll("button")];
      items
        .at((items.indexOf(document.activeElement as HTMLButtonElement) + by) % items.length)
        ?.focus();
    };
    const close = () => {
      element("canvas").focus();
    };
    onKeys(list, { ArrowDown: step(1), ArrowUp: step(-1), Escape: close, Tab: close });
    list.onmousedown = list.oncontextmenu = (event: Event) => {
      event.preventDefault();
    };
    list.addEventListener("focusout", ({ relatedTarget }) => {
      list.hidden = !list.contains(relatedTarget as Node | null);
    });
    // Not every system makes a context menu of these keys.
    onKeys(element("canvas"), {
      "Shift+F10": () => {
        this.open(picture.chosen);
      },
    });
    element("more").ariaHasPopup = "menu";
    element("more").onclick = () => {
      this.open(picture.chosen, undefined, centreOf(element("more")));
    };
  }

  /** `point` is where the pointer is, if that is what opened it. */
  open(part: State | Arrow | undefined, point?: Point, corner = point): void {
    this.editing.finish();
    this.picture.choose(part, false);
    const groups = [this.ownItems(part), part && point ? [] : this.commonItems(point)];
    const shown = groups
      .map((items) => items.filter(({ run }) => run).map((item) => this.button(item)))
      .filter((items) => items.length > 0);
    this.list.replaceChildren(
      ...shown.flatMap((items, index) => (index > 0 ? [make("hr"), ...items] : items)),
    );
    if (shown.length === 0) return;
    this.list.hidden = false;
    putAt(this.list, corner ?? (part ? this.picture.pointOf(part) : centreOf(element("canvas"))));
    this.list.querySelector("button")?.focus();
  }

  private ownItems(part: State | Arrow | undefined): Item[] {
    if (!part) return [];
    const keys = editingKeys(this.picture, this.editing);
    const item = (label: string, key: string, isChecked?: boolean) => ({
      label,
      key,
      isChecked,
      run: keys[key],
    });
    const remove = { ...item(say("Delete", "Supprimer"), "Delete"), key: say("Del", "Suppr") };
    if (!("name" in part))
      return [
        item(say("Relabel", "Changer l'étiquette"), "F2"),
        item(say("Redirect", "Rediriger"), "r"),
        remove,
      ];
    return [
      item("Initial", "i", part.initial),
      item("Final", "f", part.final),
      item(say("Rename", "Renommer"), "F2"),
      item(say("Add a transition", "Ajouter une transition"), "t"),
      item(say("Move", "Déplacer"), "m"),
      remove,
    ];
  }

  private commonItems(point: Point | undefined): Item[] {
    const { editing, picture } = this;
    const [isDrawn, isEnabled] = [Boolean(picture.diagram?.states.length), editing.isEnabled];
    const when = (condition: boolean, run: () => void) => (condition ? run : undefined);
    return [
      {
        label: say("New state", "Nouvel état"),
        key: "n",
        run: when(isEnabled, () => {
          editing.addState(point);
        }),
      },
      {
        label: say("Lay out again", "Refaire la disposition"),
        run: when(isEnabled && isDrawn, () => {
          editing.layOut();
        }),
      },
      {
        label: say("Undo", "Annuler"),
        key: "Ctrl+Z",
        run: when(isEnabled, () => {
          editing.document.undo(false);
        }),
      },
      {
        label: say("Write out as a block", "Écrire en bloc"),
        run: when(picture.diagram?.editable === false, () => {
          editing.writeOut();
        }),
      },
      {
        label: say("Copy as PNG", "Copier en PNG"),
        run: when(isDrawn, () => {
          editing.copy("png");
        }),
      },
      {
        label: say("Copy as TikZ", "Copier en TikZ"),
        run: when(isDrawn, () => {
          editing.copy("tikz");
        }),
      },
    ];
  }

  private button({ label, key = "", isChecked, run }: Item): HTMLElement {
    const role =
      isChecked === undefined
        ? { role: "menuitem" }
        : { role: "menuitemcheckbox", ariaChecked: String(isChecked) };
    const onclick = () => {
      element("canvas").focus();
      run?.();
    };
    return make(
      "button",
      { ...role, tabIndex: -1, onclick },
      span("", label),
      make("kbd", { ariaHidden: "true" }, key.length === 1 ? key.toUpperCase() : key),
    );
  }
}
