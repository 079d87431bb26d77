import { createServer, type Socket } from "node:net";
import { createInterface } from "node:readline";
import type * as vscode from "vscode";
import { until } from "./until";

export type Action<Argument, Result> = (api: typeof vscode, argument: Argument) => Result | Thenable<Result>;

interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: string;
}

/** Runs functions in the extension host of one window, by way of the extension in driver/. */
export class Driver {
  private socket: Socket | undefined;
  private lastId = 0;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private readonly server = createServer((socket) => this.accept(socket));

  constructor(workspace: string) {
    this.server.listen(`${workspace}.sock`).unref();
  }

  async evaluate<Argument, Result>(action: Action<Argument, Result>, argument?: Argument): Promise<Result> {
    const socket = await until(() => this.socket, "the extension host to start", 60_000);
    const id = ++this.lastId;
    const reply = await new Promise<Reply>((resolve) => {
      this.waiting.set(id, resolve);
      socket.write(JSON.stringify({ id, source: String(action), argument }) + "\n");
    });
    this.waiting.delete(id);
    if (reply.error !== undefined) throw new Error(`In the extension host: ${reply.error}`);
    return reply.result as Result;
  }

  /** Forgets the extension host, so that the next call waits for a new one. */
  disconnect(): void {
    this.socket?.destroy();
    this.socket = undefined;
  }

  private accept(socket: Socket): void {
    this.socket = socket;
    createInterface(socket)
      .on("line", (line) => {
        const reply = JSON.parse(line) as Reply;
        this.waiting.get(reply.id)?.(reply);
      })
      .on("error", () => socket.destroy());
    socket.on("close", () => this.waiting.forEach((resolve, id) => resolve({ id, error: "it has ended" })));
  }
}
