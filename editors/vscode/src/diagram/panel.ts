import * as vscode from "vscode";
import type { Target } from "../../../shared/protocol";
import type { Subject } from "../../../shared/requests";
import { say } from "../../../shared/wording";
import type { Server } from "../server";
import { Follower } from "./follower";
import { page } from "./page";

const VIEW_TYPE = "nerode.diagram";

/** Opens, reuses and restores the window's one diagram. */
export class DiagramPanel implements vscode.Disposable {
  private open?: { panel: vscode.WebviewPanel; follower: Follower };
  private readonly serializer = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
    deserializeWebviewPanel: (panel) => {
      if (this.open) panel.dispose();
      else this.adopt(panel);
      return Promise.resolve();
    },
  });

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {}

  preview(target: Target): void {
    this.show(target, true);
  }

  /** Steps through the target's word or, without one, lets the user type it. */
  run({ word, ...target }: Target & { word?: string }): void {
    this.show(target, false).run(word);
  }

  focusedSubject(): Subject | undefined {
    return this.open?.panel.active ? this.open.follower.subject() : undefined;
  }

  dispose(): void {
    this.serializer.dispose();
  }

  private show(target: Target, preserveFocus: boolean): Follower {
    this.open?.panel.reveal(this.open.panel.viewColumn, preserveFocus);
    const { follower } =
      this.open ??
      this.adopt(
        vscode.window.createWebviewPanel(
          VIEW_TYPE,
          say("Diagram", "Diagramme"),
          { viewColumn: vscode.ViewColumn.Beside, preserveFocus },
          { retainContextWhenHidden: true },
        ),
      );
    follower.follow(target);
    return follower;
  }

  private adopt(panel: vscode.WebviewPanel) {
    const out = vscode.Uri.joinPath(this.extension, "out");
    const follower = new Follower(panel, this.server);
    panel.iconPath = vscode.Uri.joinPath(this.extension, "media", "state.svg");
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [out] };
    panel.webview.html = page(panel.webview, out);
    panel.onDidDispose(() => {
      follower.dispose();
      this.open = undefined;
    });
    return (this.open = { panel, follower });
  }
}
