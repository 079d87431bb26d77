import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { mapBytes } from "../values/byte-maps";
import { applyUnary, compare, isTrue } from "../values/operators";
import { translateByTable } from "../values/translation";
import { toInteger, type Value } from "../values/value";
import { numAt, stringAt, type Arguments, type Definition } from "./built-in";

function extreme(name: string, summary: string, sign: 1 | -1): Definition {
  return {
    syntax: `${name}(value,…)`,
    summary,
    returns: "either",
    arity: [1, Infinity],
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
  extreme("MAX", "The greatest of the values", 1),
  extreme("MIN", "The least of the values", -1),
  {
    syntax: "CSE(value,case,…)",
    summary: "Which case equals the value, counting from 1; 0 for none",
    returns: "number",
    arity: [2, Infinity],
    run: findCase,
  },
  {
    syntax: "TBL(position,value,…) or TBL(text$,table$) or TBL(text$,from$,to$)",
    summary: "The value at a position, counting from 0, or the text translated byte by byte",
    returns: "either",
    arity: [2, Infinity],
    run: lookUp,
  },
  {
    syntax: "NOT(value)",
    summary: "The opposite of a condition, or a string with every bit inverted",
    returns: "either",
    arity: [1, 1],
    run: ([value = 0]) => applyUnary("NOT", value),
  },
  {
    syntax: "NUL(text$)",
    summary: "1 if the text is empty or all blanks, otherwise 0",
    returns: "number",
    arity: [1, 1],
    run: (args) => Number(!isTrue(stringAt(args, 0))),
  },
];
