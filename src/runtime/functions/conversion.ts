import { fromHex, isPrintable, type ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import { dropBytes, mapBytes } from "../values/byte-maps";
import { PARAMETER_DEFAULTS, type Context } from "../values/context";
import { formatMasked } from "../values/mask";
import { numberToText, parseNumber } from "../values/number-text";
import type { Symbols } from "../values/numeric-mask";
import { toLowerCase, toUpperCase } from "../values/strings";
import { toInteger, type Num, type Value } from "../values/value";
import { numAt, stringAt, type Arguments, type Definition, type Extras } from "./built-in";
import { stripEnd, stripStart } from "./strip";

function toText(args: Arguments, context: Context, extras?: Extras): ByteString {
  const value = args[0] ?? 0;
  if (extras?.mask === undefined) return typeof value === "string" ? value : numberToText(value, context);
  return formatMasked(value, extras.mask, context, {
    otherwise: args.length > 1 ? stringAt(args, 1) : undefined,
    symbols: extras.marker ? PARAMETER_DEFAULTS : undefined,
  });
}

function toNumber(args: Arguments, context: Context, extras?: Extras): Num {
  const text = stringAt(args, 0);
  const n = parseNumber(text, context);
  if (extras?.marker) return Number(n !== undefined);
  if (n !== undefined) return n;
  if (args.length > 1) return numAt(args, 1);
  throw new PxError(26, `${quoted(text)} is not a number`);
}

function replaceSymbols(text: ByteString, from: Symbols, to: Symbols): ByteString {
  return mapBytes(text, (byte) =>
    byte === from.CU ? to.CU : byte === from.DP ? to.DP : byte === from.TH ? to.TH : byte,
  );
}

/** Leaves one of each run of that byte. */
function squeeze(text: ByteString, repeated: number): ByteString {
  return dropBytes(text, (byte, index) => byte === repeated && text.charCodeAt(index - 1) === repeated);
}

function capitalise(text: ByteString): ByteString {
  return toLowerCase(text).replace(/(?<![\w'\x80-\xff])[a-z]/g, toUpperCase);
}

/** One for each bit of CVS's code, from the lowest. `control` is the byte after the colon, or a blank. */
const CONVERSIONS: readonly ((text: ByteString, control: number, context: Context) => ByteString)[] = [
  (text, control) => stripStart(text, (byte) => byte === control),
  (text, control) => stripEnd(text, (byte) => byte === control),
  toUpperCase,
  toLowerCase,
  (text, control) => mapBytes(text, (byte) => (isPrintable(byte) ? byte : control)),
  squeeze,
  (text, _, context) => replaceSymbols(text, PARAMETER_DEFAULTS, context.parameters),
  (text, _, context) => replaceSymbols(text, context.parameters, PARAMETER_DEFAULTS),
  capitalise,
  () => {
    throw new UnsupportedError("CVS's accent table");
  },
];

function applyConversions(text: ByteString, code: Value, control: number, context: Context): ByteString {
  if (typeof code === "string") throw new UnsupportedError("CVS between character sets");
  const bits = toInteger(code, 0, 2 ** CONVERSIONS.length - 1, "CVS's code");
  return CONVERSIONS.reduce(
    (result, apply, bit) => ((bits >> bit) & 1 ? apply(result, control, context) : result),
    text,
  );
}

function toUtf8(code: Value): ByteString {
  const character = String.fromCodePoint(toInteger(code, 0, 0x10ffff, "A character code"));
  if (/\p{Surrogate}/u.test(character))
    throw new PxError(41, "A character code must not be half a UTF-16 pair");
  return encodeURI(character).replace(/%(..)/g, (_, hex: string) => fromHex(hex));
}

function convert(args: Arguments, context: Context, extras?: Extras): ByteString {
  const [text, ...codes] = args;
  if (extras?.marker) throw new UnsupportedError("CVS's accent table");
  if (typeof text !== "string") return args.map(toUtf8).join("");
  if (extras?.mask !== undefined && codes.length > 1) {
    throw new UnsupportedError("CVS with several codes and a control character");
  }
  const control = (extras?.mask || " ").charCodeAt(0);
  return codes.reduce<ByteString>((result, code) => applyConversions(result, code, control, context), text);
}

export const CONVERSION_FUNCTIONS: readonly Definition[] = [
  { name: "STR", takes: ["mask", "DEFAULT"], run: toText },
  { name: "NUM", takes: ["*"], run: toNumber },
  {
    name: "CVS",
    note: "No accent table, and no conversion between character sets.",
    takes: ["mask", "*"],
    run: convert,
  },
];
