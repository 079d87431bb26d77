import type { ByteString } from "../../language/bytes";
import { LimitError, PxError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import { separatorOf, type Context } from "../values/context";
import { toInteger } from "../values/value";
import { stringAt, type Arguments, type Definition } from "./built-in";

const MOST_ELEMENTS = LIMITS.arrayElements.value;

function sortFixed(text: ByteString, size: number): ByteString {
  const count = text.length / size;
  if (!Number.isInteger(count))
    throw new PxError(46, `SRT's string is not made of whole elements of ${size} bytes`);
  if (count > MOST_ELEMENTS) throw new LimitError("arrayElements");
  return Array.from({ length: count }, (_, index) => text.slice(index * size, (index + 1) * size))
    .sort()
    .join("");
}

function sortDelimited(text: ByteString, delimiter: ByteString): ByteString {
  const elements = text.split(delimiter, MOST_ELEMENTS + 1);
  if (elements.length > MOST_ELEMENTS) throw new LimitError("arrayElements");
  return elements.sort().join(delimiter);
}

function sort(args: Arguments, context: Context): ByteString {
  const text = stringAt(args, 0);
  const by = args[1] ?? separatorOf(context);
  if (typeof by !== "string") return sortFixed(text, toInteger(by, 1, Infinity, "SRT's element length"));
  const delimiter = by[0];
  if (delimiter === undefined) throw new PxError(46, "SRT's delimiter is empty");
  const ending = text.endsWith(delimiter) ? delimiter : "";
  return sortDelimited(text.slice(0, text.length - ending.length), delimiter) + ending;
}

export const SORT_FUNCTION: Definition = { name: "SRT", run: sort };
