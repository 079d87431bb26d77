import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { Check } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { integerOf, valueOf } from "../compile/expressions";
import { jumpTo } from "../compile/jumps";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import { absolute, compareNums, negate } from "../values/arithmetic";
import { parseNumber, plainDigits } from "../values/number-text";
import { asNum, asString, type Num, type Value } from "../values/value";
import { toNumber } from "./data";

interface Verdict {
  /** For the variable. A branch on text that is no number leaves a numeric variable alone. */
  readonly value: Value | undefined;
  readonly branch?: Run;
}

type Test = (value: Value) => string | undefined;

const ANY_LENGTH = [0, Infinity] as const;

function decimalsOf(digits: string): number {
  return digits.split(".")[1]?.length ?? 0;
}

/** `written` is the limit as the source has it, for `10.00` allows two decimals. */
function outOfRange(n: Num, limit: Num, written: string | undefined): string | undefined {
  const high = absolute(limit);
  const low = compareNums(limit, 0) < 0 ? negate(high) : 0;
  if (compareNums(n, low) < 0 || compareNums(n, high) > 0) {
    return `is outside ${plainDigits(low)} to ${plainDigits(high)}`;
  }
  const decimals = decimalsOf(written ?? plainDigits(limit));
  return decimalsOf(plainDigits(n)) > decimals ? `has more decimals than the ${decimals} allowed` : undefined;
}

/** Gives what is wrong with a value, if anything. */
function compileTest(compiler: Compiler, check: Exclude<Check, { kind: "branch" }>): Test {
  if (check.kind === "length") {
    const least = integerOf(compiler, check.min, ANY_LENGTH, "LEN=");
    const most = check.max && integerOf(compiler, check.max, ANY_LENGTH, "LEN=");
    return (value) => {
      const { length } = asString(value);
      const min = read(least);
      const max = most ? read(most) : min;
      return length >= min && length <= max
        ? undefined
        : `must have ${min === max ? min : `${min} to ${max}`} characters`;
    };
  }
  const operand = valueOf(compiler, check.value);
  const unsigned = check.value.kind === "unary" ? check.value.operand : check.value;
  const written = unsigned.kind === "number" ? unsigned.text : undefined;
  return (value) => {
    if (typeof value !== "string") return outOfRange(value, asNum(read(operand)), written);
    return value === asString(read(operand)) ? undefined : "is not in the list";
  };
}

/** Judges what was typed: first the branches, then the range or length. It throws Error #48 or #26. */
export function compileValidation(
  compiler: Compiler,
  checks: readonly Check[],
  numeric: boolean,
): (text: ByteString) => Verdict {
  const { context } = compiler.runtime;
  const branches = checks.flatMap((check) =>
    check.kind === "branch"
      ? { on: valueOf(compiler, check.value), jump: jumpTo(compiler, check.target) }
      : [],
  );
  const tests = checks.flatMap((check) => (check.kind === "branch" ? [] : compileTest(compiler, check)));
  return (text) => {
    const number = parseNumber(text, context);
    const taken = branches.find(({ on }) => {
      const wanted = read(on);
      return typeof wanted === "string"
        ? wanted === text
        : number !== undefined && compareNums(wanted, number) === 0;
    });
    if (taken) return { value: numeric ? number : text, branch: taken.jump };
    const value = numeric ? toNumber(text, context) : text;
    if (tests.length === 0 && (numeric || branches.length === 0)) return { value };
    const faults = tests.map((test) => test(value));
    if (faults.includes(undefined)) return { value };
    throw new PxError(48, `${quoted(text)} ${faults.at(-1) ?? "is not in the list"}`);
  };
}
