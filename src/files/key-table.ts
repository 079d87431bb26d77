import { byteToHex, type ByteString } from "../language/bytes";
import { bigEndian, fromBigEndian } from "./binary";
import { parseAttributes, type KeyDefinition, type SegmentDefinition } from "./key-definition";

/* The internal keys as FIB() and FIN() give them: four bytes a segment, and four more for its attributes. */

export const KEY_TABLE_BYTES = 384;
const LAST = "\xff";
const EXTENSION = "\xfe";
const EXTERNAL_FIELD = 0xff;
const DESCENDING = 0x80;
const KEY_NUMBERS = 16;

/** The manual gives no bits for "B" and "-". Theirs, and the byte for a number's decimals, are our own. */
const ATTRIBUTE_BITS: Readonly<Record<string, number>> = {
  U: 0x0100,
  C: 0x0200,
  L: 0x0400,
  T: 0x0800,
  S: 0x1000,
  N: 0x4000,
  K: 0x0001,
  Z: 0x0004,
  B: 0x0020,
  "-": 0x0040,
};

function entryOf({ field, offset, length, attributes }: SegmentDefinition, keyNumber: number): ByteString {
  const { flags, nullByte, scale } = parseAttributes(attributes);
  const entry = String.fromCharCode(
    (((offset - 1) >> 8) << 4) | (keyNumber % KEY_NUMBERS),
    field === "KEY" ? EXTERNAL_FIELD : field & 0xff,
    (offset - 1) & 0xff,
    (length & ~DESCENDING & 0xff) | (flags.has("D") ? DESCENDING : 0),
  );
  const bits = [...flags].reduce((all, flag) => all | (ATTRIBUTE_BITS[flag] ?? 0), 0);
  const detail = flags.has("B") ? String.fromCharCode(scale) : nullByte;
  return bits === 0 ? entry : entry + EXTENSION + bigEndian(bits, 2) + detail;
}

/** `first` is the number of the first of these keys. */
export function writeKeyTable(keys: readonly KeyDefinition[], first: number): ByteString {
  const entries = keys.flatMap(({ segments }, at) => segments.map((segment) => entryOf(segment, first + at)));
  return (entries.join("") + LAST).padEnd(KEY_TABLE_BYTES, "\0");
}

function attributesOf(extension: ByteString): ByteString {
  const bits = fromBigEndian(extension.slice(1, 3));
  const detail = extension.charCodeAt(3);
  const nullByte = `:${byteToHex(detail)}`;
  const suffixes: Record<string, string> = detail ? { B: `.${detail}`, K: nullByte, N: nullByte } : {};
  return Object.entries(ATTRIBUTE_BITS)
    .map(([flag, bit]) => (bits & bit ? flag + (suffixes[flag] ?? "") : ""))
    .join("");
}

/** The keys in order, and the number of the first. */
export function readKeyTable(table: ByteString): { keys: KeyDefinition[]; first: number } {
  const keys: { segments: SegmentDefinition[] }[] = [];
  const entries = table.slice(0, 8 * KEY_TABLE_BYTES).matchAll(/([^\xff][^]{2}[^\0])(\xfe[^]{3})?/gy);
  let number: number | undefined;
  for (const [, entry = "", extension] of entries) {
    const [head = 0, field = 0, offset = 0, length = 0] = Array.from(entry, (byte) => byte.charCodeAt(0));
    if (head % KEY_NUMBERS !== number) keys.push({ segments: [] });
    number = head % KEY_NUMBERS;
    keys.at(-1)?.segments.push({
      field: field === EXTERNAL_FIELD ? "KEY" : field,
      offset: ((head >> 4) << 8) + offset + 1,
      length: length & ~DESCENDING,
      attributes: (length & DESCENDING ? "D" : "") + (extension ? attributesOf(extension) : ""),
    });
  }
  return { keys, first: keys.length > 0 ? table.charCodeAt(0) % KEY_NUMBERS : 1 };
}
