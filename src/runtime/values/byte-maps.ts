import { fromArray, toArray, type ByteString } from "../../language/bytes";

export type ByteTest = (byte: number) => boolean;

/** Only the low eight bits of each result count. */
export function mapBytes(text: ByteString, change: (byte: number, index: number) => number): ByteString {
  return fromArray(toArray(text).map(change));
}

export function dropBytes(text: ByteString, unwanted: (byte: number, index: number) => boolean): ByteString {
  return fromArray(toArray(text).filter((byte, index) => !unwanted(byte, index)));
}

/** Whether a byte is among these. */
export function oneOf(bytes: ByteString): ByteTest {
  const listed = new Set(bytes);
  return (byte) => listed.has(String.fromCharCode(byte));
}
