import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { mapBytes } from "../values/byte-maps";
import { applyUnary, compare, isTrue } from "../values/operators";
import { translateByTable } from "../values/translation";
import { toInteger, type Value } from "../values/value";
import { numAt, stringAt, type Arguments, type Definition } from "./built-in";

function extreme(name: string, sign: 1 | -1): Definition {
  return {
    name,
    run: (args) => args.reduce((best, value) => (sign * compare(value, best) > 0 ? value : best)),
  };
}

function findCase([wanted = 0, ...cases]: Arguments): number {
  return cases.findIndex((value) => compare(wanted, value) === 0) + 1;
}

function pick(args: Arguments): Value {
  const choices = args.slice(1);
  if (choices.some((choice) => (typeof choice === "string") !== (typeof choices[0] === "string"))) {
    throw new PxError(26, "TBL's choices must be all strings or all numbers");
  }
  return choices[toInteger(numAt(args, 0), 0, choices.length - 1, "TBL's position")] ?? 0;
}

function translateByPairs(text: ByteString, from: ByteString, to: ByteString): ByteString {
  if (to.length < from.length)
    throw new PxError(46, "TBL needs a replacement for each character that it looks for");
  const table = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (let i = from.length - 1; i >= 0; i--) table[from.charCodeAt(i)] = to.charCodeAt(i);
  return mapBytes(text, (byte) => table[byte] ?? byte);
}

function lookUp(args: Arguments): Value {
  const [text] = args;
  if (typeof text !== "string") return pick(args);
  if (args.length === 2) return translateByTable(text, stringAt(args, 1));
  if (args.length === 3) return translateByPairs(text, stringAt(args, 1), stringAt(args, 2));
  throw new PxError(26, "TBL needs a position, not a string, before a list of choices");
}

export const CHOICE_FUNCTIONS: readonly Definition[] = [
  extreme("MAX", 1),
  extreme("MIN", -1),
  { name: "CSE", run: findCase },
  { name: "TBL", run: lookUp },
  { name: "NOT", run: ([value = 0]) => applyUnary("NOT", value) },
  { name: "NUL", run: (args) => Number(!isTrue(stringAt(args, 0))) },
];
