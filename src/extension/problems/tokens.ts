import { cellsOf, originsOf } from "../../analysis/explain/cells";
import type { Cell, Sequence } from "../../analysis/sequence";
import type { Span } from "../../language/span";
import type { FieldRole } from "../../stream/events";

/** A key load's mnemonic has none: the grammar already makes it stand out. */
const TYPES = {
  operation: "loadOperation",
  count: "loadCount",
  key: "loadKey",
  length: "loadLength",
  data: "loadData",
  form: "vfuForm",
  mnemonic: "vfuMnemonic",
} as const satisfies Partial<Record<FieldRole, string>>;

export const TOKEN_TYPES = Object.values(TYPES);

export interface Token extends Span {
  readonly type: (typeof TOKEN_TYPES)[number];
}

/** The text that makes each field, in order and without overlaps. */
export function tokensOf(sequences: readonly Sequence[]): Token[] {
  const tokens: Token[] = [];
  for (const sequence of sequences) {
    for (const field of sequence.load.fields) {
      if (field.role === "unknown" || (field.role === "mnemonic" && sequence.load.kind !== "vfu")) continue;
      const type = TYPES[field.role];
      for (const { start, end } of originsOf(cellsOf(sequence, field).filter(isWritten)))
        tokens.push({ start, end, type });
    }
  }
  let covered = 0;
  return tokens
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      const isFree = start >= covered;
      if (isFree) covered = end;
      return isFree;
    });
}

function isWritten({ origin }: Cell): boolean {
  return origin !== undefined && origin.end > origin.start;
}
