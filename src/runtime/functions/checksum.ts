import { fromArray, toArray, toHex, type ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import { mapBytes } from "../values/byte-maps";
import { loadDigests } from "../values/on-first-use";
import { integerAt, stringAt, type Arguments, type Definition } from "./built-in";

/** The low bit comes first in both. CRC-16 is the ARC kind and CRC-32 is zlib's. */
const CRC_KINDS = {
  16: { polynomial: 0xa001, invert: 0 },
  32: { polynomial: 0xedb88320, invert: -1 },
};

function divide(bytes: ByteString, basis: number, polynomial: number): number {
  let crc = basis;
  for (let index = 0; index < bytes.length; index++) {
    crc ^= bytes.charCodeAt(index);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (-(crc & 1) & polynomial);
  }
  return crc;
}

function cyclicCheck(args: Arguments): ByteString {
  const hasBasis = typeof args[1] === "string" || args.length === 3;
  const bits = integerAt(args, hasBasis ? 2 : 1, "CRC's type", 16);
  if (bits !== 16 && bits !== 32) throw new PxError(41, `CRC's type must be 16 or 32, not ${bits}`);
  const size = bits / 8;
  const basis = hasBasis ? stringAt(args, 1) : "\0".repeat(size);
  if (basis.length !== size) throw new PxError(46, `The basis of a ${bits}-bit CRC must have ${size} bytes`);

  const { polynomial, invert } = CRC_KINDS[bits];
  const start = toArray(basis).reduce((sum, byte) => (sum << 8) | byte, 0) ^ invert;
  const crc = divide(stringAt(args, 0), start, polynomial);
  return fromArray(
    Uint8Array.from({ length: size }, (_, index) => (crc ^ invert) >>> (bits - 8 - index * 8)),
  );
}

function longitudinalCheck(args: Arguments): ByteString {
  const bytes = stringAt(args, 0);
  let sum = 0;
  for (let index = 0; index < bytes.length; index++) sum ^= bytes.charCodeAt(index);
  return String.fromCharCode(sum);
}

const HMAC = 7;
/** The types that give hex digits, each with the type that gives the same hash as bytes. */
const HEX_HASHES: Readonly<Record<number, number>> = { [-1]: 4, [-2]: 256 };

function hash(args: Arguments): ByteString {
  const { digest } = loadDigests();
  const data = stringAt(args, 0);
  const key = typeof args[1] === "string" ? args[1] : undefined;
  const typeIndex = key === undefined ? 1 : 2;
  const type = integerAt(args, typeIndex, "HSH's type");
  if (type === HMAC) {
    if (key === undefined) throw new PxError(46, "An HMAC needs a key");
    return digest(integerAt(args, typeIndex + 1, "HSH's type"), data, key);
  }
  const plainType = HEX_HASHES[type];
  if (plainType === undefined) return digest(type, data);
  if (key !== undefined) throw new UnsupportedError("hashing in chunks");
  return toHex(digest(plainType, data));
}

function withParity(name: string, parity: 0 | 1): Definition {
  const setHighBit = (byte: number): number => {
    let odd: number = parity;
    for (let bit = 0; bit < 7; bit++) odd ^= (byte >> bit) & 1;
    return (byte & 0x7f) | (odd << 7);
  };
  return { name, run: (args) => mapBytes(stringAt(args, 0), setHighBit) };
}

export const CHECKSUM_FUNCTIONS: readonly Definition[] = [
  { name: "CRC", run: cyclicCheck },
  { name: "LRC", run: longitudinalCheck },
  { name: "HSH", note: "MD5, SHA-1, SHA-2, RIPEMD and HMAC. No hashing in chunks.", run: hash },
  withParity("GAP", 1),
  withParity("GEP", 0),
];
