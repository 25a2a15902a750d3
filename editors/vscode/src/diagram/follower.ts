import * as vscode from "vscode";
import type { Choices } from "../../../shared/diagram/host";
import type { Target } from "../../../shared/protocol";
import { failureOf, type Subject } from "../../../shared/requests";
import type { FromPage, ToPage } from "../../webview/messages";
import { reportFailure } from "../notify";
import type { Server } from "../server";
import { cursorTarget, documentAt, isAutomata, targetIn } from "../target";

/** Tells an open panel of the cursor and the text, and does what it asks. */
export class Follower implements vscode.Disposable {
  /** Where the cursor last was. */
  private target?: Target;
  private choices?: Choices;
  private isReady = false;
  private heldBack?: ToPage;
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
      // A restored panel has no target, and may come back before the editors do.
      if (this.target) this.post({ type: "refresh" });
      else this.follow(cursorTarget());
    };
    let wasVisible = panel.visible;
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor(followEditor),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        followEditor(textEditor);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!this.isAbout(document) || contentChanges.length === 0) return;
        if (document === vscode.window.activeTextEditor?.document) this.follow(this.target);
        else this.post({ type: "changed", version: document.version });
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (this.isAbout(document)) this.follow(undefined);
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("nerode")) refresh();
      }),
      vscode.window.onDidChangeVisibleTextEditors(refresh),
      server.onDidChange(refresh),
      panel.onDidChangeViewState(() => {
        if (panel.visible && !wasVisible) this.follow(this.target);
        wasVisible = panel.visible;
      }),
      panel.webview.onDidReceiveMessage((message: FromPage) => {
        this.obey(message).catch(reportFailure);
      }),
    );
  }

  follow(target: Target | undefined): void {
    this.target = target;
    this.post({
      type: "follow",
      target,
      version: (target && documentAt(target.textDocument.uri)?.version) ?? 0,
    });
  }

  run(word: string | undefined): void {
    this.heldBack = { type: "run", word };
    if (this.isReady) void this.panel.webview.postMessage(this.heldBack);
  }

  subject(): Subject | undefined {
    return this.choices?.target && { ...this.choices.target, view: this.choices.view };
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private isAbout(document: vscode.TextDocument): boolean {
    return document.uri.toString() === this.target?.textDocument.uri;
  }

  private async obey(message: FromPage): Promise<void> {
    if (message.type === "ready") {
      if (this.heldBack && !this.isReady) void this.panel.webview.postMessage(this.heldBack);
      this.isReady = true;
      this.follow(this.target ?? cursorTarget());
    } else if (message.type === "choices") {
      this.choices = message.choices;
    } else if (message.type === "request") {
      const answer = await this.server.request(message.method, message.params as never).then(
        (result) => ({ result }),
        (error: unknown) => ({ failure: failureOf(error) }),
      );
      await this.panel.webview.postMessage({
        type: "answer",
        id: message.id,
        ...answer,
      } satisfies ToPage);
    } else if (message.type === "reveal") {
      const at = new vscode.Position(message.position.line, message.position.character);
      await this.showText(message.uri, {
        selection: new vscode.Range(at, at),
        preserveFocus: !message.takesFocus,
      });
      this.follow({ textDocument: { uri: message.uri }, position: message.position });
    } else {
      // Only the editor that has the focus can undo.
      const shown = this.choices?.target;
      await this.showText(message.uri, {});
      await vscode.commands.executeCommand(message.isRedo ? "redo" : "undo");
      this.panel.reveal();
      this.follow(shown);
    }
  }

  private async showText(uri: string, options: vscode.TextDocumentShowOptions): Promise<void> {
    const document =
      documentAt(uri) ?? (await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)));
    const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    const aside =
      this.panel.viewColumn === vscode.ViewColumn.One
        ? vscode.ViewColumn.Two
        : vscode.ViewColumn.One;
    await vscode.window.showTextDocument(document, {
      viewColumn: shown?.viewColumn ?? aside,
      ...options,
    });
  }

  /** A hidden panel is told where things stand when it is shown again. */
  private post(message: ToPage): void {
    if (this.isReady && this.panel.visible) void this.panel.webview.postMessage(message);
  }
}
