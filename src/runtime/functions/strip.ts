import { ESC, type ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { LONG_MNEMONIC_MARK } from "../../stream/encode";
import { dropBytes, oneOf, type ByteTest } from "../values/byte-maps";
import type { Context } from "../values/context";
import { parseStringMask, removeMask } from "../values/string-mask";
import { toUpperCase } from "../values/strings";
import { toInteger } from "../values/value";
import { stringAt, type Arguments, type Definition, type Extras } from "./built-in";

export function stripStart(text: ByteString, unwanted: ByteTest): ByteString {
  let start = 0;
  while (start < text.length && unwanted(text.charCodeAt(start))) start++;
  return text.slice(start);
}

export function stripEnd(text: ByteString, unwanted: ByteTest): ByteString {
  let end = text.length;
  while (end > 0 && unwanted(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

/** In the order of their numeric codes. */
const STRIPS: readonly { letter: string; strip: (text: ByteString, unwanted: ByteTest) => ByteString }[] = [
  { letter: "L", strip: stripStart },
  { letter: "R", strip: stripEnd },
  { letter: "B", strip: (text, unwanted) => stripEnd(stripStart(text, unwanted), unwanted) },
  { letter: "A", strip: dropBytes },
];

function unwantedBytes(characters: ByteString, marker: Extras["marker"]): ByteTest {
  if (characters === "") throw new PxError(46, "STP needs at least one character to strip");
  const first = characters.charCodeAt(0);
  if (marker === undefined) return (byte) => byte === first;
  const isListed = oneOf(characters);
  return marker === "*" ? isListed : (byte) => !isListed(byte);
}

function mnemonicLength(text: ByteString, escape: number): number {
  const first = text.charAt(escape + 1);
  const second = text.charAt(escape + 2);
  if (first === "@" && (second === "1" || second === "2")) return 3 + Number(second);
  if (first !== LONG_MNEMONIC_MARK) return 3;
  return 4 + ((text.charCodeAt(escape + 2) << 8) | text.charCodeAt(escape + 3));
}

function removeMnemonics(text: ByteString): ByteString {
  const pieces: ByteString[] = [];
  let next = 0;
  for (let escape = text.indexOf(ESC); escape >= 0; escape = text.indexOf(ESC, next)) {
    pieces.push(text.slice(next, escape));
    next = escape + mnemonicLength(text, escape);
  }
  return pieces.join("") + text.slice(next);
}

function strip(args: Arguments, _context: Context, extras?: Extras): ByteString {
  const text = stringAt(args, 0);
  if (extras?.marker === "MNEMONIC") return removeMnemonics(text);
  if (extras?.mask !== undefined) return removeMask(text, parseStringMask(extras.mask));
  const code = args[1] ?? 1;
  const kind =
    typeof code === "string"
      ? STRIPS.find(({ letter }) => letter === toUpperCase(code.slice(0, 2)))
      : STRIPS[toInteger(code, 0, 3, "STP's code")];
  if (!kind) throw new PxError(41, `STP's code must be 0 to 3, "L", "R", "B" or "A"`);
  return kind.strip(text, unwantedBytes(stringAt(args, 2, " "), extras?.marker));
}

export const STRIP_FUNCTION: Definition = { name: "STP", takes: ["mask", "*", "^", "MNEMONIC"], run: strip };
