/// <reference lib="webworker" />
import * as vscode from "vscode";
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
  private address: string | undefined;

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

  protected async createMessageTransports(): Promise<MessageTransports> {
    // VS Code makes no worker from the address of an extension that is installed on a remote machine.
    this.address ??= URL.createObjectURL(
      new Blob([(await vscode.workspace.fs.readFile(this.script)).slice()], { type: "text/javascript" }),
    );
    const worker = (this.worker = new Worker(this.address, { name: this.name }));
    return { reader: new WorkerReader(worker), writer: new BrowserMessageWriter(worker) };
  }
}

/** An uncaught error would end a process. A worker lives on in an unknown state, so it is ended here. */
class WorkerReader extends BrowserMessageReader {
  constructor(private readonly worker: Worker) {
    super(worker);
  }

  protected override fireError(): void {
    this.worker.terminate();
    this.fireClose();
  }
}
