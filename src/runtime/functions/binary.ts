import { fromHex, isPrintable, toHex, type ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import { mapBytes } from "../values/byte-maps";
import type { Context } from "../values/context";
import { parseLiteral } from "../values/number-text";
import { loadCompression } from "../values/on-first-use";
import {
  bytesToInteger,
  doesNotFit,
  fitsIn,
  integerToBytes,
  LONGEST_NUMBER,
  toBigInt,
} from "../values/packing";
import { ALL_BYTES, checkLength, toLength, characterOf } from "../values/strings";
import { asString, toInteger, type Num, type Value } from "../values/value";
import { numAt, stringAt, type Arguments, type Definition, type Extras } from "./built-in";

function character([code]: Arguments, _context: Context, extras?: Extras): ByteString {
  if (extras?.marker) return mapBytes(ALL_BYTES, (byte) => Number(isPrintable(byte)));
  return characterOf(code ?? 0);
}

function characterCode(args: Arguments): number {
  const text = stringAt(args, 0);
  if (text === "") throw new PxError(46, "ASC needs a string of at least one byte");
  return text.charCodeAt(0);
}

function hexToBytes(args: Arguments): ByteString {
  const digits = stringAt(args, 0);
  if (/[^0-9A-F]/i.test(digits)) throw new PxError(75, "ATH takes only the digits 0 to 9 and A to F");
  if (digits.length % 2 !== 0) throw new PxError(46, "ATH needs an even number of hex digits");
  return fromHex(digits);
}

function bytesToHex(args: Arguments): ByteString {
  const bytes = stringAt(args, 0);
  checkLength(bytes.length * 2);
  return toHex(bytes);
}

function numberToBytes(args: Arguments, context: Context): ByteString {
  const n = toBigInt(numAt(args, 0), "BIN's value");
  const length = toLength(numAt(args, 1));
  if (context.parameters["+O"] && !fitsIn(n, length, n < 0)) throw doesNotFit(n, length);
  return integerToBytes(n, length);
}

function bitwise(name: string, onNumbers: (a: bigint, b: bigint) => bigint): Definition {
  const run = (args: Arguments): Value => {
    const [left, right = 0] = args;
    if (typeof left !== "string") {
      const what = `${name}'s argument`;
      return parseLiteral(String(onNumbers(toBigInt(numAt(args, 0), what), toBigInt(numAt(args, 1), what))));
    }
    const other = asString(right);
    if (left.length !== other.length) throw new PxError(46, `${name} needs two strings of the same length`);
    return mapBytes(left, (byte, index) => Number(onNumbers(BigInt(byte), BigInt(other.charCodeAt(index)))));
  };
  return { name, run };
}

/** Each bit of the type swaps neighbouring groups of one, two or four bytes. */
function swap(args: Arguments): ByteString {
  const text = stringAt(args, 0);
  // With no type the order is an Intel processor's, which reverses a number of 2, 4 or 8 bytes.
  const given = args[1] ?? ([1, 2, 4].includes(text.length) ? text.length - 1 : 7);
  const type = toInteger(typeof given === "string" ? characterCode([given]) : given, 0, 7, "SWP's type");
  const group = 2 ** (32 - Math.clz32(type));
  if (text.length % group !== 0) {
    throw new UnsupportedError(
      `SWP type ${type} on a string that is not made of whole groups of ${group} bytes`,
    );
  }
  return mapBytes(text, (_, index) => text.charCodeAt(index ^ type));
}

const PACKED_ZERO = 32;

function pack(args: Arguments, context: Context): ByteString {
  const n = toBigInt(numAt(args, 0), "PCK's value");
  const length = args.length > 1 ? toLength(numAt(args, 1)) : 8;
  const pairs = String(n).match(/\d\d?(?=(\d\d)*$)/g) ?? [];
  if (n < 0 || pairs.length > length) {
    throw new PxError(41, `PCK needs a number from 0 up with at most ${length * 2} digits`);
  }
  const toByte = (pair: string): ByteString => {
    const byte = Number(pair) + PACKED_ZERO;
    return String.fromCharCode(byte >= context.parameters.FS ? byte + 1 : byte);
  };
  return pairs.map(toByte).join("").padStart(length, toByte("0"));
}

function unpack(args: Arguments, context: Context): Num {
  const packed = stringAt(args, 0).replace(/^ +/, "");
  if (packed.length > LONGEST_NUMBER) throw new PxError(40, "UPK's result is too large");
  let digits = "0";
  for (let i = 0; i < packed.length; i++) {
    const byte = packed.charCodeAt(i);
    const pair = (byte > context.parameters.FS ? byte - 1 : byte) - PACKED_ZERO;
    if (pair < 0 || pair > 99) throw new PxError(26, "UPK's argument is not a packed number");
    digits += String(pair).padStart(2, "0");
  }
  return parseLiteral(digits);
}

export const BINARY_FUNCTIONS: readonly Definition[] = [
  { name: "CHR", takes: ["*"], run: character },
  { name: "ASC", run: characterCode },
  { name: "ATH", run: hexToBytes },
  { name: "HTA", run: bytesToHex },
  { name: "BIN", run: numberToBytes },
  { name: "DEC", run: (args) => bytesToInteger(stringAt(args, 0), true) },
  bitwise("AND", (a, b) => a & b),
  bitwise("IOR", (a, b) => a | b),
  bitwise("XOR", (a, b) => a ^ b),
  { name: "SWP", run: swap },
  { name: "PCK", run: pack },
  { name: "UPK", run: unpack },
  { name: "CMP", run: (args) => loadCompression().compress(stringAt(args, 0)) },
  { name: "UCP", run: (args) => loadCompression().expand(stringAt(args, 0)) },
];
