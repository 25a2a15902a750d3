import * as vscode from "vscode";
import { CancellationToken, State } from "vscode-languageclient/node";
import { findBinary } from "./binary";
import { Client, type Hooks } from "./client";
import { alarm, type Buttons, messageOf, NotRunning, restartButton } from "./notify";
import type { Format, Requests } from "./protocol";
import { t } from "./wording";

const MOST_CRASHES = 3;
const STOP_PATIENCE_MS = 10_000;

interface Offered {
  formats: Format[];
  importExtensions: string[];
}

/** The life of the server process, and the way to ask it things. */
export class Server {
  readonly log = vscode.window.createOutputChannel("Nerode", { log: true });
  private readonly changed = new vscode.EventEmitter<void>();
  /** It has started or stopped. */
  readonly onDidChange = this.changed.event;
  /** Each start and stop waits for the one before. */
  private client = Promise.resolve<Client | undefined>(undefined);

  constructor(
    private readonly extension: vscode.Uri,
    private readonly targetOf: Hooks["targetOf"],
  ) {}

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    await this.client;
  }

  async stop(): Promise<void> {
    const client = await this.client;
    // The client kills a server that does not stop in time.
    await client?.dispose(STOP_PATIENCE_MS).catch((error: unknown) => {
      this.log.warn(messageOf(error));
    });
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    token = CancellationToken.None,
  ): Promise<Requests[Method][1]> {
    return (await this.ready()).sendRequest(method, params, token);
  }

  async formats(): Promise<Format[]> {
    return (await this.offered()).formats;
  }

  async importExtensions(): Promise<string[]> {
    return (await this.offered()).importExtensions;
  }

  logButton(): Buttons {
    return {
      [t("Show the Log")]: () => {
        this.log.show();
      },
    };
  }

  private async offered(): Promise<Offered> {
    const experimental: unknown = (await this.ready()).initializeResult?.capabilities.experimental;
    return (experimental as { nerode: Offered }).nerode;
  }

  private async ready(): Promise<Client> {
    const client = await this.client;
    if (!client?.isRunning()) throw new NotRunning();
    return client;
  }

  private async start(): Promise<Client | undefined> {
    try {
      const binary = await findBinary(this.extension);
      this.log.info(`${binary} lsp`);
      const { log, targetOf } = this;
      const client = new Client(binary, { log, targetOf, shouldRestart: this.crashPolicy() });
      client.onDidChangeState(({ newState }) => {
        void vscode.commands.executeCommand(
          "setContext",
          "nerode.running",
          newState === State.Running,
        );
        this.changed.fire();
      });
      await client.start();
      return client;
    } catch (error) {
      this.log.error(messageOf(error), (error instanceof Error && error.cause) || "");
      const openSetting = () =>
        vscode.commands.executeCommand("workbench.action.openSettings", "nerode.server.path");
      void alarm(messageOf(error), { [t("Open the Setting")]: openSetting, ...restartButton() });
      return undefined;
    }
  }

  private crashPolicy(): () => boolean {
    let crashes = 0;
    return () => {
      if (++crashes <= MOST_CRASHES) return true;
      void alarm(new NotRunning().message, { ...restartButton(), ...this.logButton() });
      return false;
    };
  }
}
