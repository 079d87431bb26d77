import { closeSync, openSync, readdirSync, readSync, statSync, type Dirent, type Stats } from "node:fs";
import { extname, join } from "node:path";
import { contributes } from "../../package.json";
import { UsageError } from "./exit";
import { inert } from "./output";

/** A folder is searched for the same files that the editor takes for PxPlus. */
const [LANGUAGE] = contributes.languages;
const FIRST_LINE_BYTES = 1024;

/** The files to check, each once. A path that is not a folder is taken as it is, whatever its name. */
export function findSources(paths: readonly string[], complain: (error: UsageError) => void): string[] {
  const files = new Set<string>();
  const entriesOf = (folder: string): Dirent[] => {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      complain(new UsageError(inert(`cannot search ${folder}: ${(error as Error).message}`)));
      return [];
    }
  };
  const search = (folder: string): void => {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      // A link to a folder is not followed, so no search can go round in a circle.
      if (entry.isDirectory()) search(path);
      else if (isSource(path, entry)) files.add(path);
    }
  };
  for (const path of paths) {
    if (path !== "-" && statsOf(path)?.isDirectory()) search(path);
    else files.add(path);
  }
  return [...files];
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function isSource(path: string, entry: Dirent): boolean {
  const extension = extname(path).toLowerCase();
  const claimed = LANGUAGE?.extensions.includes(extension);
  if ((!claimed && extension !== "") || !(entry.isFile() || statsOf(path)?.isFile())) return false;
  return claimed || new RegExp(LANGUAGE?.firstLine ?? "").test(firstLineOf(path));
}

function firstLineOf(path: string): string {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const buffer = Buffer.alloc(FIRST_LINE_BYTES);
    return buffer.toString("utf8", 0, readSync(file, buffer)).split(/[\r\n]/, 1)[0] ?? "";
  } catch {
    return "";
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
