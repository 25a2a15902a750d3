import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import type { Target } from "../../shared/protocol";
import { CLIENT_COMMANDS } from "../../shared/requests";
import { isRefusal, reportFailure } from "./notify";
import { LANGUAGE } from "./target";

const REWRITES = ["nerode.determinize", "nerode.minimize"];
/** VS Code shows why a rename failed, but not why these did. */
const ASKED_BY_USER: string[] = [
  lsp.CodeActionResolveRequest.method,
  lsp.ExecuteCommandRequest.method,
];

export interface Hooks {
  log: vscode.LogOutputChannel;
  targetOf: (argument: unknown) => Target | undefined;
  /** Called when the server has died. */
  shouldRestart: () => boolean;
}

/** The standard client, with Nerode's commands and refusals. */
export class Client extends lsp.LanguageClient {
  constructor(server: lsp.ServerOptions, { log, targetOf, shouldRestart }: Hooks) {
    const options: lsp.LanguageClientOptions = {
      documentSelector: [{ language: LANGUAGE }],
      outputChannel: log,
      revealOutputChannelOn: lsp.RevealOutputChannelOn.Never,
      initializationOptions: () => vscode.workspace.getConfiguration("nerode"),
      errorHandler: {
        error: () => ({ action: lsp.ErrorAction.Continue, handled: true }),
        closed: () => ({
          action: shouldRestart() ? lsp.CloseAction.Restart : lsp.CloseAction.DoNotRestart,
          handled: true,
        }),
      },
      middleware: {
        executeCommand: (name, values, next): unknown => {
          if (!REWRITES.includes(name)) return next(name, values);
          const target = targetOf(values[0]);
          return target && next(name, [target]);
        },
      },
    };
    super("nerode", "Nerode", server, options);
  }

  protected override fillInitializeParams(params: lsp.InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { nerode: { commands: CLIENT_COMMANDS } };
  }

  override handleFailedRequest<T>(
    type: lsp.MessageSignature,
    token: vscode.CancellationToken | undefined,
    error: unknown,
    defaultValue: T,
    showNotification?: boolean,
    throwOnCancel?: boolean,
  ): T {
    if (!isRefusal(error) || !ASKED_BY_USER.includes(type.method)) {
      return super.handleFailedRequest(
        type,
        token,
        error,
        defaultValue,
        showNotification,
        throwOnCancel,
      );
    }
    reportFailure(error);
    return defaultValue;
  }
}
