import type {
  Connection,
  InitializeParams,
  InitializeResult,
  ServerCapabilities,
} from "vscode-languageserver";
import { version } from "../../package.json";
import type { Client } from "./client";
import { assistance } from "./features/assistance";
import { callHierarchy } from "./features/call-hierarchy";
import { captures } from "./features/captures";
import { codeActions } from "./features/code-actions";
import { compose } from "./features/compose";
import { diagnostics } from "./features/diagnostics";
import { formatting } from "./features/formatting";
import { keyMap } from "./features/key-map";
import { lineNumbers } from "./features/line-numbers";
import { loads } from "./features/loads";
import { navigation } from "./features/navigation";
import { renaming } from "./features/rename";
import { semanticTokens } from "./features/semantic-tokens";
import { symbols } from "./features/symbols";
import { combined, editorFileSystem, type FileSystem } from "./file-system";
import type { InitializationOptions } from "./protocol";
import type { Feature } from "./requests";
import { Settings } from "./settings";
import { reportsFileChanges, synchronise } from "./synchronise";
import { idOf } from "./uris";
import { WorkspaceIndex } from "./workspace/workspace";

const FEATURES: readonly Feature[] = [
  diagnostics,
  codeActions,
  assistance,
  navigation,
  callHierarchy,
  renaming,
  formatting,
  lineNumbers,
  symbols,
  loads,
  captures,
  compose,
  semanticTokens,
  keyMap,
];

/** `disk` is missing on the web. */
export function serve(connection: Connection, disk?: FileSystem): void {
  connection.onInitialize((params): InitializeResult => {
    const options = params.initializationOptions as InitializationOptions | null | undefined;
    const client: Client = {
      connection,
      capabilities: params.capabilities,
      isExtension: options?.extension === true,
    };
    const fs = combined(disk, client.isExtension ? editorFileSystem(connection) : undefined);
    const settings = new Settings(client);
    const workspace = new WorkspaceIndex(fs, settings, rootsOf(params), reportsFileChanges(client));
    const capabilities = FEATURES.reduce<ServerCapabilities>(
      (all, feature) => ({ ...all, ...feature(client, workspace) }),
      synchronise(client, workspace, fs, settings),
    );
    return { capabilities, serverInfo: { name: "pxm", version } };
  });
  connection.listen();
}

function rootsOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(idOf);
}
