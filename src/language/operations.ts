/** What follows an operation's digit in the stream. An entry is a key, a length and that much data. */
export type Operands = "none" | "key" | "entry" | "entries" | "text";

export type OperationId =
  | "drop"
  | "drop-all"
  | "load"
  | "load-several"
  | "report"
  | "report-all"
  | "report-data"
  | "label"
  | "all-labels"
  | "type-text";

export interface Operation {
  readonly digit: string;
  readonly id: OperationId;
  readonly operands: Operands;
  readonly summary: string;
  /** BBx has it and PxPlus does not. */
  readonly bbxOnly: boolean;
}

export const OPERATIONS: readonly Operation[] = (
  [
    ["0", "drop", "key", "Drop one key's value"],
    ["1", "drop-all", "none", "Drop every value in the table"],
    ["2", "load", "entry", "Load one key"],
    ["3", "load-several", "entries", "Load several keys"],
    ["4", "report", "key", "Reply with one key's length and value"],
    ["5", "report-all", "none", "Reply with the whole table"],
    ["6", "label", "key", "Reply with one key's label", true],
    ["7", "all-labels", "none", "Reply with all labels", true],
    ["8", "report-data", "key", "Reply with one key's value alone"],
    ["9", "type-text", "text", "Put text into the input buffer", true],
  ] as const
).map(([digit, id, operands, summary, bbxOnly = false]) => ({ digit, id, operands, summary, bbxOnly }));

export const PXPLUS_OPERATIONS: readonly Operation[] = OPERATIONS.filter((operation) => !operation.bbxOnly);

export function operationOf(byte: number): Operation | undefined {
  return OPERATIONS[byte - 0x30];
}

/** A length is one byte. */
export const LONGEST_VALUE = 255;
export const LONGEST_BBX_VALUE = 63;
