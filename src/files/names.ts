import type { ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import { quoted } from "../language/quoted";

const LONGEST_NAME = 1024;
/** The tags that put a file on the WindX workstation. Here there is only one machine. */
const CLIENT_TAG = /^\[(?:WDX|LCL)\]/i;

/** The name without its padding. Throws Error #10 if no file can have it. */
export function fileName(given: ByteString): ByteString {
  if (given.length > LONGEST_NAME) throw new PxError(10, `The name ${quoted(given)} is too long`);
  const name = given
    .replace(/^ +|\0[^]*$/g, "")
    .trimEnd()
    .replace(CLIENT_TAG, "");
  if (name === "") throw new PxError(10, "The file's name is empty");
  return name;
}

/** Names that are one file have one identity. As on Windows, case and the kind of slash do not matter. */
export function identityOf(name: ByteString): string {
  return normalPath(name.toUpperCase());
}

export function normalPath(name: ByteString): ByteString {
  const parts: string[] = [];
  for (const part of name.split(/[\\/]+/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}
