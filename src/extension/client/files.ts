import * as vscode from "vscode";
import { DidChangeWatchedFilesNotification, FileChangeType, type FileEvent } from "vscode-languageclient";
import { fromArray } from "../../language/bytes";
import { type FileSettings, GetFileSettings, ListFolder, ReadFile, StatFile } from "../../server/protocol";
import { chosenEncoding } from "../encoding/settings";
import { servedLanguages } from "../languages";
import type { LanguageServer } from "./language-server";

/** The settings that `fileSettings` reads. */
export const FILE_SETTINGS = ["files.associations", "files.encoding", "[pxplus]"];

interface Manifest {
  readonly contributes?: { readonly languages?: readonly { id?: string; extensions?: readonly string[] }[] };
}

/** Reads for the server the files that it cannot reach, and tells it of changes to any file. */
export function serveFiles(server: LanguageServer): vscode.Disposable {
  const { client } = server;
  const { Directory, File, SymbolicLink } = vscode.FileType;
  const { fs } = vscode.workspace;
  return vscode.Disposable.from(
    watchFiles(server),
    client.onRequest(GetFileSettings, ({ folder }) =>
      fileSettings(folder ? vscode.Uri.parse(folder) : undefined),
    ),
    client.onRequest(ListFolder, ({ uri }) =>
      attempt(uri, async (folder) =>
        (await fs.readDirectory(folder)).map(([name, type]) => ({
          name,
          isFolder: (type & Directory) !== 0,
          isLink: (type & SymbolicLink) !== 0,
        })),
      ),
    ),
    client.onRequest(StatFile, ({ uri }) =>
      attempt(uri, async (file) => {
        const { type, size, mtime } = await fs.stat(file);
        return type & File ? { size, modified: mtime } : null;
      }),
    ),
    client.onRequest(ReadFile, ({ uri, most }) =>
      attempt(uri, async (file) => fromArray((await fs.readFile(file)).subarray(0, most))),
    ),
  );
}

function attempt<T>(uri: string, action: (uri: vscode.Uri) => Promise<T>): Promise<T | null> {
  return action(vscode.Uri.parse(uri)).catch(() => null);
}

function watchFiles(server: LanguageServer): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher("**/*");
  const pending: FileEvent[] = [];
  const send = (): void =>
    server.tell(DidChangeWatchedFilesNotification.type, { changes: pending.splice(0) });
  const note = (type: FileChangeType) => (uri: vscode.Uri) => {
    if (pending.push({ uri: uri.toString(), type }) === 1) setTimeout(send);
  };
  return vscode.Disposable.from(
    watcher,
    watcher.onDidCreate(note(FileChangeType.Created)),
    watcher.onDidChange(note(FileChangeType.Changed)),
    watcher.onDidDelete(note(FileChangeType.Deleted)),
  );
}

function fileSettings(folder: vscode.Uri | undefined): FileSettings {
  const served = servedLanguages();
  const extensions = vscode.extensions.all
    .flatMap(({ packageJSON }) => (packageJSON as Manifest).contributes?.languages ?? [])
    .flatMap(({ id = "", extensions = [] }) => (served.includes(id) ? extensions : []));
  const files = vscode.workspace.getConfiguration("files", folder);
  const associated = Object.entries(files.get<Record<string, string>>("associations") ?? {}).flatMap(
    ([pattern, language]) => (served.includes(language) ? pattern : []),
  );
  return {
    patterns: [...extensions.map((extension) => `*${extension}`), ...associated],
    codePage: folder && chosenEncoding(folder),
  };
}
