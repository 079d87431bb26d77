import { realpathSync } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { FindProgram, SourceFile } from "../analysis/workspace";
import type { Encoding } from "../language/encoding";
import { parseProgram } from "../language/program";
import { findProgram, type ProgramFiles } from "../runtime/find-program";
import type { ProgramLookup, ProgramSource } from "../runtime/host";
import { UsageError } from "./exit";
import { inert } from "./output";
import { readSourceFile } from "./source-file";

const STANDARD_INPUT = "-";

/** Its id is the path as the user would type it. */
export async function readSourceAt(path: string, encoding?: Encoding): Promise<ProgramSource> {
  const text = await readSourceFile(path, encoding);
  if ("refusal" in text) throw new UsageError(inert(`cannot run ${path}: ${text.refusal}`));
  return { id: path, name: path === STANDARD_INPUT ? "" : basename(path), ...text };
}

export function folderOf(path: string | undefined): string {
  return path === undefined || path === STANDARD_INPUT ? "." : dirname(path);
}

/** One folder and those below it, as the only place that a run reads from. */
export interface Confinement extends Omit<ProgramFiles, "read"> {
  /** A caller's absolute path, if it is a file. */
  callerPath(caller: string | undefined): string | undefined;
  /** A real path as the user would type it. */
  shown(path: string): string;
}

export function confinedTo(folder: string): Confinement {
  const root = withSlashes(realpathSync.native(folder));
  return {
    roots: [root],
    rootsName: "the program's folder",
    realFile,
    callerPath: (caller) =>
      caller === undefined || caller === STANDARD_INPUT
        ? undefined
        : withSlashes(resolve(root, relative(folder, caller))),
    shown: (path) => join(folder, relative(root, path)),
  };
}

/** Reads the programs that are called, from one folder and those below it. `caller` is a path, if there is one. */
export function programReader(
  folder: string,
  encoding: Encoding | undefined,
): (name: string, caller: string | undefined) => Promise<ProgramLookup> {
  const place = confinedTo(folder);
  const files: ProgramFiles = { ...place, read: (path) => readSourceAt(place.shown(path), encoding) };
  return (name, caller) => findProgram(name, place.callerPath(caller), files);
}

/** For the analysis: finds what `pxm run` would call in a folder. A program that many others call is read once. */
export function calledProgramFinder(folder: string, encoding: Encoding | undefined): FindProgram {
  const read = programReader(folder, encoding);
  const parsed = new Map<string, SourceFile>();
  const lookUps = new Map<string, Promise<SourceFile | undefined>>();
  const lookUp: FindProgram = async (name, from) => {
    const found = await read(name, from);
    if ("problem" in found) return undefined;
    const { id, text, encoding } = found.source;
    const file = parsed.get(id) ?? { id, program: parseProgram(text, encoding) };
    parsed.set(id, file);
    return file;
  };
  return (name, from) => {
    const key = `${folderOf(from)}\n${name}`;
    const file = lookUps.get(key) ?? lookUp(name, from);
    lookUps.set(key, file);
    return file;
  };
}

function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

async function realFile(path: string): Promise<string | undefined> {
  try {
    const real = await realpath(path);
    return (await stat(real)).isFile() ? withSlashes(real) : undefined;
  } catch {
    return undefined;
  }
}
