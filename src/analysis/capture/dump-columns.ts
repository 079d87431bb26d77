import { isPrintable } from "../../language/bytes";
import { hexPairs, LETTER_ESCAPES, tokensOf, type Token, type WrittenByte } from "./written-bytes";

/** One way that a dump tool writes the bytes of a line. */
export interface Columns {
  readonly notation: string;
  /** Undefined when the line, without its offset, is not written this way. */
  readonly read: (body: Token) => WrittenByte[] | undefined;
}

const FULL_ROW = 16;
const LONGEST_ROW = 256;
const WIDEST_GAP = 3;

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

/** `od -a` drops each byte's top bit, so its output cannot be turned back into bytes. */
export function isNamedCharacterDump(body: Token): boolean {
  return body.text.split(/\s+/).some((word) => word.length === 3 && ASCII_NAMES.includes(word));
}

/** Groups of hex digits, perhaps followed by a text column. That may look like hex itself, as `cd` does. */
function groups(notation: string, pattern: RegExp, bytesOf: (group: Token) => WrittenByte[]): Columns {
  const read = (body: Token): WrittenByte[] | undefined => {
    const bytes: WrittenByte[] = [];
    let count = 0;
    let end = 0;
    let firstWidth = 0;
    for (const { 0: whole, 1: gap = "", 2: text = "", index } of body.text.matchAll(/(\s*-?)([^\s-]+|-)/gy)) {
      // PowerShell 7 leaves only one blank after a full row.
      const mayBeText = count > 0 && (gap.length > 1 || gap === "\t" || bytes.length === FULL_ROW);
      if (mayBeText && showsBytes(body.text.slice(end), bytes, bytes.length === count)) return bytes;
      // `xxd -e` pads a short last word on its left. Any wider gap leads to a text column that does not match.
      const isInLine = count === 0 || whole.length <= Math.max(firstWidth, text.length) + WIDEST_GAP;
      if (!pattern.test(text) || !isInLine || bytes.length > LONGEST_ROW) return undefined;
      if (count++ === 0) firstWidth = text.length;
      end = index + whole.length;
      bytes.push(...bytesOf({ text, start: body.start + end - text.length, end: body.start + end }));
    }
    return bytes;
  };
  return { notation, read };
}

/** Whether a text column is that of the bytes. For groups of several bytes it must be exact, to tell their order. */
function showsBytes(column: string, bytes: readonly WrittenByte[], isBytewise: boolean): boolean {
  const shown = bytes.map(({ byte }) => (isPrintable(byte) ? String.fromCharCode(byte) : ".")).join("");
  const text = column.replace(/\s/g, "");
  // Tools frame it with |…| or >…<, strace ends it with a bar, and tcpdump shows a blank as a dot.
  const unframed = [text, text.replace(/^[|>](.*)[|<]$/, "$1"), text.replace(/\|$/, "")];
  const spellings = [shown.replaceAll(" ", ""), shown.replaceAll(" ", ".")];
  // PowerShell shows other bytes in the console's code page, or not at all.
  const letters = (one: string): string => (isBytewise ? one.replace(/[^!-~]|[.?]/g, "") : one);
  return unframed.some((one) => spellings.some((spelling) => letters(one) === letters(spelling)));
}

const HEX_GROUP = /^(?:[0-9a-f]{2}){1,32}$/i;

export const HEX_BYTES = groups("a dump of hex bytes", /^[0-9a-f]{2}$/i, hexPairs);
export const HEX_IN_ORDER = groups("a dump of hex groups", HEX_GROUP, hexPairs);

const REVERSED = "a dump of little-endian hex words";
export const HEX_REVERSED = groups(REVERSED, HEX_GROUP, (group) => hexPairs(group).reverse());

export const BITS = groups("a binary xxd dump", /^[01]{8}$/, ({ text, start, end }) => [
  { start, end, byte: parseInt(text, 2) },
]);

/** In the order to try them: a line of `od -b` is also valid `od -c`. */
export const OD_COLUMNS: readonly Columns[] = [
  HEX_BYTES,
  numbers(REVERSED, /^[0-9a-f]{4}$/i, 16, 2),
  numbers(REVERSED, /^[0-9a-f]{8}$/i, 16, 4),
  numbers("a dump of little-endian octal words", /^[0-7]{6}$/, 8, 2),
  numbers("a dump of octal bytes", /^[0-7]{3}$/, 8, 1),
  { notation: "a dump of characters", read: readCharacters },
  numbers("a dump of decimal bytes", /^(0|[1-9]\d{0,2})$/, 10, 1),
];
