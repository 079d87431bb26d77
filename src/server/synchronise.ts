import {
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { ServerCapabilities } from "vscode-languageserver";
import type { Encoding } from "../language/encoding";
import { LIMITS } from "../language/limits";
import { type Client, logFailure } from "./client";
import type { FileSystem } from "./file-system";
import { DocumentEncoding } from "./protocol";
import type { Settings } from "./settings";
import { idOf } from "./uris";
import { encodingOfSaved } from "./workspace/open-document";
import type { WorkspaceIndex } from "./workspace/workspace";

export function reportsFileChanges({ capabilities, isExtension }: Client): boolean {
  return isExtension || capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
}

/** Tells the index of each change to documents, files, folders and settings. */
export function synchronise(
  client: Client,
  workspace: WorkspaceIndex,
  fs: FileSystem,
  settings: Settings,
): ServerCapabilities {
  const { connection, capabilities } = client;
  followDocuments(client, workspace, fs);
  connection.onDidChangeWatchedFiles(({ changes }) => workspace.filesChanged(changes));
  connection.onDidChangeConfiguration((change) => {
    settings.changed(change.settings);
    workspace.doubt();
  });
  connection.onInitialized(() => {
    // The extension watches by itself: its library would hold each change back for a quarter of a second.
    if (reportsFileChanges(client) && !client.isExtension) {
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
        .catch((error) => logFailure(client, "Watching files", error));
    }
    if (!capabilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
      workspace.foldersChanged(
        added.map(({ uri }) => idOf(uri)),
        removed.map(({ uri }) => idOf(uri)),
      ),
    );
  });
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

function followDocuments({ connection }: Client, workspace: WorkspaceIndex, fs: FileSystem): void {
  const told = new Map<string, Encoding>();
  const encodingOf = async (document: TextDocument): Promise<Encoding> => {
    const known = told.get(document.uri);
    if (known !== undefined) return known;
    const [id, text] = [idOf(document.uri), document.getText()];
    const size = (await fs.stat(id))?.size ?? Infinity;
    const bytes = size <= LIMITS.editorSource.value ? await fs.read(id) : undefined;
    return bytes === undefined ? "utf8" : encodingOfSaved(bytes, text);
  };
  connection.onNotification(DocumentEncoding, ({ uri, encoding }) => {
    told.set(uri, encoding);
    workspace.encodingChanged(uri, Promise.resolve(encoding));
  });

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    if (workspace.open.get(idOf(document.uri))?.document === document) workspace.edited(document.uri);
    else workspace.opened(document, encodingOf(document));
  });
  documents.onDidSave(({ document }) => {
    if (!told.has(document.uri)) workspace.encodingChanged(document.uri, encodingOf(document));
    workspace.doubtIfUnwatched();
  });
  documents.onDidClose(({ document }) => {
    told.delete(document.uri);
    workspace.closedInEditor(document.uri);
  });
  documents.listen(connection);
}
