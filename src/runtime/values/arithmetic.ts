import { PxError } from "../../language/errors";
import { FLOATING_POINT, type Context } from "./context";
import {
  addScaled,
  addToHundredths,
  multiplyToHundredths,
  decimalsOf,
  divideScaled,
  multiplyScaled,
  remainderScaled,
  roundScaled,
} from "./scaled";
import {
  fromDecimal,
  fromFloat,
  NATIVE_BOUND,
  PxDecimal,
  SIGNIFICANT_DIGITS,
  toDecimal,
  toFloat,
  type Num,
} from "./value";

/** Cuts far beyond the 18th digit, so that a quotient is rounded only once. */
const WideDecimal = PxDecimal.clone({ precision: 2 * SIGNIFICANT_DIGITS, rounding: PxDecimal.ROUND_DOWN });

export function add(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number") {
    const whole = Number.isInteger(a) && Number.isInteger(b);
    const sum = whole ? a + b : addScaled(a, b);
    if (Math.abs(sum) < NATIVE_BOUND) return sum;
  }
  return fromDecimal(toDecimal(a).plus(b));
}

export function subtract(a: Num, b: Num): Num {
  return add(a, negate(b));
}

export function negate(n: Num): Num {
  return typeof n === "number" ? 0 - n : n.negated();
}

export function absolute(n: Num): Num {
  return typeof n === "number" ? Math.abs(n) : n.abs();
}

export function multiply(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number") {
    const whole = Number.isInteger(a) && Number.isInteger(b);
    const product = whole ? a * b + 0 : multiplyScaled(a, b);
    if (Math.abs(product) < NATIVE_BOUND) return product;
  }
  return fromDecimal(toDecimal(a).times(b));
}

/** A quotient is rounded at once, to the precision or to the dividend's own decimals if it has more. */
export function divide(a: Num, b: Num, context: Context): Num {
  if (b === 0) return divisionByZero(context);
  const native = typeof a === "number" && typeof b === "number";
  if (native && Number.isInteger(a) && Number.isInteger(b) && Number.isInteger(a / b)) return a / b + 0;
  if (!isRounding(context) || context.parameters.NR) return fromDecimal(toDecimal(a).dividedBy(b));

  const decimals = Math.max(context.precision, typeof a === "number" ? decimalsOf(a) : a.decimalPlaces());
  const quotient = native ? divideScaled(a, b, decimals) : NaN;
  if (!Number.isNaN(quotient)) return quotient;
  const wide = new WideDecimal(a).dividedBy(b);
  const fits = wide.e + decimals < SIGNIFICANT_DIGITS;
  return fromDecimal(fits ? wide.toDecimalPlaces(decimals, PxDecimal.ROUND_HALF_UP) : wide);
}

function divisionByZero(context: Context): Num {
  if (context.parameters.D0) return 0;
  throw new PxError(40, "The divisor is zero");
}

/** The remainder has the dividend's sign, unless the 'MP' parameter is on. */
export function modulo(a: Num, b: Num, context: Context): Num {
  if (b === 0) return divisionByZero(context);
  const result = remainder(a, b);
  return compareNums(result, 0) < 0 && context.parameters.MP ? add(result, absolute(b)) : result;
}

function remainder(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number") {
    const whole = Number.isInteger(a) && Number.isInteger(b);
    // `%` on doubles is a slow library call; this is exact for whole numbers below 2^53.
    const result = whole ? a - Math.trunc(a / b) * b : remainderScaled(a, b);
    if (!Number.isNaN(result)) return result;
  }
  return fromDecimal(toDecimal(a).modulo(b));
}

/** Whole powers up to this are tried by plain multiplication. */
const SMALL_EXPONENT = 50;

export function power(base: Num, exponent: Num, context: Context): Num {
  if (base === 0 && compareNums(exponent, 0) < 0) return divisionByZero(context);
  if (typeof exponent !== "number" || !Number.isInteger(exponent)) {
    return fromFloat(toFloat(base) ** toFloat(exponent));
  }
  if (typeof base === "number" && exponent >= 0 && exponent <= SMALL_EXPONENT) {
    let result = 1;
    for (let i = 0; i < exponent && !Number.isNaN(result); i++) result = multiplyScaled(result, base);
    if (!Number.isNaN(result)) return result;
  }
  return fromDecimal(toDecimal(base).toPower(exponent));
}

/** Negative, zero or positive, as `a` is below, at or above `b`. */
export function compareNums(a: Num, b: Num): number {
  return typeof a === "number" && typeof b === "number" ? a - b : toDecimal(a).comparedTo(b);
}

/** Halves go away from zero. */
export function roundTo(n: Num, decimals: number): Num {
  return typeof n === "number" ? roundScaled(n, decimals) : fromDecimal(n.toDecimalPlaces(decimals));
}

/** For the functions that round whether ROUND is on or off. */
export function roundToPrecision(n: Num, context: Context): Num {
  return Number.isInteger(n) || context.precision === FLOATING_POINT ? n : roundTo(n, context.precision);
}

export function roundForAssignment(n: Num, context: Context): Num {
  return Number.isInteger(n) || !isRounding(context) ? n : roundTo(n, context.precision);
}

/** `roundForAssignment` of a sum, in one step. */
export function addForAssignment(a: Num, b: Num, context: Context): Num {
  if (typeof a === "number" && typeof b === "number" && roundsToHundredths(context)) {
    const sum = Number.isInteger(a) && Number.isInteger(b) ? a + b : addToHundredths(a, b);
    if (Math.abs(sum) < NATIVE_BOUND) return sum;
  }
  return roundForAssignment(add(a, b), context);
}

/** `roundForAssignment` of a product, in one step. */
export function multiplyForAssignment(a: Num, b: Num, context: Context): Num {
  if (typeof a === "number" && typeof b === "number" && roundsToHundredths(context)) {
    const product = multiplyToHundredths(a, b);
    if (!Number.isNaN(product)) return product;
  }
  return roundForAssignment(multiply(a, b), context);
}

function roundsToHundredths(context: Context): boolean {
  return context.precision === 2 && context.rounding;
}

function isRounding(context: Context): boolean {
  return context.rounding && context.precision !== FLOATING_POINT;
}
