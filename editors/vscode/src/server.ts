import * as vscode from "vscode";
import { type Executable, type ServerOptions, State } from "vscode-languageclient/node";
import type { Offered, Request } from "../../shared/requests";
import type { StartThread } from "../../shared/server/supervisor";
import { say } from "../../shared/wording";
import { Client, type Hooks } from "./client";
import { alarm, type Buttons, messageOf, NotRunning, restartButton } from "./notify";
import { compileServer, connect } from "./wasm";

const MOST_CRASHES = 3;
const STOP_PATIENCE_MS = 10_000;

/** What differs between VS Code on a desktop and on the web. */
export interface Platform {
  findBinary(log: vscode.LogOutputChannel): Promise<Executable | undefined>;
  startThread: StartThread;
}

/** The life of the server, and the way to ask it things. */
export class Server {
  readonly log = vscode.window.createOutputChannel("Nerode", { log: true });
  private readonly changed = new vscode.EventEmitter<void>();
  /** It has started or stopped. */
  readonly onDidChange = this.changed.event;
  /** Each start and stop waits for the one before. */
  private client = Promise.resolve<Client | undefined>(undefined);

  constructor(
    private readonly extension: vscode.Uri,
    private readonly platform: Platform,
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

  readonly request: Request = async (method, params) =>
    (await this.ready()).sendRequest(method, params);

  logButton(): Buttons {
    return {
      [say("Show the Log", "Afficher le journal")]: () => {
        this.log.show();
      },
    };
  }

  async offered(): Promise<Offered> {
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
      const { log, targetOf } = this;
      const client = new Client(await this.findServer(), {
        log,
        targetOf,
        shouldRestart: this.crashPolicy(),
      });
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
      void alarm(messageOf(error), {
        [say("Open the Setting", "Ouvrir le paramètre")]: openSetting,
        ...restartButton(),
      });
      return undefined;
    }
  }

  private async findServer(): Promise<ServerOptions> {
    const binary = await this.platform.findBinary(this.log);
    this.log.info(binary ? `${binary.command} lsp` : "WebAssembly");
    if (binary) return binary;
    const module = await compileServer(this.extension).then(undefined, (cause: unknown) => {
      throw new Error(
        say(
          "Nerode's server was not found. Reinstall the extension, put nerode on your PATH, or name the program in the setting nerode.server.path.",
          "Le serveur de Nerode est introuvable. Réinstallez l'extension, placez nerode dans le PATH, ou indiquez le programme dans le paramètre nerode.server.path.",
        ),
        { cause },
      );
    });
    return () => Promise.resolve(connect(module, this.platform.startThread, this.log));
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
