import { PxError } from "../../language/errors";
import { absolute, compareNums, modulo, roundTo, roundToPrecision, subtract } from "../values/arithmetic";
import { FLOATING_POINT, type Context } from "../values/context";
import {
  fromDecimal,
  fromFloat,
  MOST_DECIMALS,
  toDecimal,
  toFloat,
  toInteger,
  truncate,
  type Num,
} from "../values/value";
import { numAt, type Definition } from "./built-in";

function ofNumber(name: string, summary: string, compute: (n: Num, context: Context) => Num): Definition {
  return {
    syntax: `${name}(number)`,
    summary,
    returns: "number",
    arity: [1, 1],
    run: (args, context) => compute(numAt(args, 0), context),
  };
}

/** Computed in binary floating point, so good for 15 digits, then rounded to the precision. */
function approximate(name: string, summary: string, compute: (x: number) => number): Definition {
  return ofNumber(name, summary, (n, context) => {
    const result = compute(toFloat(n));
    if (!Number.isFinite(result))
      throw new PxError(40, `${name}(${n.toString()}) has no value that fits a number`);
    return roundToPrecision(fromFloat(result), context);
  });
}

function squareRoot(n: Num, context: Context): Num {
  if (compareNums(n, 0) < 0) throw new PxError(40, "A negative number has no square root");
  const root = Math.sqrt(toFloat(n));
  // A double decides the rounding only when it has digits to spare and the root is not next to a half.
  const scaled = root * 10 ** context.precision;
  const decided =
    context.precision !== FLOATING_POINT && scaled < 1e12 && Math.abs((scaled % 1) - 0.5) > 0.01;
  return roundToPrecision(decided ? fromFloat(root) : fromDecimal(toDecimal(n).squareRoot()), context);
}

export const NUMERIC_FUNCTIONS: readonly Definition[] = [
  ofNumber("ABS", "The number without its sign", absolute),
  ofNumber("SGN", "-1, 0 or 1, by the number's sign", (n) => Math.sign(compareNums(n, 0))),
  ofNumber("INT", "The number without its fraction", truncate),
  ofNumber("FPT", "The number's fraction", (n, context) =>
    roundToPrecision(subtract(n, truncate(n)), context),
  ),
  ofNumber("EPT", "The power of ten when the number is written as a fraction", (n) =>
    n === 0 ? 0 : toDecimal(n).e + 1,
  ),
  ofNumber("SQR", "The square root", squareRoot),
  ofNumber("DEG", "Radians as degrees", (n) => fromFloat(toFloat(n) * (180 / Math.PI))),
  ofNumber("RAD", "Degrees as radians", (n) => fromFloat(toFloat(n) * (Math.PI / 180))),
  approximate("SIN", "The sine of an angle in radians", Math.sin),
  approximate("COS", "The cosine of an angle in radians", Math.cos),
  approximate("TAN", "The tangent of an angle in radians", Math.tan),
  approximate("ASN", "The arc sine, in radians", Math.asin),
  approximate("ACS", "The arc cosine, in radians", Math.acos),
  approximate("ATN", "The arc tangent, in radians", Math.atan),
  approximate("LOG", "The logarithm to base ten", Math.log10),
  approximate("EXP", "Ten to this power", (x) => 10 ** x),
  {
    syntax: "MOD(number,divisor)",
    summary: "The remainder of a division",
    returns: "number",
    arity: [2, 2],
    run: (args, context) => modulo(numAt(args, 0), numAt(args, 1), context),
  },
  {
    syntax: "PRC(number[,decimals])",
    summary: "The number rounded, by default to the current precision",
    returns: "number",
    arity: [1, 2],
    run: (args, context) =>
      args[1] === undefined
        ? roundToPrecision(numAt(args, 0), context)
        : roundTo(numAt(args, 0), toInteger(args[1], 0, MOST_DECIMALS, "PRC's precision")),
  },
];
