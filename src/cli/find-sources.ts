import type { Dirent } from "node:fs";
import { open, readdir, stat } from "node:fs/promises";
import { extname, join } from "node:path";
import { contributes } from "../../package.json";
import { UsageError } from "./exit";
import { inert } from "./output";

/** A folder is searched for the same files that the editor takes for PxPlus. */
const [LANGUAGE] = contributes.languages;
const FIRST_LINE_BYTES = 1024;

/** The files to check, each once. A path that is not a folder is taken as it is, whatever its name. */
export async function findSources(
  paths: readonly string[],
  complain: (error: UsageError) => void,
): Promise<string[]> {
  const files = new Set<string>();
  const search = async (folder: string): Promise<void> => {
    const entries = await readdir(folder, { withFileTypes: true }).catch((error: Error): Dirent[] => {
      complain(new UsageError(inert(`cannot search ${folder}: ${error.message}`)));
      return [];
    });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      // A link to a folder is not followed, so no search can go round in a circle.
      if (entry.isDirectory()) await search(path);
      else if (await isSource(path)) files.add(path);
    }
  };
  for (const path of paths) {
    const isFolder = path !== "-" && (await stat(path).catch(() => undefined))?.isDirectory();
    if (isFolder) await search(path);
    else files.add(path);
  }
  return [...files];
}

async function isSource(path: string): Promise<boolean> {
  const extension = extname(path).toLowerCase();
  const claimed = LANGUAGE?.extensions.includes(extension);
  if ((!claimed && extension !== "") || !(await stat(path).catch(() => undefined))?.isFile()) return false;
  return claimed || new RegExp(LANGUAGE?.firstLine ?? "").test(await firstLineOf(path));
}

async function firstLineOf(path: string): Promise<string> {
  const file = await open(path).catch(() => undefined);
  if (!file) return "";
  try {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(FIRST_LINE_BYTES) });
    return buffer.toString("utf8", 0, bytesRead).split(/[\r\n]/, 1)[0] ?? "";
  } finally {
    await file.close();
  }
}
