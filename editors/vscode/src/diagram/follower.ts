import * as vscode from "vscode";
import { isOvertaken, messageOf, reportFailure } from "../notify";
import type { Target } from "../protocol";
import type { Server } from "../server";
import { cursorTarget, documentOf, isAutomata, type Subject, targetIn } from "../target";
import type { FromPage, Question, Scene, ToPage } from "./messages";

/** A keystroke is an edit and then a move of the cursor: this makes one request of the two. */
const SETTLE_MS = 15;

/** Keeps an open panel in step with the cursor, the text and the page's own controls. */
export class Follower implements vscode.Disposable {
  private target?: Target;
  /** Unknown until the page has loaded. */
  private question?: Question;
  private heldBack?: ToPage;
  private scene: Scene = {};
  private pending?: vscode.CancellationTokenSource;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly server: Server,
  ) {
    const followEditor = (editor: vscode.TextEditor | undefined) => {
      if (isAutomata(editor) && editor === vscode.window.activeTextEditor)
        this.follow(targetIn(editor));
    };
    const refresh = () => {
      this.refresh();
    };
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor(followEditor),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        followEditor(textEditor);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (!this.isAbout(document)) return;
        // With no cursor to follow, a position would drift as the text moves. A name does not.
        const isTyped = document === vscode.window.activeTextEditor?.document;
        this.follow((isTyped ? undefined : this.scene.diagram?.target) ?? this.target);
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (this.isAbout(document)) this.follow(undefined);
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("nerode")) refresh();
      }),
      vscode.window.onDidChangeVisibleTextEditors(refresh),
      server.onDidChange(refresh),
      panel.onDidChangeViewState(refresh),
      panel.webview.onDidReceiveMessage((message: FromPage) => {
        if (message.type === "ask") this.answer(message);
        else this.reveal(message.state).catch(reportFailure);
      }),
    );
  }

  follow(target: Target | undefined): void {
    if (target?.textDocument.uri !== this.target?.textDocument.uri) this.scene = {};
    this.target = target;
    this.refresh();
  }

  run(word: string | undefined): void {
    const message: ToPage = { type: "run", word };
    if (this.question) this.post(message);
    else this.heldBack = message;
  }

  subject(): Subject | undefined {
    return this.target && { ...this.target, view: this.question?.view };
  }

  dispose(): void {
    this.pending?.cancel();
    this.listeners.dispose();
  }

  private isAbout(document: vscode.TextDocument): boolean {
    return document.uri.toString() === this.target?.textDocument.uri;
  }

  private answer({ view, word }: Question): void {
    if (word !== this.question?.word) this.scene.run = undefined;
    this.question = { view, word };
    if (this.heldBack) this.post(this.heldBack);
    this.heldBack = undefined;
    this.refresh();
  }

  private refresh(): void {
    // A restored panel has no target, and may come back before the editors do.
    this.target ??= cursorTarget();
    this.pending?.cancel();
    const { token } = (this.pending = new vscode.CancellationTokenSource());
    const update = async () => {
      const scene = await this.fetch(token);
      if (token.isCancellationRequested) return;
      if (scene) this.post({ type: "show", ...(this.scene = scene) });
      else this.refresh();
    };
    if (!this.question || !this.panel.visible) return;
    setTimeout(() => {
      if (!token.isCancellationRequested) void update();
    }, SETTLE_MS);
  }

  /** The scene to show, or nothing if an edit came in between. */
  private async fetch(token: vscode.CancellationToken): Promise<Scene | undefined> {
    const [subject, word] = [this.subject(), this.question?.word];
    if (!subject) return {};
    let scene = this.scene;
    try {
      const diagram = await this.server.request("nerode/diagram", subject, token);
      scene = { diagram };
      if (!word) return scene;
      const run = await this.server.request("nerode/run", { ...subject, word }, token);
      return run.version === diagram.version ? { diagram, run } : undefined;
    } catch (error) {
      return isOvertaken(error) ? undefined : { ...scene, problem: messageOf(error) };
    }
  }

  private async reveal(id: string): Promise<void> {
    const range = this.scene.diagram?.states.find((state) => state.id === id)?.range;
    const document = this.target && documentOf(this.target);
    if (!range || !document) return;
    const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    const aside =
      this.panel.viewColumn === vscode.ViewColumn.One
        ? vscode.ViewColumn.Two
        : vscode.ViewColumn.One;
    const start = new vscode.Position(range.start.line, range.start.character);
    await vscode.window.showTextDocument(document, {
      viewColumn: shown?.viewColumn ?? aside,
      selection: new vscode.Range(start, start),
    });
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}
