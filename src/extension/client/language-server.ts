import * as vscode from "vscode";
import {
  type BaseLanguageClient,
  LSPErrorCodes,
  type NotificationType,
  ResponseError,
  State,
} from "vscode-languageclient";
import { AnalysisChanged } from "../../server/protocol";
import { servedLanguages } from "../languages";

const DROPPED: readonly number[] = [LSPErrorCodes.ContentModified, LSPErrorCodes.RequestCancelled];

/**
 * The server holds nothing that cannot be had again. When it dies the library starts another and sends it the open
 * documents; whatever else it needs is sent on `onDidStart`.
 */
export class LanguageServer implements vscode.Disposable {
  private readonly starts = new vscode.EventEmitter<void>();
  /** Fires at every start, once the open documents have been sent. */
  readonly onDidStart = this.starts.event;
  private readonly analysisChanges = new vscode.EventEmitter<void>();
  /** Fires when the answers about a document may have changed though its text has not. */
  readonly onDidChangeAnalysis = this.analysisChanges.event;
  private ready = Promise.resolve();

  constructor(readonly client: BaseLanguageClient) {
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) client.start().then(() => this.starts.fire(), ignore);
    });
    client.onNotification(AnalysisChanged, () => this.analysisChanges.fire());
    this.onDidStart(() => this.analysisChanges.fire());
  }

  /** Also the first start. The library tells the user of a failure. */
  restart(): Promise<void> {
    const { client } = this;
    return (this.ready = this.ready.then(async () => {
      await client.stop().catch(ignore);
      client.clientOptions.documentSelector = servedLanguages();
      await client.start().catch(ignore);
    }));
  }

  /** Undefined if the text changed before the answer was begun, or if the server is down. */
  async ask<Result>(
    request: (client: BaseLanguageClient) => Promise<Result | null>,
  ): Promise<Result | undefined> {
    await this.ready;
    try {
      return (await request(this.client)) ?? undefined;
    } catch (error) {
      if (!(error instanceof ResponseError && DROPPED.includes(error.code)))
        this.client.error("A request failed.", error, false);
      return undefined;
    }
  }

  /** A server that is not running misses nothing: it learns the present state when it starts. */
  tell<Params>(type: NotificationType<Params>, params: Params): void {
    if (this.client.isRunning()) this.client.sendNotification(type, params).catch(ignore);
  }

  dispose(): void {
    this.starts.dispose();
    this.analysisChanges.dispose();
    this.client.dispose().catch(ignore);
  }
}

function ignore(): void {}
