import { looksLikeProgram, PROGRAM_EXTENSIONS } from "../language/program-files";
import type { ProgramLookup, ProgramSource } from "./host";

/** A host's files. Paths are absolute and use `/`. */
export interface ProgramFiles {
  /** The only folders that programs are read from, with their links resolved. */
  readonly roots: readonly string[];
  /** What a user calls them: `the workspace`. */
  readonly rootsName: string;
  /** The path with every link resolved; undefined unless it is a regular file. */
  realFile(path: string): Promise<string | undefined>;
  /** Rejects with an error whose message says why the file cannot be read as a text program. */
  read(realPath: string): Promise<ProgramSource>;
}

/** What the text listing of a program is usually called. Other files have these too, so their text decides. */
const LISTING_EXTENSIONS = [".src", ".txt"];

/** A drive, which a URI's path has a slash in front of, or a share. */
const WINDOWS_VOLUME = /^(?:\/?[a-z]:|\/\/[^/]+\/[^/]+)(?=\/|$)/i;

/**
 * Finds the program that CALL, PERFORM, RUN or LOAD names: beside the caller, then in each root; as written,
 * then in lower and upper case; bare, then with each extension. A compiled program or a data file of that name
 * is passed over, and is the problem only if no source follows.
 */
export async function findProgram(
  name: string,
  callerPath: string | undefined,
  files: ProgramFiles,
): Promise<ProgramLookup> {
  const outside = { problem: `programs are read only from ${files.rootsName}, and "${name}" is outside it` };
  const bases = basePaths(name, callerPath, files.roots);
  // Checked before the host is asked, so that a program cannot learn what exists elsewhere.
  const allowed = bases.filter((path) => isInside(path, files.roots));
  if (bases.length > 0 && allowed.length === 0) return outside;
  let problem: string | undefined;
  for (const { path, isListing } of allowed.flatMap(withExtensions)) {
    const real = await files.realFile(path);
    if (real === undefined) continue;
    if (!isInside(real, files.roots)) return outside;
    try {
      const source = await files.read(real);
      if (!isListing || looksLikeProgram(source.text)) return { source };
    } catch (error) {
      if (!isListing) problem ??= messageOf(error);
    }
  }
  return { problem: problem ?? `there is no program "${name}" in ${files.rootsName}` };
}

/** What was thrown, as a clause with no full stop. */
export function messageOf(thrown: unknown): string {
  return (thrown instanceof Error ? thrown.message : String(thrown)).replace(/\.$/, "");
}

export function basePaths(name: string, callerPath: string | undefined, roots: readonly string[]): string[] {
  const path = name.trim().replaceAll("\\", "/");
  if (path === "" || path.includes("\0")) return [];
  const spellings = [path, path.toLowerCase(), path.toUpperCase()];
  const folders = callerPath === undefined ? roots : [`${callerPath}/..`, ...roots];
  const paths = /^(\/|[a-z]:\/)/i.test(path)
    ? roots.flatMap((root) => spellings.map((one) => spelledLike(root, one)))
    : folders.flatMap((folder) => spellings.map((one) => normalize(`${folder}/${one}`)));
  return [...new Set(paths)];
}

/** Windows ignores case, and takes `\app` to be on the current drive. Such a path gets the root's spelling. */
function spelledLike(root: string, absolutePath: string): string {
  const volume = WINDOWS_VOLUME.exec(root)?.[0];
  if (volume === undefined) return normalize(absolutePath);
  const slash = /^\/[a-z]:/i.test(volume) ? "/" : "";
  const path = normalize(
    absolutePath.replace(/^\/?(?=[a-z]:)/i, slash).replace(/^(?=\/(?!\/|[a-z]:))/i, volume),
  );
  return isInside(path.toLowerCase(), [root.toLowerCase()]) ? root + path.slice(root.length) : path;
}

function withExtensions(base: string): { path: string; isListing: boolean }[] {
  const isUpperCase = !/[a-z][^/]*$/.test(base);
  const added = [...PROGRAM_EXTENSIONS, ...LISTING_EXTENSIONS].flatMap((extension) =>
    (isUpperCase ? [extension, extension.toUpperCase()] : [extension]).map((spelling) => ({
      path: base + spelling,
      isListing: LISTING_EXTENSIONS.includes(extension),
    })),
  );
  return [{ path: base, isListing: false }, ...added];
}

function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  // A Windows share starts with two slashes.
  return (/^\/{0,2}/.exec(path)?.[0] ?? "") + parts.join("/");
}

export function isInside(path: string, roots: readonly string[]): boolean {
  return roots.some((root) => path.startsWith(root.endsWith("/") ? root : `${root}/`));
}
