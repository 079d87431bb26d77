import { isPrintable } from "../../language/bytes";
import { hexPairs, LETTER_ESCAPES, tokensOf, type Token, type WrittenByte } from "./written-bytes";

/** One way that a dump tool writes the bytes of a line. */
export interface Columns {
  readonly notation: string;
  /** Undefined when the line, without its offset, is not written this way. */
  readonly read: (body: Token) => WrittenByte[] | undefined;
}

const ASCII_NAMES =
  "nul soh stx etx eot enq ack bel bs ht nl vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us sp".split(
    " ",
  );

/** Every word must match `pattern`, and is a little-endian number of `size` bytes. */
function numbers(notation: string, pattern: RegExp, radix: number, size: 1 | 2 | 4): Columns {
  const read = (body: Token): WrittenByte[] | undefined => {
    // `hexdump -C` and `od -z` add the line as text.
    const words = tokensOf(body.text.replace(/\s[|>].*/, ""), /\S+/g, body.start);
    if (!words.every(({ text }) => pattern.test(text) && parseInt(text, radix) < 256 ** size))
      return undefined;
    return words.flatMap(({ text, start, end }) =>
      Array.from({ length: size }, (_, index) => ({
        start,
        end,
        byte: (parseInt(text, radix) >>> (8 * index)) & 0xff,
      })),
    );
  };
  return { notation, read };
}

/** `od -c` gives each byte four columns, as a blank is shown by itself. */
function readCharacters(body: Token): WrittenByte[] | undefined {
  const bytes: WrittenByte[] = [];
  for (const { text, start, end } of tokensOf(body.text, /.{4}|.{0,2}\S$/g, body.start)) {
    const word = text.trim();
    const byte = /^ .{2}\S$|^ {4}$/.test(text) ? characterByte(word) : undefined;
    if (byte === undefined) return undefined;
    bytes.push({ start: end - word.length || start, end, byte });
  }
  return bytes;
}

function characterByte(word: string): number | undefined {
  if (word === "") return 0x20;
  if (word.length === 1) return isPrintable(word.charCodeAt(0)) ? word.charCodeAt(0) : undefined;
  if (/^[0-3][0-7]{2}$/.test(word)) return parseInt(word, 8);
  if (word === "\\0") return 0;
  return word.length === 2 && word.startsWith("\\") ? LETTER_ESCAPES[word.charAt(1)] : undefined;
}

/** In the order to try them: a line of `od -b` is also valid `od -c`. */
export const OD_COLUMNS: readonly Columns[] = [
  numbers("a dump of hex bytes", /^[0-9a-f]{2}$/i, 16, 1),
  numbers("a dump of little-endian hex words", /^[0-9a-f]{4}$/i, 16, 2),
  numbers("a dump of little-endian hex words", /^[0-9a-f]{8}$/i, 16, 4),
  numbers("a dump of little-endian octal words", /^[0-7]{6}$/, 8, 2),
  numbers("a dump of octal bytes", /^[0-7]{3}$/, 8, 1),
  { notation: "a dump of characters", read: readCharacters },
  numbers("a dump of decimal bytes", /^(0|[1-9]\d{0,2})$/, 10, 1),
];

/** `od -a` drops each byte's top bit, so its output cannot be turned back into bytes. */
export function isNamedCharacterDump(body: Token): boolean {
  return body.text.split(/\s+/).some((word) => word.length === 3 && ASCII_NAMES.includes(word));
}

/** `xxd` parts its groups by one blank, and its text column by two. */
function xxd(
  notation: string,
  groupBytes: (group: Token) => WrittenByte[] | undefined,
  lead: RegExp,
): Columns {
  const read = (body: Token): WrittenByte[] | undefined => {
    const area = lead.exec(body.text)?.[0] ?? "";
    const groups = tokensOf(area, /\S+/g, body.start).map(groupBytes);
    if (groups.length === 0 || !groups.every((group) => group !== undefined)) return undefined;
    const bytes = groups.flat();
    const asText = bytes.map(({ byte }) => (isPrintable(byte) ? String.fromCharCode(byte) : ".")).join("");
    const textColumn = body.text.slice(area.length).trim();
    // Only the text column tells `xxd -e` from `xxd -g4`.
    return textColumn === "" || textColumn === asText.trim() ? bytes : undefined;
  };
  return { notation, read };
}

function hexGroup(group: Token): WrittenByte[] | undefined {
  return /^[0-9a-f]+$/i.test(group.text) && group.text.length % 2 === 0 ? hexPairs(group) : undefined;
}

const SINGLE_SPACED = /^(?: \S+)+/;

export const XXD_COLUMNS: readonly Columns[] = [
  xxd("an xxd dump", hexGroup, SINGLE_SPACED),
  xxd(
    "a little-endian xxd dump",
    (group) => hexGroup(group)?.reverse(),
    /^(?: (?=[ 0-9a-f]{7}[0-9a-f](?: |$)).{8})+/i,
  ),
  xxd(
    "a binary xxd dump",
    ({ text, start, end }) =>
      /^[01]{8}$/.test(text) ? [{ start, end, byte: parseInt(text, 2) }] : undefined,
    SINGLE_SPACED,
  ),
];
