/// <reference lib="webworker" />
import type * as vscode from "vscode";
import {
  BaseLanguageClient,
  BrowserMessageReader,
  BrowserMessageWriter,
  type LanguageClientOptions,
  type MessageTransports,
} from "vscode-languageclient/browser";

/** The library's own client is tied to one worker, so it could not restart the server. */
export class WorkerClient extends BaseLanguageClient {
  private worker: Worker | undefined;

  constructor(
    id: string,
    name: string,
    private readonly script: vscode.Uri,
    options: LanguageClientOptions,
  ) {
    super(id, name, options);
  }

  override stop(timeout?: number): Promise<void> {
    const { worker } = this;
    return super.stop(timeout).finally(() => worker?.terminate());
  }

  protected createMessageTransports(): Promise<MessageTransports> {
    const worker = (this.worker = new Worker(this.script.toString(true)));
    return Promise.resolve({ reader: new WorkerReader(worker), writer: new BrowserMessageWriter(worker) });
  }
}

/** An uncaught error would end a process. A worker lives on in an unknown state, so it is ended here. */
class WorkerReader extends BrowserMessageReader {
  constructor(worker: Worker) {
    super(worker);
    worker.addEventListener("error", () => {
      worker.terminate();
      this.fireClose();
    });
  }
}
