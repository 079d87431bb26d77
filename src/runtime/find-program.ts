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

const EXTENSIONS = ["", ".pxprg", ".pvx", ".pvs", ".pvt", ".pvp"];

/**
 * Finds the program that CALL, PERFORM, RUN or LOAD names: beside the caller, then in each root; as written,
 * then in lower and upper case; bare, then with each extension.
 */
export async function findProgram(
  name: string,
  callerPath: string | undefined,
  files: ProgramFiles,
): Promise<ProgramLookup> {
  const outside = { problem: `programs are read only from ${files.rootsName}, and "${name}" is outside it` };
  const paths = [...candidates(name, callerPath, files.roots)];
  // Checked before the host is asked, so that a program cannot learn what exists elsewhere.
  const allowed = paths.filter((path) => isInside(path, files.roots));
  if (paths.length > 0 && allowed.length === 0) return outside;
  for (const path of allowed) {
    const real = await files.realFile(path);
    if (real === undefined) continue;
    if (!isInside(real, files.roots)) return outside;
    try {
      return { source: await files.read(real) };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  }
  return { problem: `there is no program "${name}" in ${files.rootsName}` };
}

/** What was thrown, as a clause with no full stop. */
export function messageOf(thrown: unknown): string {
  return (thrown instanceof Error ? thrown.message : String(thrown)).replace(/\.$/, "");
}

function candidates(name: string, callerPath: string | undefined, roots: readonly string[]): Set<string> {
  const path = name.trim().replaceAll("\\", "/");
  if (path === "" || path.includes("\0")) return new Set();
  const folders = callerPath === undefined ? roots : [`${callerPath}/..`, ...roots];
  const prefixes = /^(\/|[a-z]:\/)/i.test(path) ? [""] : folders.map((folder) => `${folder}/`);
  const names = [path, path.toLowerCase(), path.toUpperCase()].flatMap((spelling) =>
    EXTENSIONS.map((extension) => spelling + extension),
  );
  return new Set(prefixes.flatMap((prefix) => names.map((one) => normalize(prefix + one))));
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

function isInside(path: string, roots: readonly string[]): boolean {
  return roots.some((root) => path.startsWith(root.endsWith("/") ? root : `${root}/`));
}
