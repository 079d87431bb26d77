import type { ByteString } from "../../language/bytes";
import { ByteWriter } from "./byte-writer";

/* Passes over a whole string. A long one goes through a table, which saves a call for each byte. */

const BYTE_VALUES = 256;
const DROP = -1;

export type ByteTest = (byte: number) => boolean;

/** `change` gives a byte, or DROP. */
function rewrite(text: ByteString, change: (byte: number) => number): ByteString {
  const writer = new ByteWriter();
  if (text.length > BYTE_VALUES) writer.appendThrough(tableOf(change), text);
  else {
    for (let index = 0; index < text.length; index++) {
      const byte = change(text.charCodeAt(index) & 0xff);
      if (byte !== DROP) writer.put(byte);
    }
  }
  return writer.finish();
}

export function tableOf(valueOf: (byte: number) => number): Int16Array {
  return new Int16Array(BYTE_VALUES).map((_, byte) => valueOf(byte));
}

/** Only the low eight bits of each result count. */
export function mapBytes(text: ByteString, change: (byte: number) => number): ByteString {
  return rewrite(text, (byte) => change(byte) & 0xff);
}

export function dropBytes(text: ByteString, unwanted: ByteTest): ByteString {
  return rewrite(text, (byte) => (unwanted(byte) ? DROP : byte));
}

/** Whether a byte is among these. */
export function oneOf(bytes: ByteString): ByteTest {
  const listed = new Int32Array(BYTE_VALUES / 32);
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes.charCodeAt(index);
    listed[byte >> 5] = (listed[byte >> 5] as number) | (1 << byte);
  }
  return (byte) => ((listed[byte >> 5] as number) & (1 << byte)) !== 0;
}
