// The diagram beside the text. It decides nothing about automata: it shows what the server answers.

import type { Diagram, Gesture, Gestured, Run, Target, View } from "../protocol";
import { type Failure, failureOf, OVERTAKEN, type Subject } from "../requests";
import { say } from "../wording";
import { copy } from "./clipboard";
import { element, setStatus, setText } from "./dom";
import { Editing, type Send } from "./editing";
import { frame } from "./frame";
import { Graphviz } from "./graphviz";
import type { Choices, Host } from "./host";
import { listenToKeys } from "./keyboard";
import { Menu } from "./menu";
import { Picture } from "./picture";
import { listenToPointers } from "./pointer";
import { Stepper } from "./stepper";

/** A keystroke is an edit and then a move of the cursor: this makes one request of the two. */
const SETTLE_MS = 15;

/** With a `problem`, the rest may be out of date. */
interface Scene {
  diagram?: Diagram;
  svg?: string;
  run?: Run;
  problem?: Failure;
}

export class Panel {
  private readonly views: HTMLInputElement[];
  private readonly picture: Picture;
  private readonly stepper: Stepper;
  private readonly editing: Editing;
  private readonly graphviz: Graphviz;
  private target?: Target;
  private version = 0;
  private scene: Scene = {};
  private isOutdated = false;
  private updating?: Promise<void>;
  /** Each gesture waits for the picture of the one before. */
  private gestures = Promise.resolve<unknown>(undefined);
  /** The version that each of our own gestures led to, from the one that it was made on. */
  private readonly successors = new Map<number, number>();

  /** A page can have one panel. */
  constructor(
    root: HTMLElement,
    private readonly host: Host,
    saved?: Choices,
  ) {
    root.classList.add("diagram");
    root.innerHTML = frame();
    this.views = [...element("views").querySelectorAll("input")];
    this.graphviz = new Graphviz(() => host.startGraphviz());
    this.picture = new Picture();
    this.stepper = new Stepper(
      () => void this.refresh(),
      (moment) => {
        this.picture.light(moment);
      },
    );
    this.editing = new Editing(this.picture, {
      begin: () => this.begin(),
      reveal: (position, takesFocus) => {
        if (this.target) host.reveal(this.target.textDocument.uri, position, takesFocus);
      },
      undo: (isRedo) => {
        if (this.target) host.undo(this.target.textDocument.uri, isRedo);
      },
      copy: (format) => copy(host.request, this.subject, format),
    });
    const menu = new Menu(this.picture, this.editing);
    listenToPointers(this.picture, this.editing, menu);
    listenToKeys(this.picture, this.editing);
    element("views").onchange = () => void this.refresh();
    element("write-out").onclick = () => {
      this.editing.writeOut();
    };
    this.choose(saved ?? {});
    this.show({});
  }

  /** The target has a name in the place of a position, once the diagram is there. */
  get choices(): Choices {
    return { view: this.view, word: this.stepper.word, target: this.scene.diagram?.target };
  }

  /** They show with the next picture. */
  choose({ view = "written", word = "" }: Partial<Choices>): void {
    [this.view, this.stepper.word] = [view, word];
  }

  get subject(): Subject | undefined {
    return this.target && { ...this.target, view: this.view };
  }

  /** The cursor has moved, in a document at that version. */
  follow(target: Target | undefined, version: number): void {
    if (target?.textDocument.uri !== this.target?.textDocument.uri) {
      this.scene = {};
      this.successors.clear();
    }
    [this.target, this.version] = [target, version];
    void this.refresh();
  }

  /** With no cursor to follow, a position would drift as the text moves. A name does not. */
  textChanged(version: number): void {
    this.follow(
      this.target?.position ? (this.scene.diagram?.target ?? this.target) : this.target,
      version,
    );
  }

  /** Steps through a word or, without one, lets the user type it. */
  run(word: string | undefined): void {
    if (word === undefined) {
      this.stepper.prompt();
    } else {
      this.view = "written";
      this.stepper.start(word);
    }
  }

  /** Settles once the picture is up to date. */
  refresh(): Promise<void> {
    this.isOutdated = true;
    return (this.updating ??= this.update());
  }

  private get view(): View {
    return this.views.find((input) => input.checked)?.value as View;
  }

  private set view(view: View) {
    for (const input of this.views) input.checked = input.value === view;
  }

  /** Nothing changes until the new picture is ready, and then everything does at once. */
  private async update(): Promise<void> {
    element("stage").ariaBusy = "true";
    const isOutdated = () => this.isOutdated;
    while (isOutdated()) {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      this.isOutdated = false;
      this.host.onChoices({ view: this.view, word: this.stepper.word, target: this.target });
      const scene = await this.fetch(isOutdated);
      this.isOutdated ||= scene.problem?.code === OVERTAKEN;
      if (!isOutdated()) this.show(scene);
    }
    element("stage").ariaBusy = "false";
    this.updating = undefined;
  }

  private async fetch(isOutdated: () => boolean): Promise<Scene> {
    const [subject, word] = [this.subject, this.stepper.word];
    let scene: Scene = { diagram: this.scene.diagram, svg: this.scene.svg };
    if (!subject) return {};
    try {
      const diagram = await this.host.request("nerode/diagram", { ...subject, drawing: true });
      scene = {
        diagram,
        svg: diagram.drawing?.svg ?? (await this.graphviz.draw(diagram.dot, isOutdated)),
      };
      if (!word) return scene;
      const run = await this.host.request("nerode/run", { ...subject, word });
      this.isOutdated ||= run.version !== diagram.version;
      return { ...scene, run };
    } catch (error) {
      const problem = failureOf(error);
      return problem.data?.reason === "noTarget" ? {} : { ...scene, problem };
    }
  }

  private show(scene: Scene): void {
    const { diagram, svg, run, problem } = (this.scene = scene);
    setText("name", diagram?.name ?? "");
    setText("summary", diagram?.summary ?? "");
    setStatus("problem", problem?.message ?? "");
    element("stage").classList.toggle("stale", Boolean(problem));
    element("empty").hidden = Boolean(diagram?.states.length ?? 0) || Boolean(problem);
    setText(
      "empty",
      this.target && diagram?.editable !== false
        ? say(
            "Double-click here to add a first state, or press N. Then drag from its rim to add a transition.",
            "Double-cliquez ici pour ajouter un premier état, ou appuyez sur N. Tirez ensuite depuis son bord pour ajouter une transition.",
          )
        : say(
            "Put the cursor in an automaton or a definition to see it here.",
            "Placez le curseur dans un automate ou une définition pour en voir le diagramme.",
          ),
    );
    element("write-out").hidden = diagram?.editable !== false || Boolean(problem);
    this.picture.show(diagram, svg);
    this.editing.setEnabled(Boolean(this.target) && !problem && diagram?.editable !== false);
    this.stepper.show(run);
  }

  /** A gesture is about the picture that was there when it began. */
  private begin(): Send {
    const { diagram } = this.scene;
    const [subject, began] = [
      diagram ? { ...diagram.target, view: diagram.view } : this.subject,
      diagram?.version ?? this.version,
    ];
    const send = async (gesture: Gesture): Promise<Gestured> => {
      if (!subject) throw new Error("there is no document");
      let version = began;
      for (
        let next: number | undefined = version;
        next !== undefined;
        next = this.successors.get(next)
      )
        version = next;
      const outcome = await this.host.request("nerode/gesture", { ...subject, version, gesture });
      [this.target, this.view] = [outcome.target, "written"];
      await this.refresh();
      const shown = this.scene.diagram?.version ?? this.version;
      if (shown > version) this.successors.set(version, shown);
      return outcome;
    };
    return (gesture) => {
      const outcome = this.gestures.then(() => send(gesture));
      this.gestures = outcome.catch(() => undefined);
      return outcome;
    };
  }
}
