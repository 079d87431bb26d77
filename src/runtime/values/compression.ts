import { Unzlib, zlibSync } from "fflate/browser";
import { fromArray, toArray, type ByteString } from "../../language/bytes";
import { Fault, PxError } from "../../language/errors";
import { concat } from "./strings";

/** A zlib stream, after one byte that says roughly how many times longer the original is. */
export function compress(data: ByteString): ByteString {
  const packed = zlibSync(toArray(data));
  const ratio = Math.min(Math.max(Math.ceil(data.length / packed.length), 1), 255);
  return concat(String.fromCharCode(ratio), fromArray(packed));
}

/** Input grows at most a thousandfold, so a piece this small cannot get far past the limit on strings. */
const PIECE = 1024;

export function expand(compressed: ByteString): ByteString {
  const packed = toArray(compressed).subarray(1);
  let data = "";
  const stream = new Unzlib((bytes) => (data = concat(data, fromArray(bytes))));
  try {
    let start = 0;
    do stream.push(packed.subarray(start, (start += PIECE)), start >= packed.length);
    while (start < packed.length);
  } catch (error) {
    throw error instanceof Fault ? error : new PxError(17, "UCP's argument is not compressed data");
  }
  return data;
}
