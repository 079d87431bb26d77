import { ESC, hexLiteral, toLiteral } from "../../language/bytes";
import { keyAt, keyName, keystrokeOf } from "../../language/keys";
import { PXPLUS_OPERATIONS } from "../../language/operations";
import { counted, listed } from "../../language/wording";
import { describeAwaited } from "../../stream/describe";
import type { Field, KeyLoad, Load } from "../../stream/events";
import type { Cell, Sequence } from "../sequence";
import { cellsOf, sameSpan, sourceOf } from "./cells";
import type { Row, RowRole } from "./explanation";
import { entryName, isBroken, keyNoun } from "./summary";

const LABELS: Record<RowRole, string> = {
  mnemonic: "mnemonic",
  operation: "operation",
  count: "count",
  key: "key",
  length: "length",
  data: "data",
  form: "form",
  unknown: "unknown",
  "line-feed": "line feed",
  "left-over": "left over",
  text: "text",
  "not-sent": "not sent",
  missing: "missing",
};

type UnplacedRow = Omit<Row, "label" | "offset">;

export function rowsOf(sequence: Sequence): Row[] {
  const rows = [...sequence.load.fields.map((field) => fieldRow(sequence, field)), ...rowsAfter(sequence)];
  let offset: number | null = 0;
  return rows.map((row) => {
    const placed = { ...row, label: LABELS[row.role], offset };
    offset = offset === null || hidesLength(sequence.load, row) ? null : offset + row.cells.length;
    return placed;
  });
}

function hidesLength(load: Load, { role, cells }: UnplacedRow): boolean {
  if (["operation", "count", "key", "length"].includes(role) || cells.every((cell) => cell.byte !== null)) {
    return false;
  }
  if (load.kind === "vfu") return role !== "form" || load.pageLength === null;
  return role !== "data" || load.status === "unknown" || load.entries.some((entry) => entry.length === null);
}

/** A field as it would be written in a PRINT statement. */
export function fieldSource(sequence: Sequence, field: Field): string {
  if (field.role === "mnemonic" && field.bytes) return `'${field.bytes.replace(ESC, "").toUpperCase()}'`;
  const binary = field.role === "key" || field.role === "length" || field.role === "count";
  return sourceOf(cellsOf(sequence, field), binary ? hexLiteral : toLiteral);
}

function fieldRow(sequence: Sequence, field: Field): UnplacedRow {
  const { load } = sequence;
  return {
    role: field.role,
    cells: cellsOf(sequence, field),
    value: fieldSource(sequence, field),
    meaning:
      load.kind === "vfu" ? formMeaning(load.pageLength, field, load) : keyMeaning(sequence, load, field),
    faulty: load.fault !== undefined && field.start <= load.fault.start && load.fault.start < field.end,
  };
}

function formMeaning(pageLength: number | null, field: Field, load: Load): string {
  if (field.role === "mnemonic")
    return field.start === load.start ? "Starts a VFU load" : "Ends the VFU load";
  return `One byte for each line of the page${pageLength === null ? "" : `: ${counted(pageLength, "line")}`}`;
}

function keyMeaning(sequence: Sequence, load: KeyLoad, field: Field): string {
  if (field.role === "mnemonic") {
    return load.fault?.code === "wrong-device"
      ? "Not valid on this printer"
      : `Starts ${load.table === "FL" ? "a" : "an"} ${keyNoun(load)} load`;
  }
  if (field.role === "data") return dataMeaning(sequence, load, field);
  const byte = field.bytes?.charCodeAt(0);
  if (byte === undefined) {
    const measured = field.role === "length" && load.fields.some((one) => one.start === field.end);
    return measured ? "Computed from the value that follows" : "Not known until the program runs";
  }
  if (field.role === "key") return keyCodeMeaning(load, byte);
  if (field.role === "count")
    return `${counted(byte, "entry follows", "entries follow")}: key, length and data`;
  if (field.role === "length")
    return byte === 0 ? "No data: the value is empty" : `${counted(byte, "byte")} of data`;
  const digits = PXPLUS_OPERATIONS.map(({ digit }) => `"${digit}"`);
  if (!load.operation) return `No such operation; PxPlus has ${listed(digits)}`;
  return load.operation.summary + (load.operation.bbxOnly ? " (BBx only)" : "");
}

function keyCodeMeaning({ table }: KeyLoad, code: number): string {
  const key = keyAt(table, code);
  if (table === "EL") return key ? `Code ${code} is ${key.name}` : `No edit key has code ${code}`;
  const keystroke = key && keystrokeOf(key) !== key.name ? ` (${keystrokeOf(key)})` : "";
  return `Code ${code} is ${keyName(table, code)}${keystroke}; F1 is 0`;
}

function dataMeaning(sequence: Sequence, load: KeyLoad, field: Field): string {
  const entry = field.entry ?? 0;
  if (load.operation?.operands === "text") return "The text that BBx puts into the input buffer";
  const meaning = `What ${entryName(sequence, load, entry)} will send`;
  const cells = cellsOf(sequence, field);
  if (cells.some((cell) => cell.addedLineFeed)) return `${meaning}, PRINT's line feed included`;
  if (load.status === "incomplete" && load.awaited?.role === "data" && field.end === load.end) {
    return `${meaning}, as far as it has come`;
  }
  return cells.at(-1)?.byte === 0x0d ? `${meaning}; $0D$ is Enter` : meaning;
}

function rowsAfter(sequence: Sequence): UnplacedRow[] {
  const { load, after } = sequence;
  if (load.status === "incomplete") {
    return [
      {
        role: "missing",
        cells: [],
        value: "",
        meaning: `Waits for ${describeAwaited(load)}`,
        faulty: isBroken(sequence),
      },
    ];
  }
  if (load.status === "failed") {
    return sequence.statements.length === 0
      ? row("text", after, "What follows in the stream")
      : row("not-sent", after, "The error stops the rest of the statement");
  }
  if (load.status === "unknown") return row("unknown", after, "May or may not belong to the load");

  const lineFeed = after.at(-1)?.addedLineFeed ? after.slice(-1) : [];
  const text = after.slice(0, after.length - lineFeed.length);
  const leftOver = load.fields.at(-1)?.role === "data" ? countLeftOver(sequence.cells.at(-1), text) : 0;
  return [
    ...row("left-over", text.slice(0, leftOver), "Past the length, so it is printed and not loaded"),
    ...row("text", text.slice(leftOver), "Ordinary output, after the load"),
    ...row("line-feed", lineFeed, "PRINT adds it, as the statement does not end in a comma"),
  ];
}

/** Bytes are left over when the data ends in the middle of one literal or variable. */
function countLeftOver(last: Cell | undefined, text: readonly Cell[]): number {
  const other = text.findIndex((cell) => !sameSpan(cell.item, last?.item));
  return other < 0 ? text.length : other;
}

function row(role: RowRole, cells: readonly Cell[], meaning: string): UnplacedRow[] {
  return cells.length > 0
    ? [{ role, cells, value: sourceOf(cells), meaning, faulty: role === "left-over" }]
    : [];
}
