import type { Analysis } from "../analysis/result";
import type { FindProgram, SourceFile } from "../analysis/workspace";
import { shift, type Span } from "../language/span";
import type { Line } from "../language/statements";

/** What a host knows of the programs around the one that is edited. Unsaved text counts. */
export interface ProgramSearch {
  readonly find: FindProgram;
  /** Every program whose text matches. The pattern only spares parsing the others. */
  programs(matching: RegExp): Promise<readonly SourceFile[]>;
}

export interface Workspace extends ProgramSearch {
  analysisOf(file: SourceFile): Promise<Analysis>;
}

export interface FileSpan {
  readonly file: SourceFile;
  readonly span: Span;
}

/** The programs that match, with `file` first, since the host may not count it among its own. */
export async function programsWith(
  file: SourceFile,
  matching: RegExp,
  workspace: ProgramSearch,
): Promise<SourceFile[]> {
  const found = await workspace.programs(matching);
  return [file, ...found.filter(({ id }) => id !== file.id)];
}

/** The text as a pattern that matches only itself. */
export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** A span in a line, as a place in its file. */
export function placeOf(file: SourceFile, line: Line, span: Span): FileSpan {
  return { file, span: shift(span, line.offset) };
}
