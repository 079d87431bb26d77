import { MOST_DECIMALS, NATIVE_BOUND } from "./value";

/*
 * Exact decimal arithmetic on doubles. A native Num is the double nearest to m / 10^k, for a whole m below 1e15.
 * Multiplying it by 10^k is off by less than a quarter, so rounding recovers m. Whole numbers below 1e15 add and
 * multiply exactly, and one IEEE division by 10^k gives the double nearest to the true result.
 * Each operation returns NaN when its result may not be a native Num; the caller then uses decimal.js.
 */

// Parsed, because `**` is not required to be exact. Doubles hold every power of ten up to 1e22.
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

function powerOfTen(exponent: number): number {
  return POWERS[exponent] ?? NaN;
}

/** Math.round compiles to a branch that real data makes unpredictable, and halves do not matter here. */
function nearest(x: number): number {
  return Math.floor(x + 0.5);
}

/**
 * Nearly every amount has at most four decimals, and trying that is faster than counting them. It needs no
 * division: the product's error is under 2.3e-16 of its size, and a fifth decimal would add at least 1e-15.
 */
function tenThousandths(n: number): number {
  const product = n * 1e4;
  const scaled = nearest(product);
  const size = Math.abs(product);
  return Math.abs(product - scaled) <= size * 5e-16 && size < NATIVE_BOUND ? scaled : NaN;
}

export function decimalsOf(n: number): number {
  if (Number.isInteger(n)) return 0;
  let decimals = 1;
  for (let scale = 10; decimals < MOST_DECIMALS && nearest(n * scale) / scale !== n; scale *= 10) decimals++;
  return decimals;
}

function scaleUp(n: number, decimals: number): number {
  const scaled = nearest(n * powerOfTen(decimals));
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
  const sum = tenThousandths(a) + tenThousandths(b);
  return Math.abs(sum) < NATIVE_BOUND ? sum / 1e4 : addAnyScale(a, b);
}

/**
 * A sum or product of amounts, rounded to hundredths as LET does by default. Rounding the whole number of
 * ten-thousandths, or of their square, saves a division. NaN when an operand or the result is not such an amount.
 */
export function addToHundredths(a: number, b: number): number {
  return toHundredths(tenThousandths(a) + tenThousandths(b), 1e2, 1e-2);
}

export function multiplyToHundredths(a: number, b: number): number {
  return toHundredths(tenThousandths(a) * tenThousandths(b), 1e6, 1e-6);
}

function toHundredths(scaled: number, hundredth: number, inverse: number): number {
  const size = Math.abs(scaled);
  if (!(size < NATIVE_BOUND)) return NaN;
  // The extra half unit lifts an exact half clear of the inverse's error, and lifts nothing else to a whole.
  const hundredths = Math.floor((size + hundredth / 2 + 0.5) * inverse);
  return (scaled < 0 ? 0 - hundredths : hundredths) / 100;
}

function addAnyScale(a: number, b: number): number {
  const decimals = Math.max(decimalsOf(a), decimalsOf(b));
  return scaleDown(scaleUp(a, decimals) + scaleUp(b, decimals), decimals);
}

export function multiplyScaled(a: number, b: number): number {
  const product = tenThousandths(a) * tenThousandths(b);
  return Math.abs(product) < NATIVE_BOUND ? product / 1e8 + 0 : multiplyAnyScale(a, b);
}

function multiplyAnyScale(a: number, b: number): number {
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
  const scaled = n * scale;
  const rounded = nearest(scaled);
  // Below 1e12 the product is off by less than 0.001, which matters only next to a half.
  const clear = Math.abs(scaled) < 1e12 && Math.abs(rounded - scaled) < 0.499;
  return clear ? rounded / scale : roundByDigits(n, decimals);
}

function roundByDigits(n: number, decimals: number): number {
  const own = decimalsOf(n);
  if (own <= decimals) return n;
  return scaleDown(roundedQuotient(scaleUp(n, own), powerOfTen(own - decimals)), decimals);
}
