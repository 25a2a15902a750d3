// The document that is in the editor, and the ways to put another there.

import * as monaco from "monaco-editor/editor";
import { element, make, span } from "../../shared/diagram/dom";
import { say } from "../../shared/wording";
import { asker, dialog } from "./dialogs";
import * as documents from "./documents";
import { type Editor, LANGUAGE } from "./editor";
import { examples } from "./examples";
import { textOf } from "./link";
import { forgetFailure, notify } from "./notices";
import { onChangeInAnotherTab } from "./storage";

/** A longer text is saved once typing pauses, and when the page is left. */
const SAVED_AT_ONCE = 50_000;
const PAUSE_MS = 500;

export class Desk {
  private document?: documents.Document;
  private unsaved?: ReturnType<typeof setTimeout>;
  private hasWarned = false;

  constructor(private readonly editor: Editor) {
    editor.onDidChangeModelContent(() => {
      forgetFailure();
      clearTimeout(this.unsaved);
      if ((editor.getModel()?.getValueLength() ?? 0) < SAVED_AT_ONCE) this.save();
      else
        this.unsaved = setTimeout(() => {
          this.save();
        }, PAUSE_MS);
    });
    window.addEventListener("pagehide", () => {
      this.save();
    });
    onChangeInAnotherTab((key) => {
      const [model, saved] = [editor.getModel(), documents.load(this.document?.id ?? "")];
      if (!model || !saved || key !== documents.keyOf(saved.id) || saved.text === this.text) return;
      this.document = saved;
      model.pushEditOperations(
        null,
        [{ range: model.getFullModelRange(), text: saved.text }],
        () => null,
      );
    });
  }

  get text(): string {
    return this.editor.getValue();
  }

  get fileName(): string {
    return `${this.document?.name ?? ""}.auto`;
  }

  open(name: string, text: string): void {
    this.show(documents.withText(name, text.replace(/\r\n?/g, "\n")));
  }

  /** What was there before a reload or, on a first visit, the first example. */
  resume(): void {
    const [last, [first]] = [documents.last(), examples()];
    if (last) this.show(last);
    else if (first) this.open(first.name, first.text);
  }

  /** The fragment then goes, so that a reload shows the work and not the link again. Gives whether it had a text. */
  async openLink(): Promise<boolean> {
    const fragment = location.hash;
    history.replaceState(null, "", location.pathname + location.search);
    const text = (await textOf(fragment))?.replace(/\r\n?/g, "\n");
    if (text === undefined) return false;
    const [isHandout, work] = [/^[ \t]*exercise\s/im.test(text), documents.workOn(text)];
    const openAfresh = () => {
      this.open(isHandout ? say("homework", "devoir") : say("link", "lien"), text);
    };
    if (isHandout && work) {
      this.show(work);
      notify(
        say(
          "This is your work on this sheet, as you left it.",
          "Voici votre travail sur cet énoncé, tel que vous l'avez laissé.",
        ),
        {
          [say("Start again in a new file", "Recommencer dans un nouveau fichier")]: openAfresh,
        },
      );
      return true;
    }
    const hadWork = documents.all().length > 0;
    openAfresh();
    if (hadWork)
      notify(
        say(
          "The link is open as a file of its own. Your other work is under Files.",
          "Le lien est ouvert dans un fichier à part. Vos autres travaux sont sous Fichiers.",
        ),
      );
    return true;
  }

  async chooseExample(): Promise<void> {
    const options = examples().map((value) => ({ label: value.title, value }));
    const example = await asker.pick({ text: say("Examples", "Exemples") }, options);
    if (example) this.open(example.name, example.text);
  }

  async chooseFile(): Promise<void> {
    this.save();
    const question = {
      title: say("Kept in this browser alone", "Gardés dans ce navigateur seulement"),
      text: say("Files", "Fichiers"),
    };
    const action = await dialog<() => unknown>(question, (answer) => {
      const button = (action: () => unknown, ...label: (Node | string)[]) =>
        make(
          "button",
          {
            onclick: () => {
              answer(action);
            },
          },
          ...label,
        );
      const rows = documents.all().map((file) => {
        const time = new Date(file.time).toLocaleString(document.documentElement.lang, {
          dateStyle: "medium",
          timeStyle: "short",
        });
        const row = button(
          () => {
            this.show(file);
          },
          span("", `${file.name}.auto`),
          span("detail", time),
        );
        return Object.assign(row, { ariaCurrent: String(file.id === this.document?.id) });
      });
      return [
        make("div", { className: "options" }, ...rows),
        make(
          "div",
          { className: "row" },
          button(() => this.rename(), say("Rename the open file", "Renommer le fichier ouvert")),
          button(
            () => {
              this.remove();
            },
            say("Delete it", "Le supprimer"),
          ),
        ),
      ];
    });
    await action?.();
  }

  /** For `import` lines, which name another of the user's files. */
  textAt(uri: string): string | undefined {
    const name = decodeURIComponent(uri.slice(uri.lastIndexOf("/") + 1));
    return documents
      .all()
      .find((file) => `${file.name}.auto` === name && file.id !== this.document?.id)?.text;
  }

  private async rename(): Promise<void> {
    const stem = (typed: string) => typed.trim().replace(/\.auto$/, "");
    const isFree = (name: string) =>
      /^[^/\\]+$/.test(name) && documents.all().every((file) => file.name !== name);
    const typed = await asker.input(
      { title: this.fileName, text: say("Which name?", "Quel nom ?") },
      (text) =>
        isFree(stem(text))
          ? undefined
          : say(
              "Type a name that no file has, with no slash.",
              "Saisissez un nom qu'aucun fichier ne porte, sans barre oblique.",
            ),
    );
    if (typed === undefined || !this.document) return;
    this.document = { ...this.document, name: stem(typed) };
    this.store(this.document);
  }

  private remove(): void {
    const [removed, name] = [this.document, this.fileName];
    if (!removed) return;
    documents.remove(removed);
    this.document = undefined;
    this.resume();
    notify(say(`${name} is deleted.`, `${name} est supprimé.`), {
      [say("Undo", "Annuler")]: () => {
        this.show(removed);
      },
    });
  }

  private show(file: documents.Document): void {
    this.save();
    element("notices").replaceChildren();
    this.editor.getModel()?.dispose();
    this.document = file;
    // Monaco's client puts addresses in lower case, so the name cannot be in them.
    const model = monaco.editor.createModel(
      file.text,
      LANGUAGE,
      monaco.Uri.parse(`file:///${file.id}.auto`),
    );
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    model.updateOptions({
      tabSize: 2,
      insertSpaces: true,
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    this.editor.setModel(model);
    this.store(file);
  }

  private save(): void {
    if (!this.document || this.document.text === this.text) return;
    this.document = { ...this.document, text: this.text };
    this.store(this.document);
  }

  private store(file: documents.Document): void {
    document.title = `${this.fileName} · Nerode`;
    element("file-name").textContent = this.fileName;
    const isKept = documents.save(file);
    if (!isKept && !this.hasWarned) {
      notify(
        say(
          "This browser is not keeping your work: its storage is full or turned off. Download the file before you leave.",
          "Ce navigateur ne garde pas votre travail : son stockage est plein ou désactivé. Téléchargez le fichier avant de partir.",
        ),
      );
    }
    this.hasWarned = !isKept;
    window.onbeforeunload = isKept
      ? null
      : (event) => {
          event.preventDefault();
        };
  }
}
