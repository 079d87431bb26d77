import type { ByteString } from "../../language/bytes";
import { LimitError, PxError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import { oneOf } from "../values/byte-maps";
import type { Context } from "../values/context";
import { compare, holds } from "../values/operators";
import { findPattern, selectGroup } from "../values/pattern";
import { checkLength } from "../values/strings";
import { toInteger } from "../values/value";
import { integerAt, stringAt, type Arguments, type Definition, type Extras, type Relation } from "./built-in";

function checkWork(pattern: ByteString, places: number): void {
  if (pattern.length * places > LIMITS.searchWork.value) throw new LimitError("searchWork");
}

function testAt(pattern: ByteString, relation: Relation, text: ByteString): (index: number) => boolean {
  if (relation === ":" || relation === "^") {
    const isListed = oneOf(pattern);
    return (index) => isListed(text.charCodeAt(index)) === (relation === ":");
  }
  return (index) => holds(relation, compare(pattern, text.slice(index, index + pattern.length)));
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
  if (relation === "=" && step === 1 && instance === 1) return text.indexOf(pattern) + 1;

  const isMatch = testAt(pattern, relation, text);
  let found = 0;
  for (let index = step > 0 ? 0 : text.length + step; index >= 0 && index < text.length; index += step) {
    if (isMatch(index) && ++found === instance) return index + 1;
  }
  return instance === 0 ? found : 0;
}

function substitute(args: Arguments): ByteString {
  const text = stringAt(args, 0);
  const search = stringAt(args, 1);
  const replacement = stringAt(args, 2);
  const instance = integerAt(args, 3, "SUB's instance");
  if (search === "") throw new PxError(46, "SUB cannot search for an empty string");
  checkWork(search, text.length);
  const parts = text.split(search);
  const growth = replacement.length - search.length;
  if (instance === 0) {
    checkLength(text.length + growth * (parts.length - 1));
    return parts.join(replacement);
  }
  if (Math.abs(instance) >= parts.length) return text;
  checkLength(text.length + growth);
  return parts.slice(0, instance).join(search) + replacement + parts.slice(instance).join(search);
}

export const SEARCH_FUNCTIONS: readonly Definition[] = [
  { name: "POS", takes: ["relation"], run: position },
  { name: "SUB", run: substitute },
  {
    name: "MSK",
    note: "No back references, look-around or possessive repeats.",
    run: (args, context) =>
      args.length === 2
        ? findPattern(stringAt(args, 0), stringAt(args, 1), context)
        : selectGroup(integerAt(args, 0, "MSK's group"), context),
  },
];
