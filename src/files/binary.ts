import type { ByteString } from "../language/bytes";

/** A count in so many bytes, the highest first. One that is too large gives the largest that fits. */
export function bigEndian(count: number, length: number): ByteString {
  const fitting = Math.min(count, 256 ** length - 1);
  const bytes = Array.from({ length }, (_, at) => Math.floor(fitting / 256 ** (length - 1 - at)) % 256);
  return String.fromCharCode(...bytes);
}

export function fromBigEndian(bytes: ByteString): number {
  return [...bytes].reduce((count, byte) => count * 256 + byte.charCodeAt(0), 0);
}

export function reversed(bytes: ByteString): ByteString {
  return [...bytes].reverse().join("");
}
