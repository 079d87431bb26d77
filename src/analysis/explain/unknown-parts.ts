import { fromHex, type ByteString } from "../../language/bytes";
import { encodeText, type Encoding } from "../../language/encoding";
import { keyNamed } from "../../language/keys";
import { LONGEST_VALUE } from "../../language/operations";
import { counted } from "../../language/wording";
import type { Field } from "../../stream/events";
import { decodeCapture } from "../capture/capture";
import type { Cell, Sequence } from "../sequence";
import { continuesUnknown } from "./cells";

/* Completes a load whose source leaves some bytes open, from what the user says they are. */

export interface UnknownPart {
  /** Its source text. */
  readonly expression: string;
  readonly kind: "function-key" | "edit-key" | "number" | "text";
  /** What the load's length says, for a text that is all of a key's value. */
  readonly length?: number;
}

const LITERAL = /\s*(?:"((?:[^"]|"")*)"|\$((?:[\da-f]{2})*)\$)\s*(?:\+|$)/giy;

/** The cells of one unknown value, or a known byte, with the field that they start in. */
interface Piece {
  readonly cell: Cell;
  readonly field: Field | undefined;
}

function piecesOf({ load, cells, after }: Sequence): Piece[] {
  const rest = load.status === "unknown" ? after.filter(({ addedLineFeed }) => !addedLineFeed) : [];
  return [...cells, ...rest].flatMap((cell, index, all) => {
    if (continuesUnknown(all[index - 1], cell)) return [];
    const offset = load.start + index;
    return { cell, field: load.fields.find(({ start, end }) => start <= offset && offset < end) };
  });
}

/** A length that the source computes from the value after it needs no asking. */
function isMeasured({ load }: Sequence, field: Field | undefined): field is Field {
  return (
    field?.role === "length" &&
    load.fields.some(({ role, entry }) => role === "data" && entry === field.entry)
  );
}

/** Each expression once, in the order of the bytes. */
export function unknownParts(sequence: Sequence): UnknownPart[] {
  const parts = new Map<string, UnknownPart>();
  for (const { cell, field } of piecesOf(sequence)) {
    const { byte, expression = "?" } = cell;
    if (byte !== null || isMeasured(sequence, field) || parts.has(expression)) continue;
    parts.set(expression, { expression, ...describePart(sequence, field) });
  }
  return [...parts.values()];
}

function describePart({ load }: Sequence, field: Field | undefined): Omit<UnknownPart, "expression"> {
  if (field?.role === "key") return { kind: load.kind === "edit-keys" ? "edit-key" : "function-key" };
  if (field?.role === "length" || field?.role === "count") return { kind: "number" };
  const isValue = load.kind !== "vfu" && field?.role === "data" && field.end - field.start === 1;
  return { kind: "text", length: (isValue && load.entries[field.entry ?? 0]?.length) || undefined };
}

export function questionFor({ expression, kind, length }: UnknownPart): string {
  switch (kind) {
    case "function-key":
      return `Which key is ${expression}? Give its name, such as F3, or its code`;
    case "edit-key":
      return `Which key is ${expression}? Give its name, such as PageUp, or its code`;
    case "number":
      return `What is ${expression}? Give a number from 0 to 255`;
    case "text": {
      const expected = length === undefined ? "" : `. The length says ${counted(length, "byte")}`;
      return `What is ${expression}? Give plain text, or literals such as "HELP"+$0D$${expected}`;
    }
  }
}

export function readAnswer(
  { kind }: UnknownPart,
  answer: string,
  codePage: Encoding,
): { bytes: ByteString } | { error: string } {
  if (kind === "text") return readText(answer, codePage);
  const key = kind === "number" ? undefined : keyNamed(answer);
  if (key && (key.table === "FL") !== (kind === "function-key"))
    return { error: `${key.name} is loaded with '${key.table}'.` };
  const code = key?.code ?? (/^\s*\d+\s*$/.test(answer) ? Number(answer) : Infinity);
  if (code <= 0xff) return { bytes: String.fromCharCode(code) };
  return { error: `Give ${kind === "number" ? "" : "a key's name, or "}a number from 0 to 255.` };
}

function readText(answer: string, codePage: Encoding): { bytes: ByteString } | { error: string } {
  let pieces = [encodeText(answer, codePage)];
  if (/^\s*["$]/.test(answer)) {
    const literals = [...answer.matchAll(LITERAL)];
    if (literals.map(([whole]) => whole).join("") !== answer)
      return { error: 'Text that starts with " or $ is read as literals: "text" or $0D$, joined by +.' };
    pieces = literals.map(([, text, hex = ""]) =>
      text === undefined ? fromHex(hex) : encodeText(text.replaceAll('""', '"'), codePage),
    );
  }
  if (pieces.includes(null)) return { error: `The code page ${codePage} lacks one of these characters.` };
  const bytes = pieces.join("");
  return bytes.length > LONGEST_VALUE ? { error: `A value has at most ${LONGEST_VALUE} bytes.` } : { bytes };
}

/** The loads that the statement sends when each unknown part has the bytes given for its expression. */
export function completed(sequence: Sequence, answers: ReadonlyMap<string, ByteString>): readonly Sequence[] {
  const pieces = piecesOf(sequence);
  const bytesOf = ({ cell, field }: Piece): ByteString => {
    if (cell.byte !== null) return String.fromCharCode(cell.byte);
    if (!isMeasured(sequence, field)) return answers.get(cell.expression ?? "?") ?? "";
    const value = pieces.filter((piece) => piece.field?.role === "data" && piece.field.entry === field.entry);
    return String.fromCharCode(Math.min(value.map(bytesOf).join("").length, LONGEST_VALUE));
  };
  return decodeCapture(pieces.map(bytesOf).join(""), { device: sequence.load.device }).sequences;
}
