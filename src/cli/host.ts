import { readFile, stat } from "node:fs/promises";
import type { Warn } from "../devices/device";
import { Spooler } from "../devices/printer/spooler";
import { FileStore } from "../files/store";
import type { Encoding } from "../language/encoding";
import { findText, type TextFiles } from "../runtime/files/find-text";
import type { FileHost, Host, ProgramSource } from "../runtime/host";
import { confinedTo, programReader } from "./called-programs";

export { folderOf, readSourceAt } from "./called-programs";

/** What `pxm run` hands to live mode. */
export interface LiveOptions {
  readonly source: ProgramSource | undefined;
  readonly codePage: Encoding;
  createHost(warn: Warn): Host;
}

export interface HostOptions {
  /** The only folder that programs and text files are read from. */
  readonly folder: string;
  readonly encoding?: Encoding;
  readonly printerNames?: readonly string[];
}

/** Statements that were typed have no file. */
function pathOf(source: ProgramSource | undefined): string | undefined {
  return source?.name ? source.id : undefined;
}

function createFileHost(folder: string): FileHost {
  const place = confinedTo(folder);
  const files: TextFiles = {
    ...place,
    size: async (path) => (await stat(path)).size,
    read: async (path) => ({ id: place.shown(path), bytes: new Uint8Array(await readFile(path)) }),
  };
  return {
    store: new FileStore(),
    readText: (name, from) => findText(name, place.callerPath(pathOf(from)), files),
    hint: "--startup FILE",
  };
}

export function createHost({ folder, encoding, printerNames = [] }: HostOptions, warn: Warn): Host {
  const readProgram = programReader(folder, encoding);
  return {
    now: () => Date.now(),
    readProgram: (name, from) => readProgram(name, pathOf(from)),
    files: createFileHost(folder),
    printerNames,
    printerNamesHint: "name it with --printer",
    spooler: new Spooler(warn),
    warn,
  };
}
