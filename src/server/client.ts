import type { ClientCapabilities, Connection } from "vscode-languageserver";

/** The editor at the other end. */
export interface Client {
  readonly connection: Connection;
  readonly capabilities: ClientCapabilities;
  /** Only our extension is sent requests of our own, or answers that name its commands. */
  readonly isExtension: boolean;
}

/** For a fault of ours in work that no request waits for. The server goes on. */
export function logFailure({ connection }: Client, what: string, error: unknown): void {
  connection.console.error(`${what} failed: ${error instanceof Error ? error.stack : String(error)}`);
}
