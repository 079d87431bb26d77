import { type ByteString, fromHex, toLiteral } from "../../language/bytes";
import { type Encoding, encodeText } from "../../language/encoding";
import type { LoadableKey } from "../../language/keys";
import { LONGEST_VALUE } from "../../language/operations";
import { parseExpression } from "../../language/program";
import { operandsOf } from "../../language/walk";

export interface KeyChoice {
  readonly key: LoadableKey;
  readonly value: ByteString;
}

export type TypedValue = { readonly bytes: ByteString } | { readonly problem: string };

/** Reads literals joined by `+`, as in source, or else plain text with hex strings in it: `LIST$0D$`. */
export function readValue(typed: string, encoding: Encoding): TypedValue {
  const value = readLiterals(typed, encoding) ?? readText(typed, encoding);
  if ("problem" in value || value.bytes.length <= LONGEST_VALUE) return value;
  return { problem: `A key holds at most ${LONGEST_VALUE} bytes, and this is ${value.bytes.length}.` };
}

function readLiterals(typed: string, encoding: Encoding): TypedValue | undefined {
  if (!/^\s*(?:"|\$[\da-f]*\$\s*\+)/i.test(typed)) return undefined;
  const parsed = parseExpression(typed, encoding);
  if ("problem" in parsed) return { problem: parsed.problem.message };
  const literals = operandsOf(parsed.expression);
  if (!literals.every((one) => one.kind === "string")) {
    return { problem: 'Join only strings and hex strings, as in "LIST"+$0D$.' };
  }
  return joined(literals.map(({ bytes }) => bytes));
}

function readText(typed: string, encoding: Encoding): TypedValue {
  // Splitting on a group leaves the hex digits at the odd places.
  const pieces = typed.split(/\$([\da-f]+)\$/i);
  const odd = pieces.find((piece, index) => index % 2 === 1 && piece.length % 2 === 1);
  if (odd)
    return {
      problem: `$${odd}$ needs two hex digits for each byte. To mean it as text, put the value in quotes.`,
    };
  return joined(
    pieces.map((piece, index) => (index % 2 === 1 ? fromHex(piece) : encodeText(piece, encoding))),
  );
}

function joined(pieces: readonly (ByteString | null)[]): TypedValue {
  return pieces.includes(null)
    ? { problem: "This file's encoding cannot hold one of these characters. Write its bytes in hex." }
    : { bytes: pieces.join("") };
}

/** One PRINT for both tables. Its trailing comma keeps the cursor where it is. */
export function loadStatement(choices: readonly KeyChoice[]): string {
  const items = (["FL", "EL"] as const).flatMap((table) => {
    const entries = choices
      .filter(({ key }) => key.table === table)
      .map(
        ({ key, value }) =>
          `CHR(${key.code}),CHR(${value.length})${value === "" ? "" : `,${toLiteral(value)}`}`,
      );
    if (entries.length === 0) return [];
    return [`'${table}'`, entries.length === 1 ? '"2"' : `"3",CHR(${entries.length})`, ...entries];
  });
  return `PRINT ${items.join(",")},`;
}
