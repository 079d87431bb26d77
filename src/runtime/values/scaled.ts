import { MOST_DECIMALS, NATIVE_BOUND } from "./value";

/*
 * Exact decimal arithmetic on doubles. A native Num is the double nearest to m / 10^k, for a whole m below 1e15.
 * Multiplying it by 10^k is off by less than a quarter, so rounding recovers m. Whole numbers below 1e15 add and
 * multiply exactly, and one IEEE division by 10^k gives the double nearest to the true result.
 * Each operation returns NaN when its result may not be a native Num; the caller then uses decimal.js.
 */

// Parsed, because `**` is not required to be exact. Doubles hold every power of ten up to 1e22.
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export function powerOfTen(exponent: number): number {
  return POWERS[exponent] ?? NaN;
}

export function decimalsOf(n: number): number {
  if (Number.isInteger(n)) return 0;
  let decimals = 1;
  for (let scale = 10; decimals < MOST_DECIMALS && Math.round(n * scale) / scale !== n; scale *= 10)
    decimals++;
  return decimals;
}

function scaleUp(n: number, decimals: number): number {
  const scaled = Math.round(n * powerOfTen(decimals));
  return Math.abs(scaled) < NATIVE_BOUND ? scaled : NaN;
}

function scaleDown(scaled: number, decimals: number): number {
  return Math.abs(scaled) < NATIVE_BOUND && decimals <= MOST_DECIMALS
    ? scaled / powerOfTen(decimals) + 0
    : NaN;
}

/** Of two whole numbers below 1e15, with halves away from zero. */
function roundedQuotient(dividend: number, divisor: number): number {
  const top = Math.abs(dividend);
  const bottom = Math.abs(divisor);
  const whole = Math.floor(top / bottom);
  const size = (top - whole * bottom) * 2 >= bottom ? whole + 1 : whole;
  return dividend < 0 === divisor < 0 ? size : -size;
}

export function addScaled(a: number, b: number): number {
  // Nearly every sum is of amounts with at most four decimals, so try that before counting them.
  const left = Math.round(a * 1e4);
  const right = Math.round(b * 1e4);
  if (left / 1e4 === a && right / 1e4 === b && Math.abs(left) + Math.abs(right) < NATIVE_BOUND) {
    return (left + right) / 1e4;
  }
  const decimals = Math.max(decimalsOf(a), decimalsOf(b));
  return scaleDown(scaleUp(a, decimals) + scaleUp(b, decimals), decimals);
}

export function multiplyScaled(a: number, b: number): number {
  const left = decimalsOf(a);
  const right = decimalsOf(b);
  return scaleDown(scaleUp(a, left) * scaleUp(b, right), left + right);
}

/** Rounds to `decimals` places, which must be at least as many as `a` has. */
export function divideScaled(a: number, b: number, decimals: number): number {
  const shift = decimalsOf(b);
  const own = decimalsOf(a);
  const dividend = scaleUp(a, own) * powerOfTen(decimals + shift - own);
  if (!(Math.abs(dividend) < NATIVE_BOUND)) return NaN;
  return scaleDown(roundedQuotient(dividend, scaleUp(b, shift)), decimals);
}

export function remainderScaled(a: number, b: number): number {
  const decimals = Math.max(decimalsOf(a), decimalsOf(b));
  return scaleDown(scaleUp(a, decimals) % scaleUp(b, decimals), decimals);
}

/** Never NaN: rounding cannot add digits. */
export function roundScaled(n: number, decimals: number): number {
  const scale = powerOfTen(decimals);
  if (Math.round(n * scale) / scale === n) return n;
  const own = decimalsOf(n);
  if (own <= decimals) return n;
  return scaleDown(roundedQuotient(scaleUp(n, own), powerOfTen(own - decimals)), decimals);
}
