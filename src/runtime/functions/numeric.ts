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

function ofNumber(name: string, compute: (n: Num, context: Context) => Num): Definition {
  return { name, run: (args, context) => compute(numAt(args, 0), context) };
}

/** Computed in binary floating point, so good for 15 digits, then rounded to the precision. */
function approximate(name: string, compute: (x: number) => number): Definition {
  return ofNumber(name, (n, context) => {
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
  ofNumber("ABS", absolute),
  ofNumber("SGN", (n) => Math.sign(compareNums(n, 0))),
  ofNumber("INT", truncate),
  ofNumber("FPT", (n, context) => roundToPrecision(subtract(n, truncate(n)), context)),
  ofNumber("EPT", (n) => (n === 0 ? 0 : toDecimal(n).e + 1)),
  ofNumber("SQR", squareRoot),
  ofNumber("DEG", (n) => fromFloat(toFloat(n) * (180 / Math.PI))),
  ofNumber("RAD", (n) => fromFloat(toFloat(n) * (Math.PI / 180))),
  approximate("SIN", Math.sin),
  approximate("COS", Math.cos),
  approximate("TAN", Math.tan),
  approximate("ASN", Math.asin),
  approximate("ACS", Math.acos),
  approximate("ATN", Math.atan),
  approximate("LOG", Math.log10),
  approximate("EXP", (x) => 10 ** x),
  { name: "MOD", run: (args, context) => modulo(numAt(args, 0), numAt(args, 1), context) },
  {
    name: "PRC",
    run: (args, context) =>
      args[1] === undefined
        ? roundToPrecision(numAt(args, 0), context)
        : roundTo(numAt(args, 0), toInteger(args[1], 0, MOST_DECIMALS, "PRC's precision")),
  },
];
