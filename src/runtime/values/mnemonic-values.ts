import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { encodeMnemonic, encodePosition, LONGEST_MNEMONIC_BODY } from "../../stream/encode";
import { toFloat, toInteger, type Value } from "./value";

export function mnemonicValue(
  name: string,
  args: readonly { readonly option: string; readonly value: Value }[] = [],
): ByteString {
  const plain = args.map(({ option, value }) => ({
    option,
    value: typeof value === "string" ? value : toFloat(value),
  }));
  const textLength = plain.reduce(
    (sum, { value }) => sum + (typeof value === "string" ? value.length : 0),
    0,
  );
  const bytes = textLength > LONGEST_MNEMONIC_BODY ? undefined : encodeMnemonic(name, plain);
  if (bytes === undefined) throw new PxError(46, `The arguments of '${name}' are too long`);
  return bytes;
}

export function positionValue(column: Value, line?: Value): ByteString {
  return encodePosition(
    toInteger(column, 0, 255, "The column in @()"),
    line === undefined ? undefined : toInteger(line, 0, 255, "The line in @()"),
  );
}
