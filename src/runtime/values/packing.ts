import { fromHex, toHex, type ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { counted } from "../../language/wording";
import { parseLiteral, plainDigits } from "./number-text";
import type { Num } from "./value";

/* Whole numbers as bytes, the high byte first. */

/** More than the largest number needs, in any packed form. */
export const LONGEST_NUMBER = 160;

export function toBigInt(n: Num, what: string): bigint {
  if (!(typeof n === "number" ? Number.isInteger(n) : n.isInteger())) {
    throw new PxError(41, `${what} must be a whole number, not ${n.toString()}`);
  }
  return BigInt(plainDigits(n));
}

export function fitsIn(n: bigint, length: number, signed: boolean): boolean {
  const bits = Math.min(length, LONGEST_NUMBER) * 8;
  return n === (signed ? BigInt.asIntN(bits, n) : BigInt.asUintN(bits, n));
}

export function doesNotFit(n: bigint | string, length: number): PxError {
  return new PxError(41, `${n} does not fit in ${counted(length, "byte")}`);
}

/** In two's complement. High bytes that do not fit are lost. */
export function integerToBytes(n: bigint, length: number): ByteString {
  if (length === 0) return "";
  const size = Math.min(length, LONGEST_NUMBER);
  const digits = BigInt.asUintN(size * 8, n).toString(16);
  return fromHex(digits.padStart(size * 2, "0")).padStart(length, n < 0 ? "\xff" : "\0");
}

export function bytesToInteger(bytes: ByteString, signed: boolean): Num {
  const negative = signed && bytes.charCodeAt(0) >= 0x80;
  const significant = bytes.replace(negative ? /^\xff+/ : /^\0+/, "");
  if (significant.length > LONGEST_NUMBER) throw new PxError(40, "The binary number is too large");
  const unsigned = BigInt("0x0" + toHex(significant));
  return parseLiteral(String(negative ? unsigned - (1n << BigInt(significant.length * 8)) : unsigned));
}
