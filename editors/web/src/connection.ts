// Monaco's own language client, joined to the server. What that client lacks is added here: edits that
// the server applies, its messages, and our own requests.

import * as monaco from "monaco-editor/editor";
import { MonacoLspClient } from "monaco-lsp-client";
import type * as lsp from "vscode-languageserver-protocol";
import {
  CLIENT_COMMANDS,
  isDropped,
  type Offered,
  REFUSED,
  type Request,
} from "../../shared/requests";
import {
  browserThread,
  type Client,
  type Message,
  Supervisor,
} from "../../shared/server/supervisor";
import { rangeOf } from "./editor";
import { notify } from "./notices";
import { language } from "./preferences";

export interface Listener extends Pick<Client, "onBusy" | "onGivenUp" | "onWantFile"> {
  onDiagnostics(params: lsp.PublishDiagnosticsParams): void;
}

/** Monaco shows why a rename failed, and would only log the others. */
const ASKED_BY_USER = ["codeAction/resolve", "workspace/executeCommand"];

export class Connection {
  readonly supervisor: Supervisor;
  readonly offered: Promise<Offered>;
  private toMonaco?: (message: never) => void;
  /** What to do with the answer to each request, Monaco's and ours. */
  private readonly waiting = new Map<Message["id"], (answer: Message) => void>();
  private lastId = 0;

  constructor(
    module: WebAssembly.Module,
    private readonly listener: Listener,
  ) {
    this.supervisor = new Supervisor(module, browserThread(WORKERS.server), {
      ...listener,
      receive: (message) => {
        this.receive(message);
      },
      log: console.warn,
    });
    this.offered = new Promise((resolve) => {
      const transport = {
        state: {
          value: { state: "open" as const },
          onChange: () => ({ dispose: () => undefined }),
        },
        setListener: (toMonaco?: (message: never) => void) => {
          this.toMonaco = toMonaco;
        },
        send: (message: unknown) => {
          this.sendForMonaco(message as Message, resolve);
          return Promise.resolve();
        },
      };
      new MonacoLspClient(transport, { allowedLocalCommands: CLIENT_COMMANDS });
    });
  }

  readonly request: Request = async (method, params) => {
    await this.offered;
    const { result, error } = await new Promise<Message>((resolve) => {
      const id = `own ${++this.lastId}`;
      this.waiting.set(id, resolve);
      this.supervisor.send({ jsonrpc: "2.0", id, method, params });
    });
    if (error) throw Object.assign(new Error(), error);
    return result as never;
  };

  private sendForMonaco(message: Message, onOffered: (offered: Offered) => void): void {
    const { id, method = "" } = message;
    if (method === "initialize") complete(message.params as lsp.InitializeParams);
    if (id !== undefined && method) {
      this.waiting.set(id, (answer) => {
        if (answer.error?.code === REFUSED && ASKED_BY_USER.includes(method))
          notify(answer.error.message);
        this.toMonaco?.(forMonaco(message, answer) as never);
        if (method !== "initialize") return;
        const { nerode } = (answer.result as lsp.InitializeResult).capabilities.experimental as {
          nerode: Offered;
        };
        // By then Monaco has opened its documents.
        setTimeout(onOffered, 0, nerode);
      });
    }
    this.supervisor.send(message);
  }

  private receive(message: Message): void {
    const { id, method, params } = message;
    if (method === undefined) {
      this.waiting.get(id)?.(message);
      this.waiting.delete(id);
    } else if (method === "workspace/applyEdit") {
      const applied = apply((params as lsp.ApplyWorkspaceEditParams).edit);
      this.supervisor.send({ jsonrpc: "2.0", id, result: { applied } });
    } else if (method === "window/showMessage") {
      notify((params as lsp.ShowMessageParams).message);
    } else {
      if (method === "textDocument/publishDiagnostics") {
        const published = params as lsp.PublishDiagnosticsParams;
        this.listener.onDiagnostics(published);
        if (isClosed(published)) return;
      }
      this.toMonaco?.(message as never);
    }
  }
}

function complete(params: lsp.InitializeParams): void {
  const { capabilities } = params;
  params.locale = language;
  // Monaco asks for hints again when a long check ends, and not for lenses.
  params.initializationOptions = { assertionMarks: "hint" };
  capabilities.experimental = { nerode: { commands: CLIENT_COMMANDS } };
  capabilities.workspace = {
    ...capabilities.workspace,
    applyEdit: true,
    workspaceEdit: { documentChanges: true },
  };
  capabilities.textDocument = { ...capabilities.textDocument, rename: { prepareSupport: true } };
}

function isClosed(document?: { uri: string }): boolean {
  return document !== undefined && !monaco.editor.getModel(monaco.Uri.parse(document.uri));
}

/**
 * Monaco throws on any error, and on an answer about a document that has closed since it asked.
 * It also drops a code action that has no kind.
 */
function forMonaco({ method = "", params }: Message, answer: Message): Message {
  const { jsonrpc, id, result, error } = answer;
  const { textDocument } = (params ?? {}) as Partial<lsp.TextDocumentPositionParams>;
  if (isClosed(textDocument) || (error && (isDropped(error) || !/rename/i.test(method)))) {
    return { jsonrpc, id, result: method === "codeAction/resolve" ? params : null };
  }
  if (method !== "textDocument/codeAction" || !result) return answer;
  return {
    ...answer,
    result: (result as lsp.CodeAction[]).map((action) => ({ kind: "refactor", ...action })),
  };
}

/** As one step of undo, and only to the version that it was made for. */
function apply({ documentChanges = [] }: lsp.WorkspaceEdit): boolean {
  const [change, ...others] = documentChanges as lsp.TextDocumentEdit[];
  const model = change && monaco.editor.getModel(monaco.Uri.parse(change.textDocument.uri));
  if (!model || others.length > 0 || model.getVersionId() !== change.textDocument.version)
    return false;
  const edits = (change.edits as lsp.TextEdit[]).map(({ range, newText }) => ({
    range: rangeOf(range),
    text: newText,
  }));
  model.pushStackElement();
  model.pushEditOperations(null, edits, () => null);
  model.pushStackElement();
  return true;
}
