import type { ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { FieldRule, ValueItem } from "../../language/statements";
import { Operand, read } from "../engine/operand";
import { roundTo } from "../values/arithmetic";
import {
  decimalFormat,
  fieldText,
  PACKINGS,
  quotedFormat,
  scaledFormat,
  textFormat,
  type FieldFormat,
} from "../values/field-formats";
import { compare } from "../values/operators";
import { toLength } from "../values/strings";
import { asNum, asString, MOST_DECIMALS, toInteger, type Value } from "../values/value";
import type { Compiler } from "./compiler";
import { blamed, valueOf } from "./expressions";

/* What stands in brackets after an item of an IOLIST: its format, and the checks on what is written. */

/** A rule's arguments, and the values of its SEP= and SIZ=. */
interface Given {
  readonly args: readonly Value[];
  readonly separator?: Value;
  readonly size?: Value;
}

const firstByte = (value: Value = ""): ByteString => asString(value).charAt(0);
const lengthOf = (value: Value): number => toLength(asNum(value));
const scaleOf = (value: Value): number => toInteger(value, 0, MOST_DECIMALS, "A field's scale");

function text({ args: [first = 0], separator, size }: Given, trims: boolean): FieldFormat {
  const shape =
    typeof first === "string"
      ? { delimiter: firstByte(first), length: size === undefined ? undefined : lengthOf(size) }
      : { delimiter: firstByte(separator), length: lengthOf(first) };
  return textFormat({ ...shape, writesDelimiter: typeof first === "string" }, trims);
}

/** `DEC(length,scale)` or `DEC(SEP,SIZ=length,scale)`. */
function decimal({ args: [first = 0, scale], size }: Given): FieldFormat {
  const delimiter = size === undefined ? "" : firstByte(first);
  return decimalFormat(lengthOf(size ?? first), scale === undefined ? undefined : scaleOf(scale), delimiter);
}

const FORMATS: Readonly<Record<string, (given: Given) => FieldFormat>> = {
  CHR: (given) => text(given, true),
  LEN: (given) => text(given, false),
  STR: ({ args }) => quotedFormat(firstByte(args[0])),
  DEC: decimal,
  ...Object.fromEntries(
    Object.entries(PACKINGS).map(([name, packing]) => [
      name,
      ({ args: [length = 0, scale = 0] }: Given) => scaledFormat(packing, lengthOf(length), scaleOf(scale)),
    ]),
  ),
};

type Check = (value: Value, limit: Value) => PxError | undefined;

const bound =
  (sign: 1 | -1, word: string): Check =>
  (value, limit) => {
    const isString = typeof value === "string";
    if (sign * compare(isString ? value.length : value, limit) <= 0) return undefined;
    const subject = isString ? `The length of ${quoted(value)}` : value.toString();
    return new PxError(isString ? 46 : 41, `${subject} is ${word} the field's limit, ${limit.toString()}`);
  };

const CHECKS: Readonly<Record<string, Check>> = {
  MAX: bound(1, "above"),
  MIN: bound(-1, "below"),
  PRC: (value, limit) =>
    compare(value, roundTo(asNum(value), scaleOf(limit))) === 0
      ? undefined
      : new PxError(41, `${value.toString()} has more than the field's ${limit.toString()} decimals`),
};

function compileGiven(compiler: Compiler, { args, options }: FieldRule): () => Given {
  const operands = args.map((arg) => valueOf(compiler, arg));
  const [separator, size] = ["SEP", "SIZ"].map((name): Operand<Value | undefined> => {
    const value = options.find((option) => option.name === name)?.value;
    return value ? valueOf(compiler, value) : new Operand(undefined);
  });
  return () => ({
    args: operands.map(read),
    separator: separator && read(separator),
    size: size && read(size),
  });
}

/** Undefined for an item that has no format, and so ends in the record's separator. */
export function compileFieldFormat(
  compiler: Compiler,
  { format = [] }: ValueItem,
): Operand<FieldFormat> | undefined {
  const unknown = format.find(({ name }) => !FORMATS[name] && !CHECKS[name]);
  if (unknown)
    throw new UnsupportedError(unknown.name ? `the field format ${unknown.name}()` : "this field format");
  const rule = format.find(({ name }) => FORMATS[name]);
  const make = rule && FORMATS[rule.name];
  if (!rule || !make) return undefined;
  const given = compileGiven(compiler, rule);
  return blamed(compiler, rule, () => make(given()));
}

/** Gives an item's bytes in a record. */
export function compileFieldWriter(
  compiler: Compiler,
  item: ValueItem,
): (value: Value, separator: ByteString) => ByteString {
  const { context } = compiler.runtime;
  const format = compileFieldFormat(compiler, item);
  const checks = (item.format ?? []).flatMap((rule) => {
    const check = CHECKS[rule.name];
    return check ? { check, given: compileGiven(compiler, rule) } : [];
  });
  return (value, separator) => {
    for (const { check, given } of checks) {
      const error = check(value, given().args[0] ?? 0);
      if (error) throw error;
    }
    return format ? read(format).write(value, context) : fieldText(value, context) + separator;
  };
}
