import type { ByteString } from "../../language/bytes";
import { LimitError, PxError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import { agreementOf, MOST_PLAIN_STEPS } from "../values/agreement";
import { mapBytes, oneOf, tableOf } from "../values/byte-tables";
import { ByteWriter } from "../values/byte-writer";
import type { Context } from "../values/context";
import { holds } from "../values/operators";
import { findPattern, selectGroup } from "../values/pattern";
import { checkLength } from "../values/strings";
import { toInteger } from "../values/value";
import { integerAt, stringAt, type Arguments, type Definition, type Extras, type Relation } from "./built-in";

/** Past this length, the engine's own search can read the whole pattern again at every place. */
const LONGEST_NATIVE_PATTERN = 250;

function checkWork(pattern: ByteString, places: number): void {
  if (pattern.length * places > LIMITS.searchWork.value) throw new LimitError("searchWork");
}

function testAt(
  pattern: ByteString,
  relation: Relation,
  text: ByteString,
  step: number,
): (index: number) => boolean {
  const isSmall = pattern.length * text.length <= MOST_PLAIN_STEPS;
  if (isSmall && relation === "=") return (index) => text.startsWith(pattern, index);
  if (relation === ":" || relation === "^") {
    const wanted = relation === ":";
    if (isSmall) return (index) => pattern.includes(text.charAt(index)) === wanted;
    const isListed = oneOf(pattern);
    const table = tableOf((byte) => Number(isListed(byte) === wanted));
    return (index) => table[text.charCodeAt(index)] === 1;
  }
  const below = holds(relation, -1);
  const equal = holds(relation, 0);
  const above = holds(relation, 1);
  if (pattern.length === 1) {
    const byte = pattern.charCodeAt(0);
    return (index) => {
      const order = byte - text.charCodeAt(index);
      return order < 0 ? below : order > 0 ? above : equal;
    };
  }
  const agreement = agreementOf(pattern, text, step);
  return (index) => {
    const length = agreement(index);
    if (length === pattern.length) return equal;
    const textEnded = index + length === text.length;
    return textEnded || pattern.charCodeAt(length) > text.charCodeAt(index + length) ? above : below;
  };
}

function position(args: Arguments, _context: Context, extras?: Extras): number {
  const pattern = stringAt(args, 0);
  const text = stringAt(args, 1);
  const relation = extras?.relation ?? "=";
  const step = integerAt(args, 2, "POS's step", 1);
  const instance = toInteger(args[3] ?? 1, 0, Infinity, "POS's instance");
  if (step === 0) throw new PxError(41, "POS's step must not be 0");
  if (text === "") return 0;
  checkWork(pattern, text.length / Math.abs(step));
  if (relation === "=" && step === 1 && instance === 1 && pattern.length <= LONGEST_NATIVE_PATTERN) {
    return text.indexOf(pattern) + 1;
  }

  const isMatch = testAt(pattern, relation, text, step);
  let found = 0;
  for (let index = step > 0 ? 0 : text.length + step; index >= 0 && index < text.length; index += step) {
    if (isMatch(index) && ++found === instance) return index + 1;
  }
  return instance === 0 ? found : 0;
}

/** Gives the first occurrence from an index on, or -1. */
function finderOf(search: ByteString, text: ByteString): (from: number) => number {
  if (search.length === 1) {
    const byte = search.charCodeAt(0);
    // In a run of matches, the call would cost more than the search.
    return (from) =>
      from < text.length && text.charCodeAt(from) === byte ? from : text.indexOf(search, from);
  }
  if (search.length <= LONGEST_NATIVE_PATTERN) return (from) => text.indexOf(search, from);
  const agreement = agreementOf(search, text, 1);
  return (from) => {
    for (let index = from; index < text.length; index++) if (agreement(index) === search.length) return index;
    return -1;
  };
}

/** Goes through the occurrences that do not overlap, stopping at the one that is `wanted`. */
function scan(text: ByteString, search: ByteString, wanted: number): { count: number; index: number } {
  const find = finderOf(search, text);
  let count = 0;
  let index = find(0);
  while (index >= 0 && ++count !== wanted) index = find(index + search.length);
  return { count, index };
}

function replaceAll(text: ByteString, search: ByteString, replacement: ByteString): ByteString {
  if (search.length === 1 && replacement.length === 1) {
    return mapBytes(text, (byte) => (byte === search.charCodeAt(0) ? replacement.charCodeAt(0) : byte));
  }
  const find = finderOf(search, text);
  const writer = new ByteWriter();
  let next = 0;
  for (let index = find(0); index >= 0; index = find(next)) {
    writer.append(text, next, index);
    writer.append(replacement);
    next = index + search.length;
  }
  writer.append(text, next);
  return writer.finish();
}

function substitute(args: Arguments): ByteString {
  const text = stringAt(args, 0);
  const search = stringAt(args, 1);
  const replacement = stringAt(args, 2);
  const instance = integerAt(args, 3, "SUB's instance");
  if (search === "") throw new PxError(46, "SUB cannot search for an empty string");
  checkWork(search, text.length);
  if (instance === 0) return replaceAll(text, search, replacement);
  const { index } = scan(text, search, instance > 0 ? instance : scan(text, search, 0).count + instance + 1);
  if (index < 0) return text;
  checkLength(text.length + replacement.length - search.length);
  return text.slice(0, index) + replacement + text.slice(index + search.length);
}

export const SEARCH_FUNCTIONS: readonly Definition[] = [
  {
    syntax: "POS(pattern$=text$[,step[,instance]])",
    summary:
      "Where in the text the relation first holds, or 0; `:` finds any of the pattern's bytes, `^` any other",
    returns: "number",
    arity: [2, 4],
    takes: ["relation"],
    run: position,
  },
  {
    syntax: "SUB(text$,search$,replacement$[,instance])",
    summary: "The text with every occurrence replaced, or just one",
    returns: "string",
    arity: [3, 4],
    run: substitute,
  },
  {
    syntax: "MSK(text$,pattern$) or MSK(group)",
    summary: "Where a regular expression, or a group of the last one, matches; MSL gets the length",
    returns: "number",
    arity: [1, 2],
    run: (args, context) =>
      args.length === 2
        ? findPattern(stringAt(args, 0), stringAt(args, 1), context)
        : selectGroup(integerAt(args, 0, "MSK's group"), context),
  },
];
