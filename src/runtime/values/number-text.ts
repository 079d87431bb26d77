import type { ByteString } from "../../language/bytes";
import { roundToPrecision } from "./arithmetic";
import { FLOATING_POINT, type Context } from "./context";
import { fromDecimal, NATIVE_DIGITS, PxDecimal, toDecimal, type Num, type Value } from "./value";

/** Expects digits, with an optional sign, point and exponent. */
export function parseLiteral(text: string): Num {
  const native = text.length <= NATIVE_DIGITS && !text.includes("E") && !text.includes("e");
  return native ? Number(text) + 0 : fromDecimal(new PxDecimal(text));
}

const PLAIN = /^\d{1,12}(?:\.\d\d?)?$/;
const IGNORED = /[ ,=$]+/g;
const NUMBER = /^([+-]?)(\d*(?:\.\d*)?)(E[+-]?\d+)?([+-]?)$/i;

/** Blanks, commas, `=` and `$` are ignored, and the sign may come last. Undefined if it is not a number. */
export function parseNumber(text: ByteString, context: Context): Num | undefined {
  // Most fields of a record are like this.
  if (PLAIN.test(text)) return Number(text);
  const match = NUMBER.exec(text.replace(IGNORED, ""));
  if (!match) return undefined;
  const [, before = "", digits = "", exponent = "", after = ""] = match;
  if (before && after) return undefined;
  if (digits === "" || digits === ".") return exponent ? undefined : 0;
  if (/^E\d/i.test(exponent) && context.parameters["*E"]) return undefined;
  return parseLiteral((before || after) + digits + exponent);
}

/** Every digit, with no exponent and no trailing zeros. */
export function plainDigits(n: Num): string {
  // Below this size JS switches to an exponent.
  return typeof n === "number" && (n === 0 || Math.abs(n) >= 1e-6) ? String(n) : toDecimal(n).toFixed();
}

/** `.15E+02`, with the 15 digits that the manual's examples show. */
function scientific(n: Num): ByteString {
  if (n === 0) return "0";
  const rounded = toDecimal(n).toSignificantDigits(NATIVE_DIGITS);
  const digits = rounded.toExponential().replace(/e.*|\D/g, "");
  const exponent = rounded.e + 1;
  const scale = (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(2, "0");
  return `${rounded.isNegative() ? "-" : ""}.${digits}E${scale}`;
}

function unformatted(n: Num, context: Context): ByteString {
  const extreme = typeof n !== "number" && (n.abs().greaterThan(1e18) || n.abs().lessThan(1e-18));
  if (extreme || context.precision === FLOATING_POINT) return scientific(n);
  const text = plainDigits(n);
  return !Number.isInteger(n) && context.parameters.LZ ? text.replace(/^(-?)0\./, "$1.") : text;
}

/** STR and masks see every decimal, unless the 'RS' parameter is on. */
export function roundForFormatting(n: Num, context: Context): Num {
  return !Number.isInteger(n) && context.parameters.RS ? roundToPrecision(n, context) : n;
}

/** STR with no mask. */
export function numberToText(n: Num, context: Context): ByteString {
  return unformatted(roundForFormatting(n, context), context);
}

/**
 * What PRINT sends for an item with no mask. A number starts with its sign or a blank. It is not rounded: the
 * manual's prose says that it is, but its transcripts of ABS(), PRC(), RND and TIM all show more decimals.
 */
export function printText(value: Value, context: Context): ByteString {
  if (typeof value === "string") return value;
  const text = unformatted(value, context);
  return text.startsWith("-") ? text : " " + text;
}
