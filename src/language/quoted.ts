import { toLiteral, type ByteString } from "./bytes";

const LONGEST = 60;

/** A program's string, fit for a message: short, and with no control bytes. */
export function quoted(text: ByteString): string {
  return toLiteral(text.slice(0, LONGEST)) + (text.length > LONGEST ? "…" : "");
}
