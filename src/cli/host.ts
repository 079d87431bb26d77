import { realpathSync } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { Warn } from "../devices/device";
import { Spooler } from "../devices/printer/spooler";
import type { Encoding } from "../language/encoding";
import { findProgram, type ProgramFiles } from "../runtime/find-program";
import type { Host, ProgramSource } from "../runtime/host";
import { UsageError } from "./exit";
import { inert } from "./output";
import { readSourceFile } from "./source-file";

/** What `pxm run` hands to live mode. */
export interface LiveOptions {
  readonly source: ProgramSource | undefined;
  readonly codePage: Encoding;
  createHost(warn: Warn): Host;
}

export interface HostOptions {
  /** The only folder that programs are read from. */
  readonly folder: string;
  readonly encoding?: Encoding;
  readonly printerNames?: readonly string[];
}

const STANDARD_INPUT = "-";

function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** Its id is the path as the user would type it. */
export async function readSourceAt(path: string, encoding?: Encoding): Promise<ProgramSource> {
  const text = await readSourceFile(path, encoding);
  if ("refusal" in text) throw new UsageError(inert(`cannot run ${path}: ${text.refusal}`));
  return { id: path, name: path === STANDARD_INPUT ? "" : basename(path), ...text };
}

export function folderOf(path: string | undefined): string {
  return path === undefined || path === STANDARD_INPUT ? "." : dirname(path);
}

async function realFile(path: string): Promise<string | undefined> {
  try {
    const real = await realpath(path);
    return (await stat(real)).isFile() ? withSlashes(real) : undefined;
  } catch {
    return undefined;
  }
}

export function createHost({ folder, encoding, printerNames = [] }: HostOptions, warn: Warn): Host {
  const root = withSlashes(realpathSync.native(folder));
  const files: ProgramFiles = {
    roots: [root],
    rootsName: "the program's folder",
    realFile,
    read: (path) => readSourceAt(join(folder, relative(root, path)), encoding),
  };
  return {
    now: () => Date.now(),
    readProgram: (name, from) => {
      const inFile = from !== undefined && from.name !== "";
      return findProgram(
        name,
        inFile ? withSlashes(resolve(root, relative(folder, from.id))) : undefined,
        files,
      );
    },
    printerNames,
    printerNamesHint: "name it with --printer",
    spooler: new Spooler(warn),
    warn,
  };
}
