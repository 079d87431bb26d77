import { closeSync, openSync, readdirSync, readSync, statSync, type Stats } from "node:fs";
import { isAbsolute, join, normalize, sep } from "node:path";
import { globSync } from "tinyglobby";
import {
  type FileKind,
  hasProgramExtension,
  HEAD_BYTES,
  isSkippedName,
  kindOfHead,
} from "../language/program-files";
import { HOW_TO_LIST } from "../language/source-text";
import { counted, listed } from "../language/wording";
import { UsageError } from "./exit";
import { inert } from "./output";
import { causeOf } from "./source-file";

/**
 * The files to check, each once. A folder is searched for programs; a file is taken as it is, whatever its name.
 * Finding none is a complaint, or a check of the wrong folder would pass.
 */
export function findSources(
  paths: readonly string[],
  complain: (error: UsageError) => void,
  { subfolders = true } = {},
): string[] {
  const say = (message: string): void => complain(new UsageError(inert(message)));
  const files = new Set<string>();
  const compiled = new Set<string>();

  const search = (folder: string): void => {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isSkippedName(name));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      // A link to a folder is not followed, so no search can go round in a circle.
      attempt(join(folder, entry.name), entry.isDirectory() && subfolders ? search : judge);
    }
  };
  const judge = (path: string): void => {
    if (!statsOf(path)?.isFile()) return;
    const kind = hasProgramExtension(path) ? "source" : kindOfFile(path);
    if (kind !== "other") (kind === "source" ? files : compiled).add(path);
  };
  const attempt = (path: string, action: (path: string) => void): void => {
    try {
      action(path);
    } catch (error) {
      // Other users' data files, and those that a running application has locked, are no fault of the call.
      if (action === judge) note(`${path} was passed over: ${causeOf(error)}`);
      else say(`cannot search ${path}: ${causeOf(error)}`);
    }
  };

  const folders: string[] = [];
  for (const given of paths) {
    const matches = expanded(given);
    if (matches.length === 0) say(`no file matches ${given}`);
    for (const path of matches) {
      if (path !== "-" && statsOf(path)?.isDirectory()) {
        folders.push(path);
        attempt(path, search);
      } else files.add(path);
    }
  }
  const [example] = compiled;
  if (example !== undefined) {
    note(
      `passed over ${counted(compiled.size, "compiled program")}, starting with ${example}. ${HOW_TO_LIST}`,
    );
  }
  if (files.size === 0 && folders.length > 0) say(`found no program's source in ${listed(folders)}`);
  return [...files];
}

function note(message: string): void {
  process.stderr.write(`pxm: ${inert(message)}\n`);
}

/** What a Unix shell would have made of a wildcard. cmd and PowerShell leave that to us. */
function expanded(path: string): string[] {
  const isWindows = sep === "\\";
  // Brackets are common in names, as in `Program Files (x86)`, so only `*` and `?` are special.
  const pattern = (isWindows ? path.replaceAll(sep, "/") : path).replace(/[()[\]{}!+@|\\]/g, "\\$&");
  if (!/[*?]/.test(path) || statsOf(path)) return [path];
  return globSync(pattern, {
    absolute: isAbsolute(path),
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: !isWindows,
  })
    .map((match) => normalize(match.replace(/\/$/, "")))
    .sort();
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function kindOfFile(path: string): FileKind {
  const file = openSync(path, "r");
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return kindOfHead(head.subarray(0, readSync(file, head)));
  } finally {
    closeSync(file);
  }
}
