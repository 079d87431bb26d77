import { hmac } from "@noble/hashes/hmac";
import { md5, ripemd160, sha1 } from "@noble/hashes/legacy";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2";
import type { CHash } from "@noble/hashes/utils";
import { fromArray, toArray, type ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";

/** By HSH's type number. Text names a kind that we do not compute. */
const HASHES: Readonly<Record<number, CHash | string>> = {
  0: "PxPlus's own two-byte hash, whose method is not published",
  1: md5,
  2: "MD4",
  3: "MD2",
  4: sha1,
  5: "MDC2",
  6: ripemd160,
  224: sha224,
  256: sha256,
  384: sha384,
  512: sha512,
};

/** With a key, the HMAC. */
export function digest(type: number, data: ByteString, key?: ByteString): ByteString {
  const hash = HASHES[type];
  if (hash === undefined) throw new PxError(41, `HSH has no type ${type}`);
  if (typeof hash === "string") throw new UnsupportedError(`HSH type ${type} (${hash})`);
  return fromArray(key === undefined ? hash(toArray(data)) : hmac(hash, toArray(key), toArray(data)));
}
