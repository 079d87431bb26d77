import { ESC, type ByteString } from "../language/bytes";
import type { MnemonicArgument } from "./events";

/**
 * The manual gives the bytes of two-letter mnemonics only. Any other is $1B$, this mark, a two-byte length and
 * that many bytes of JSON: the name, then an [option, value] pair for each argument. The form is our own.
 */
export const LONG_MNEMONIC_MARK = "(";
export const LONGEST_MNEMONIC_BODY = 0xffff;

/** Undefined when the arguments are too long to encode. */
export function encodeMnemonic(name: string, args: readonly MnemonicArgument[] = []): ByteString | undefined {
  const upper = name.toUpperCase();
  if (upper.length === 2 && args.length === 0) return ESC + upper;
  const body = JSON.stringify([upper, ...args.map(({ option, value }) => [option, value])]);
  if (body.length > LONGEST_MNEMONIC_BODY) return undefined;
  return ESC + LONG_MNEMONIC_MARK + String.fromCharCode(body.length >> 8, body.length & 0xff) + body;
}

export function decodeMnemonicBody(body: ByteString): { name: string; args: MnemonicArgument[] } | undefined {
  let parsed: unknown;
  try {
    parsed = JSON.parse(body);
  } catch {
    return undefined;
  }
  if (!Array.isArray(parsed)) return undefined;
  const [name, ...pairs] = parsed as unknown[];
  if (!isByteString(name) || !pairs.every(isArgumentPair)) return undefined;
  return { name, args: pairs.map(([option, value]) => ({ option, value })) };
}

function isByteString(value: unknown): value is ByteString {
  return typeof value === "string" && !/[^\0-\xff]/.test(value);
}

function isArgumentPair(pair: unknown): pair is [string, ByteString | number] {
  return (
    Array.isArray(pair) && isByteString(pair[0]) && (isByteString(pair[1]) || typeof pair[1] === "number")
  );
}

/** Column and line are 0 to 255. */
export function encodePosition(column: number, line?: number): ByteString {
  return line === undefined
    ? `${ESC}@1${String.fromCharCode(column)}`
    : `${ESC}@2${String.fromCharCode(column, line)}`;
}

export interface KeyValue {
  readonly code: number;
  readonly data: ByteString;
}

function encodeEntry({ code, data }: KeyValue): ByteString {
  return String.fromCharCode(code, data.length) + data;
}

/** The operands of "3", which are also the reply to "5". */
export function encodeEntries(values: readonly KeyValue[]): ByteString {
  return String.fromCharCode(values.length) + values.map(encodeEntry).join("");
}
