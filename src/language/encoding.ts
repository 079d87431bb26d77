import type { ByteString } from "./bytes";
import { HIGH_HALVES } from "./code-pages";

/** One of VS Code's encoding ids, such as `utf8` or `cp437`. Of an unknown one, only ASCII can be encoded. */
export type Encoding = string;

/** What an editor shows for a byte that it could not decode. */
export const REPLACEMENT = "\ufffd";

const UNICODE = ["utf8", "utf8bom", "utf16le", "utf16be"];
const ALIASES = new Map([
  ["latin1", "iso88591"],
  ["latin9", "iso885915"],
  ["ansi", "windows1252"],
  ["ascii", "utf8"],
  ["utf16", "utf16le"],
]);

const NOT_ASCII = /[^\0-\x7f]/;
const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}|[\x80-\xff]/g;

interface CodePage {
  readonly characters: readonly string[];
  readonly bytes: ReadonlyMap<string, ByteString>;
}

const codePages = new Map<Encoding, CodePage>();

function codePage(encoding: Encoding): CodePage | undefined {
  let page = codePages.get(encoding);
  if (!page && Object.hasOwn(HIGH_HALVES, encoding)) {
    // An undefined byte gets a control or private character of its own, so that it survives a round trip.
    const characters = Array.from(HIGH_HALVES[encoding] ?? "", (character, index) =>
      character === REPLACEMENT ? String.fromCharCode((index < 0x20 ? 0x80 : 0xf780) + index) : character,
    );
    const bytes = new Map(characters.map((one, index) => [one, String.fromCharCode(0x80 + index)]));
    codePages.set(encoding, (page = { characters, bytes }));
  }
  return page;
}

/** Takes the usual spellings: `UTF-8`, `latin1`, `Windows-1252`, `cp1252`, `IBM437`, `850`. */
export function encodingNamed(name: string): Encoding | undefined {
  const plain = name.toLowerCase().replace(/[^a-z\d]/g, "");
  const number = /^(?:cp|ibm|dos|win|windows)?(\d+)$/.exec(plain)?.[1];
  const candidates = number ? [`cp${number}`, `windows${number}`] : [ALIASES.get(plain) ?? plain];
  return candidates.find((one) => UNICODE.includes(one) || Object.hasOwn(HIGH_HALVES, one));
}

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/**
 * The bytes that text has in a program, or null if the encoding cannot hold it. A UTF-16 file must be converted
 * before PxPlus can load it, so its text is taken as UTF-8.
 */
export function encodeText(text: string, encoding: Encoding): ByteString | null {
  if (isAscii(text)) return text;
  const page = codePage(encoding);
  if (!page && !UNICODE.includes(encoding)) return null;
  let bytes = "";
  for (const character of text) {
    const encoded = character < "\x80" ? character : page ? page.bytes.get(character) : toUtf8(character);
    if (encoded === undefined) return null;
    bytes += encoded;
  }
  return bytes;
}

/** The reverse of `encodeText`. A byte that is not valid UTF-8 becomes U+FFFD. */
export function decodeText(bytes: ByteString, encoding: Encoding): string {
  if (UNICODE.includes(encoding)) return bytes.replace(UTF8_SEQUENCE, fromUtf8);
  const characters = codePage(encoding)?.characters;
  return bytes.replace(/[\x80-\xff]/g, (byte) => characters?.[byte.charCodeAt(0) - 0x80] ?? REPLACEMENT);
}

export function isUtf8(bytes: ByteString): boolean {
  for (const [sequence] of bytes.matchAll(UTF8_SEQUENCE)) if (sequence.length === 1) return false;
  return true;
}

function toUtf8(character: string): ByteString | undefined {
  const code = character.codePointAt(0) ?? 0;
  // U+FFFD stands where an editor lost a byte, and half a surrogate pair is no character.
  if (character === REPLACEMENT || (code >= 0xd800 && code < 0xe000)) return undefined;
  const tail = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), tail(0));
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
}

function fromUtf8(sequence: ByteString): string {
  if (sequence.length === 1) return REPLACEMENT;
  let code = sequence.charCodeAt(0) & (0x7f >> sequence.length);
  for (let i = 1; i < sequence.length; i++) code = (code << 6) | (sequence.charCodeAt(i) & 0x3f);
  return String.fromCodePoint(code);
}
