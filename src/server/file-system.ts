import type { Connection } from "vscode-languageserver";
import type { ByteString } from "../language/bytes";
import { type FileStat, type FolderEntry, ListFolder, ReadFile, StatFile } from "./protocol";

/** Files by their URIs. Whatever is missing or cannot be read is undefined. */
export interface FileSystem {
  list(folder: string): Promise<readonly FolderEntry[] | undefined>;
  /** Undefined unless it is a regular file. */
  stat(file: string): Promise<FileStat | undefined>;
  read(file: string): Promise<ByteString | undefined>;
  /** The first bytes. */
  head(file: string, length: number): Promise<ByteString | undefined>;
  /** With links followed, where that can be done. */
  real(uri: string): Promise<string | undefined>;
}

/** VS Code can read a file only whole, and a larger one without a program's extension is most likely data. */
const LARGEST_READ_FOR_ITS_HEAD = 256 * 1024;

/** Virtual file systems, and all files on the web. */
export function editorFileSystem(connection: Connection): FileSystem {
  const stat = async (uri: string): Promise<FileStat | undefined> =>
    (await connection.sendRequest(StatFile, { uri })) ?? undefined;
  const read = async (uri: string, most = Number.MAX_SAFE_INTEGER): Promise<ByteString | undefined> =>
    (await connection.sendRequest(ReadFile, { uri, most })) ?? undefined;
  return {
    list: async (uri) => (await connection.sendRequest(ListFolder, { uri })) ?? undefined,
    stat,
    read,
    head: async (uri, length) =>
      ((await stat(uri))?.size ?? Infinity) <= LARGEST_READ_FOR_ITS_HEAD ? read(uri, length) : undefined,
    real: () => Promise.resolve(undefined),
  };
}

/** `file:` URIs go to the disk, and all others to the editor, as far as each is there. */
export function combined(disk: FileSystem | undefined, editor: FileSystem | undefined): FileSystem {
  const of = (uri: string): FileSystem | undefined => (uri.startsWith("file:") && disk) || editor;
  return {
    list: async (uri) => of(uri)?.list(uri),
    stat: async (uri) => of(uri)?.stat(uri),
    read: async (uri) => of(uri)?.read(uri),
    head: async (uri, length) => of(uri)?.head(uri, length),
    real: async (uri) => of(uri)?.real(uri),
  };
}
