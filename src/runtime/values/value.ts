import { Decimal } from "decimal.js";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";

/**
 * A decimal number. It is a JS number exactly when it has at most 15 significant digits, at most 18 decimals and
 * is below 1e15. No two such decimals share a nearest double, so the double stands for the decimal without loss,
 * and native comparisons are exact. It is never -0.
 */
export type Num = number | Decimal;
export type Value = ByteString | Num;

export const SIGNIFICANT_DIGITS = 18;
export const MOST_DECIMALS = 18;
export const NATIVE_DIGITS = 15;
export const NATIVE_BOUND = 1e15;

/** Rounds as PxPlus does: 18 digits, halves away from zero. */
export const PxDecimal = Decimal.clone({
  precision: SIGNIFICANT_DIGITS,
  rounding: Decimal.ROUND_HALF_UP,
  maxE: 307,
  minE: -307,
});

export function toDecimal(n: Num): Decimal {
  return typeof n === "number" ? new PxDecimal(n) : n;
}

export function fromDecimal(exact: Decimal): Num {
  const n = new PxDecimal(exact).toSignificantDigits();
  if (!n.isFinite()) throw new PxError(40, "The result is too large, or is not a real number");
  const native = n.e < NATIVE_DIGITS && n.precision() <= NATIVE_DIGITS && n.decimalPlaces() <= MOST_DECIMALS;
  return native ? n.toNumber() + 0 : n;
}

/** Keeps the 15 digits of a double that can be trusted. */
export function fromFloat(x: number): Num {
  if (Number.isInteger(x) && Math.abs(x) < NATIVE_BOUND) return x + 0;
  const digits = x.toPrecision(NATIVE_DIGITS);
  const size = Math.abs(x);
  return size >= 1e-3 && size < 1e14 ? Number(digits) : fromDecimal(new PxDecimal(digits));
}

export function toFloat(n: Num): number {
  return typeof n === "number" ? n : n.toNumber();
}

export function truncate(n: Num): Num {
  return typeof n === "number" ? Math.trunc(n) + 0 : fromDecimal(n.truncated());
}

export function asString(value: Value): ByteString {
  if (typeof value !== "string") throw new PxError(26, "A string is needed here, not a number");
  return value;
}

export function asNum(value: Value): Num {
  if (typeof value === "string") throw new PxError(26, "A number is needed here, not a string");
  return value;
}

/** `what` starts the message: "A subscript". An infinite bound is no bound. */
export function toInteger(value: Value, min: number, max: number, what: string): number {
  if (typeof value === "number" && value >= min && value <= max && Number.isInteger(value)) return value;
  throw new PxError(
    41,
    `${what} must be a whole number${describeRange(min, max)}, not ${asNum(value).toString()}`,
  );
}

function describeRange(min: number, max: number): string {
  if (min === -Infinity) return "";
  return max === Infinity ? ` from ${min} up` : ` from ${min} to ${max}`;
}
