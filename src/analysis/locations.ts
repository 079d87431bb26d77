import { fileName } from "../language/file-name";
import type { Program } from "../language/program";
import type { Span } from "../language/span";
import type { Line } from "../language/statements";
import type { Location } from "./sequence";

export interface SourceFile {
  /** The host's own name for it, such as a path or a URI. */
  readonly id: string;
  readonly program: Program;
}

/** A line that knows where it stands, if that is not the program that is analysed. */
export interface SourceLine extends Line {
  readonly file?: SourceFile;
  /** For a line that EXECUTE runs, the expression that gives its text. */
  readonly executedAt?: Location;
}

export function locate({ offset, file, executedAt }: SourceLine, { start, end }: Span): Location {
  if (executedAt) return executedAt;
  const span = { start: offset + start, end: offset + end };
  return file ? { ...span, file: file.id } : span;
}

/** `line 3`, and `line 3 of setkey.pxprg` in a called program. */
export function describeLine({ physicalLine, file }: SourceLine): string {
  return file ? `line ${physicalLine} of ${fileName(file.id)}` : `line ${physicalLine}`;
}

/** The line of the file on which a span starts, from 1. A continued line has several. */
export function lineNumberAt({ physicalLine, text }: SourceLine, { start }: Span): number {
  return physicalLine + (text.slice(0, start).match(/\r\n?|\n/g)?.length ?? 0);
}
