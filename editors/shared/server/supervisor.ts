// WebAssembly cannot be interrupted, so the way to stop it is to start it again. This keeps all that
// a new worker must be told, and a client sees one server that never ends.

import type * as lsp from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CANCELLED, type Failure, OVERTAKEN, REFUSED, toBase64 } from "../requests";
import { say } from "../wording";
import type { FromWorker, ToWorker } from "./worker";

export interface Message {
  jsonrpc: string;
  id?: number | string | null;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: Failure;
}

export interface Thread {
  postMessage(data: ToWorker): void;
  terminate(): unknown;
}

export type StartThread = (onEvent: (event: FromWorker) => void) => Thread;

export interface Client {
  receive(message: Message): void;
  log(line: string): void;
  /** One job has been running for a while, or no longer is. */
  onBusy(isBusy: boolean): void;
  /** The server keeps dying on this text. The next edit starts it again. */
  onGivenUp(): void;
  /** Answer with `putFile` if the file is new, or has changed. */
  onWantFile(uri: string): void;
}

/** A job that has run this long is shown, and is dropped if the text changes. */
const PATIENCE_MS = 1000;
/** A worker that is idle answers at once. One that the browser has ended says nothing. */
const SILENCE_MS = 3000;
const MOST_DEATHS = 3;

export function browserThread(url: string): StartThread {
  return (onEvent) => {
    const worker = new Worker(url);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      onEvent(data);
    };
    worker.onerror = (error) => {
      onEvent({ died: error.message });
    };
    return worker;
  };
}

export class Supervisor {
  private thread?: Thread;
  /** Counts the workers, so that what an old one says or is told can be left out. */
  private generation = 0;
  /** What set the server up, by method. */
  private readonly setup = new Map<string, Message>();
  private readonly documents = new Map<string, TextDocument>();
  private readonly files = new Map<string, string>();
  private readonly pending = new Set<Message["id"]>();
  private job?: { timer: ReturnType<typeof setTimeout>; isLong: boolean; isOutdated: boolean };
  private hasSpoken = false;
  private watchdog?: ReturnType<typeof setTimeout>;
  /** These two hold until the next edit. */
  private isStopped = false;
  private deaths = 0;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly startThread: StartThread,
    private readonly client: Client,
  ) {
    this.start();
  }

  send(message: Message): void {
    const { id, method } = message;
    if (method === undefined) {
      const [generation, own] = String(id).split(":").map(Number);
      if (generation === this.generation) this.post({ ...message, id: own });
    } else if (method === "exit") {
      this.end();
    } else if (id === undefined) {
      this.notify(message);
    } else {
      if (method === "initialize") this.setup.set(method, withoutLastingCapabilities(message));
      this.pending.add(id);
      if (this.thread) this.post(this.setup.get(method) ?? message);
      else this.failPending(REFUSED);
    }
  }

  /** Without bytes, the file is gone. */
  putFile(uri: string, bytes?: Uint8Array): void {
    const base64 = bytes && toBase64(bytes);
    if (base64 === this.files.get(uri)) return;
    if (base64 === undefined) this.files.delete(uri);
    else this.files.set(uri, base64);
    this.post({ method: "$/file", params: { uri, base64 } });
  }

  /** What was being checked is then reported as not checked. */
  stopWork(): void {
    this.isStopped = true;
    this.restart(CANCELLED);
  }

  end(): void {
    this.thread?.terminate();
    this.thread = undefined;
    this.generation++;
    this.hear(false);
    this.endJob();
  }

  private notify(message: Message): void {
    const isEdit = this.remember(message);
    if (isEdit && this.isStopped) this.post({ method: "$/stopped", params: false });
    if (isEdit) [this.isStopped, this.deaths] = [false, 0];
    if (isEdit && this.job) this.job.isOutdated = true;
    if (isEdit && (!this.thread || this.job?.isLong)) this.restart(OVERTAKEN);
    else this.post(message);
  }

  /** Gives whether a text has changed. */
  private remember(message: Message): boolean {
    const { method = "", params } = message;
    if (method === "textDocument/didOpen") {
      const { uri, languageId, version, text } = (params as lsp.DidOpenTextDocumentParams)
        .textDocument;
      this.documents.set(uri, TextDocument.create(uri, languageId, version, text));
    } else if (method === "textDocument/didChange") {
      const { textDocument, contentChanges } = params as lsp.DidChangeTextDocumentParams;
      const document = this.documents.get(textDocument.uri);
      if (document) TextDocument.update(document, contentChanges, textDocument.version);
    } else if (method === "textDocument/didClose") {
      this.documents.delete((params as lsp.DidCloseTextDocumentParams).textDocument.uri);
    } else {
      if (method === "initialized") this.setup.set(method, message);
      if (method.startsWith("workspace/didChange")) {
        this.setup.set(
          method.endsWith("Folders") ? `${method} ${this.setup.size}` : method,
          message,
        );
      }
      return false;
    }
    return true;
  }

  private restart(code: number): void {
    this.end();
    this.failPending(code);
    this.start();
  }

  private start(): void {
    const generation = this.generation;
    this.thread = this.startThread((event) => {
      if (generation === this.generation) this.onEvent(event);
    });
    this.thread.postMessage(this.module);
    this.post({ method: "$/stopped", params: this.isStopped });
    for (const [uri, base64] of this.files)
      this.post({ method: "$/file", params: { uri, base64 } });
    for (const message of this.setup.values()) this.post(message);
    for (const document of this.documents.values()) {
      const { uri, languageId, version } = document;
      const textDocument = { uri, languageId, version, text: document.getText() };
      this.post({ method: "textDocument/didOpen", params: { textDocument } });
    }
  }

  private onEvent(event: FromWorker): void {
    this.hear(true);
    if ("message" in event) this.receive(JSON.parse(event.message) as Message);
    else if ("log" in event) this.client.log(event.log);
    else if ("died" in event) this.onDeath(event.died);
    else if (event.isWorking) this.startJob();
    else this.endJob();
  }

  private receive(message: Message): void {
    const { id, method, params } = message;
    if (method === "$/wantFile") {
      this.client.onWantFile((params as { uri: string }).uri);
    } else if (method !== undefined) {
      this.client.receive(
        id === undefined ? message : { ...message, id: `${this.generation}:${id}` },
      );
    } else if (this.pending.delete(id)) {
      this.client.receive(message);
    }
  }

  private startJob(): void {
    const timer = setTimeout(() => {
      if (this.job?.isOutdated) {
        this.restart(OVERTAKEN);
      } else if (this.job) {
        this.job.isLong = true;
        this.client.onBusy(true);
      }
    }, PATIENCE_MS);
    this.job = { timer, isLong: false, isOutdated: false };
  }

  private endJob(): void {
    clearTimeout(this.job?.timer);
    if (this.job?.isLong) this.client.onBusy(false);
    this.job = undefined;
  }

  private onDeath(cause: string): void {
    this.client.log(cause);
    // If it dies once more, the long check may be what it dies of.
    this.isStopped ||= this.deaths > 0;
    if (++this.deaths < MOST_DEATHS) {
      this.restart(REFUSED);
      return;
    }
    this.end();
    this.failPending(REFUSED);
    this.client.onGivenUp();
  }

  private failPending(code: number): void {
    const message = say(
      "The server stopped before it answered.",
      "Le serveur s'est arrêté avant de répondre.",
    );
    const ids = [...this.pending];
    this.pending.clear();
    for (const id of ids) this.client.receive({ jsonrpc: "2.0", id, error: { code, message } });
  }

  private post(message: Omit<Message, "jsonrpc">): void {
    this.thread?.postMessage(JSON.stringify(message));
    if (!this.hasSpoken || this.job) return;
    this.watchdog ??= setTimeout(() => {
      this.onDeath("the worker does not answer");
    }, SILENCE_MS);
  }

  private hear(hasSpoken: boolean): void {
    clearTimeout(this.watchdog);
    [this.watchdog, this.hasSpoken] = [undefined, hasSpoken];
  }
}

/** A worker that is ended would leave a progress bar open, and a pull of diagnostics unanswered. */
function withoutLastingCapabilities(initialize: Message): Message {
  const params = JSON.parse(JSON.stringify(initialize.params)) as lsp.InitializeParams;
  delete params.capabilities.textDocument?.diagnostic;
  delete params.capabilities.window?.workDoneProgress;
  return { ...initialize, params };
}
