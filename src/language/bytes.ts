/** A PxPlus string: one character, 0 to 255, for each byte. */
export type ByteString = string;

export const ESC: ByteString = "\x1b";
export const LINE_FEED: ByteString = "\n";

const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, "0"));

export function byteToHex(byte: number): string {
  return HEX_PAIRS[byte] ?? "??";
}

export function toHex(bytes: ByteString, separator = ""): string {
  const pairs: string[] = [];
  for (let i = 0; i < bytes.length; i++) pairs.push(byteToHex(bytes.charCodeAt(i)));
  return pairs.join(separator);
}

/** Expects an even number of hex digits and nothing else. */
export function fromHex(digits: string): ByteString {
  const array = new Uint8Array(digits.length >> 1);
  for (let i = 0; i < array.length; i++) array[i] = parseInt(digits.slice(i * 2, i * 2 + 2), 16);
  return fromArray(array);
}

/** Also turns UTF-16 code units into text. */
export function fromArray(array: Uint8Array | Uint16Array): ByteString {
  // Engines limit the number of arguments in a call.
  const chunk = 8192;
  let bytes = "";
  for (let i = 0; i < array.length; i += chunk) {
    bytes += Reflect.apply(String.fromCharCode, null, array.subarray(i, i + chunk)) as string;
  }
  return bytes;
}

export function toArray(bytes: ByteString): Uint8Array {
  const array = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) array[i] = bytes.charCodeAt(i);
  return array;
}

export function isPrintable(byte: number): boolean {
  return byte >= 0x20 && byte < 0x7f;
}

export function hexLiteral(bytes: ByteString): string {
  return `$${toHex(bytes)}$`;
}

/** The bytes as PxPlus source that does not depend on a file's encoding: `"LIST"+$0D$`. */
export function toLiteral(bytes: ByteString): string {
  if (bytes === "") return '""';
  // A lone printable byte among binary ones is rarely meant as text.
  const runs = bytes.match(/[ -~]{2,}|^[ -~](?=[\r\n]?$)|[^]+?(?=[ -~]{2}|$)/g) ?? [];
  return runs
    .map((run) => (/^[ -~]+$/.test(run) ? `"${run.replaceAll('"', '""')}"` : hexLiteral(run)))
    .join("+");
}
