import type * as vscode from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";

/** What every feature is given. */
export interface Host {
  readonly context: vscode.ExtensionContext;
  /** Follows links. The web has no such call, and there a link must be refused. */
  readonly realPath?: (path: string) => Promise<string>;
  /** A client whose every start runs a new language server. */
  readonly createClient: (
    id: string,
    name: string,
    options: LanguageClientOptions,
  ) => Promise<BaseLanguageClient>;
}
