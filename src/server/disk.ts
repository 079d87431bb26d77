import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { URI } from "vscode-uri";
import type { FileSystem } from "./file-system";

/** The calls block, which for small files is several times quicker than going through Node's thread pool. */
export const disk: FileSystem = {
  list: (uri) =>
    attempt(uri, (folder) =>
      readdirSync(folder, { withFileTypes: true }).map((entry) => {
        const isLink = entry.isSymbolicLink();
        return {
          name: entry.name,
          isLink,
          isFolder: isLink ? isFolder(join(folder, entry.name)) : entry.isDirectory(),
        };
      }),
    ),
  stat: (uri) =>
    attempt(uri, (file) => {
      const stats = statSync(file);
      return stats.isFile() ? { size: stats.size, modified: stats.mtimeMs } : undefined;
    }),
  read: (uri) => attempt(uri, (file) => readFileSync(file, "latin1")),
  head: (uri, length) => attempt(uri, (file) => headOf(file, length)),
  real: (uri) => attempt(uri, (path) => URI.file(realpathSync.native(path)).toString()),
};

function attempt<T>(uri: string, action: (path: string) => T): Promise<T | undefined> {
  try {
    return Promise.resolve(action(URI.parse(uri).fsPath));
  } catch {
    return Promise.resolve(undefined);
  }
}

function isFolder(link: string): boolean {
  try {
    return statSync(link).isDirectory();
  } catch {
    return false;
  }
}

function headOf(file: string, length: number): string | undefined {
  // Opening a named pipe would wait for its writer.
  if (!statSync(file).isFile()) return undefined;
  const descriptor = openSync(file, "r");
  try {
    const head = Buffer.alloc(length);
    return head.toString("latin1", 0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}
