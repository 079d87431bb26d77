import type { Warn } from "../devices/device";
import type { Spooler } from "../devices/printer/spooler";
import type { FileStore } from "../files/store";

export interface ProgramSource {
  /** The host's own name for the text, such as a path or a URI. It comes back in every `Place`. */
  readonly id: string;
  /** For PGN and messages. */
  readonly name: string;
  readonly text: string;
  /** The file's encoding, which gives its literals their bytes. */
  readonly encoding: string;
}

/** A program, or why it cannot be had, as a clause with no full stop. */
export type ProgramLookup = { readonly source: ProgramSource } | { readonly problem: string };

/** A file's bytes, or why it cannot be read, as a clause with no full stop. Undefined when there is no such file. */
export type TextLookup =
  { readonly id: string; readonly bytes: Uint8Array } | { readonly problem: string } | undefined;

export interface FileHost {
  /** The host keeps it, so that files outlast a run. */
  readonly store: FileStore;
  /** Reads from the same places as `readProgram`. The bytes become the emulator's, which may change them. */
  readText(name: string, from: ProgramSource): Promise<TextLookup>;
  /** How a user names a start-up program: `--startup FILE`. */
  readonly hint: string;
}

/** All that a machine can reach outside its terminal. */
export interface Host {
  /** Milliseconds since 1970, for WAIT, TIM= and the date. It may be virtual: slices use real time. */
  now(): number;
  /** `name` has no `;label`. `from` is the calling program, if there is one. */
  readProgram(name: string, from: ProgramSource | undefined): ProgramLookup | Promise<ProgramLookup>;
  /** Names that OPEN takes as a printer, beside the usual ones. */
  readonly printerNames: readonly string[];
  /** How a user adds to them, to end the sentence "If it is a printer, …": `add it with --printer`. */
  readonly printerNamesHint: string;
  /** Where OPEN gets its printers. */
  readonly spooler: Spooler;
  /** Without this, a machine has only the files that its programs create, until it is cleared. */
  readonly files?: FileHost;
  /** For what the user should know, though the run goes on. */
  readonly warn: Warn;
}
