import type { ByteString } from "../../language/bytes";
import { LimitError, PxError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import type { Context } from "../values/context";
import { radixSort, type Elements } from "../values/radix-sort";
import { toInteger } from "../values/value";
import { stringAt, type Arguments, type Definition } from "./built-in";

/** Up to here the engine's own sort is as quick. */
const MOST_SORTED_AS_STRINGS = 20_000;

function roomFor(count: number): Elements {
  if (count > LIMITS.arrayElements.value) throw new LimitError("arrayElements");
  return { starts: new Int32Array(count), lengths: new Int32Array(count) };
}

function sortFixed(text: ByteString, size: number): ByteString {
  const count = text.length / size;
  if (!Number.isInteger(count))
    throw new PxError(46, `SRT's string is not made of whole elements of ${size} bytes`);
  if (count <= MOST_SORTED_AS_STRINGS) {
    return Array.from({ length: count }, (_, index) => text.slice(index * size, (index + 1) * size))
      .sort()
      .join("");
  }
  const elements = roomFor(count);
  for (let index = 0; index < count; index++) elements.starts[index] = index * size;
  elements.lengths.fill(size);
  return radixSort(text, elements, "");
}

function sortDelimited(text: ByteString, delimiter: ByteString): ByteString {
  const few = text.split(delimiter, MOST_SORTED_AS_STRINGS + 1);
  if (few.length <= MOST_SORTED_AS_STRINGS) return few.sort().join(delimiter);
  const mark = delimiter.charCodeAt(0);
  let count = 1;
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) === mark) count++;
  const elements = roomFor(count);
  for (let index = 0, start = 0; index < count; index++) {
    let end = start;
    while (end < text.length && text.charCodeAt(end) !== mark) end++;
    elements.starts[index] = start;
    elements.lengths[index] = end - start;
    start = end + 1;
  }
  return radixSort(text, elements, delimiter);
}

function sort(args: Arguments, context: Context): ByteString {
  const text = stringAt(args, 0);
  const by = args[1] ?? String.fromCharCode(context.parameters.FS);
  if (typeof by !== "string") return sortFixed(text, toInteger(by, 1, Infinity, "SRT's element length"));
  const delimiter = by[0];
  if (delimiter === undefined) throw new PxError(46, "SRT's delimiter is empty");
  const ending = text.endsWith(delimiter) ? delimiter : "";
  return sortDelimited(text.slice(0, text.length - ending.length), delimiter) + ending;
}

export const SORT_FUNCTION: Definition = {
  syntax: "SRT(text$[,length|delimiter$])",
  summary: "The text's elements in ascending order",
  returns: "string",
  arity: [1, 2],
  run: sort,
};
