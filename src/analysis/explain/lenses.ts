import { positionAt, type Program } from "../../language/program";
import type { Sequence } from "../sequence";
import { isKnown } from "./cells";
import { sitesOf } from "./places";

export interface Lens {
  readonly offset: number;
  readonly title: string;
  /** Its arguments are the document's URI and `offset`. */
  readonly command: "tryLoad" | "showDecoder" | "runFile";
}

/** The links above each line on which a load begins, or a call leads to one. */
export function lensesOf(program: Program, sequences: readonly Sequence[]): Lens[] {
  const lines = new Map<number, { offset: number; known: boolean }>();
  for (const sequence of sequences) {
    for (const { start } of sitesOf(sequence)) {
      const { line } = positionAt(program, start);
      const { offset, known } = lines.get(line) ?? { offset: start, known: true };
      lines.set(line, { offset: Math.min(offset, start), known: known && isKnown(sequence) });
    }
  }
  return [...lines.values()]
    .sort((a, b) => a.offset - b.offset)
    .flatMap(({ offset, known }): Lens[] => [
      { offset, title: "Try in emulator", command: "tryLoad" },
      { offset, title: "Decode", command: "showDecoder" },
      ...(known ? [] : [{ offset, title: "Run file in emulator", command: "runFile" } as const]),
    ]);
}
