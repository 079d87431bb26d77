import type * as vscode from "vscode";

/** What every feature is given. */
export interface Host {
  readonly context: vscode.ExtensionContext;
  /** Follows links. The web has no such call, and there a link must be refused. */
  readonly realPath?: (path: string) => Promise<string>;
}
