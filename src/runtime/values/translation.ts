import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { dropBytes, mapBytes } from "./byte-maps";
import { checkLength } from "./strings";
import { asString, toInteger, type Value } from "./value";

/** TRANSLATE's three forms: a table and an offset; a new and an old byte; a table of entries. */
export function translate(text: ByteString, [first = "", second]: readonly Value[]): ByteString {
  const table = asString(first);
  if (second === undefined) return translateByEntries(text, table);
  if (typeof second !== "string") {
    const offset = toInteger(second, -Infinity, Infinity, "TRANSLATE's offset");
    return mapBytes(text, (byte) => table[byte - offset]?.charCodeAt(0) ?? byte);
  }
  const old = second.charCodeAt(0);
  if (table === "") return dropBytes(text, (byte) => byte === old);
  return mapBytes(text, (byte) => (byte === old ? table.charCodeAt(0) : byte));
}

/** An entry is a byte, a length and that byte's replacement. The last entry for a byte counts. */
function translateByEntries(text: ByteString, table: ByteString): ByteString {
  const replacements = new Map<ByteString, ByteString>();
  for (let at = 0; at < table.length;) {
    const end = at + 2 + table.charCodeAt(at + 1);
    if (!(end <= table.length)) throw new PxError(46, "TRANSLATE's table ends in the middle of an entry");
    replacements.set(table.charAt(at), table.slice(at + 2, end));
    at = end;
  }
  const pieces = text.split("").map((byte) => replacements.get(byte) ?? byte);
  checkLength(pieces.reduce((length, piece) => length + piece.length, 0));
  return pieces.join("");
}

/** The table's first byte masks each byte of the text, which then indexes the rest of the table. */
export function translateByTable(text: ByteString, table: ByteString): ByteString {
  if (table === "") throw new PxError(46, "The translation table is empty");
  return mapBytes(text, (byte) => {
    const index = (byte & table.charCodeAt(0)) + 1;
    return index < table.length ? table.charCodeAt(index) : byte;
  });
}
