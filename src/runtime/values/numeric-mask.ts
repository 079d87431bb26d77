import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { absolute, compareNums, roundTo } from "./arithmetic";
import type { Context, Parameters } from "./context";
import { plainDigits } from "./number-text";
import { remember } from "./remember";
import { checkSpecificationLength } from "./specification";
import type { Num } from "./value";

export type Symbols = Pick<Parameters, "CU" | "DP" | "TH">;

export interface NumericMask {
  readonly width: number;
  readonly integerDigits: number;
  readonly decimals: number;
  /** Whether it can show that a number is negative. */
  readonly signed: boolean;
  readonly blankWhenZero: boolean;
  readonly fill: ByteString;
  /** The symbols before the first digit place, from there to the last one, and after it. */
  readonly lead: readonly string[];
  readonly body: readonly string[];
  readonly tail: readonly string[];
}

const isDigitPlace = (symbol: string): boolean => symbol === "0" || symbol === "#" || symbol === "~";
const isPoint = (symbol: string): boolean => symbol === "." || symbol === "!";
const isBody = (symbol: string): boolean => isDigitPlace(symbol) || isPoint(symbol);
/** In the lead, these move up to the first digit. */
const floats = (symbol: string): boolean => symbol === "-" || symbol === "+" || symbol === "$";

export const parseNumericMask = remember((mask: ByteString): NumericMask => {
  checkSpecificationLength(mask.length, "A format mask");
  const symbols: string[] = mask.match(/CR|DR|[^]/g) ?? [];
  if (symbols.filter(isPoint).length > 1) {
    throw new PxError(43, "A format mask may have only one decimal point");
  }
  const start = Math.max(symbols.findIndex(isBody), 0);
  const end = symbols.findLastIndex(isBody) + 1;
  const [lead, body, tail] = [symbols.slice(0, start), symbols.slice(start, end), symbols.slice(end)];
  const point = body.findIndex(isPoint);
  const decimals = point < 0 ? 0 : body.slice(point).filter(isDigitPlace).length;
  return {
    width: mask.length,
    integerDigits: body.filter(isDigitPlace).length - decimals,
    decimals,
    signed: /[+()]|CR|DR/.test(mask) || lead.includes("-") || tail.includes("-"),
    blankWhenZero: body.includes("!"),
    fill: lead.includes("*") ? "*" : " ",
    lead,
    body,
    tail,
  };
});

/** Undefined when the number has more digits than the mask has places. */
export function fitNumber(n: Num, mask: NumericMask, symbols: Symbols): ByteString | undefined {
  const rounded = roundTo(n, mask.decimals);
  if (rounded === 0 && mask.blankWhenZero) return " ".repeat(mask.width);
  const digits = placeDigits(absolute(rounded), mask);
  if (digits === undefined) return undefined;
  const negative = compareNums(rounded, 0) < 0;

  let before = "";
  let floating = "";
  for (const symbol of mask.lead) {
    const text = symbol === "," ? mask.fill : decoration(symbol, negative, mask.fill, symbols);
    if (floats(symbol)) floating += text;
    else before += text;
  }

  let number = "";
  let next = 0;
  for (const symbol of mask.body) {
    let text: ByteString;
    let shown = number !== "";
    if (isDigitPlace(symbol)) {
      const digit = digits.charAt(next++);
      shown ||= symbol !== "#" || digit !== "0";
      text = !shown ? mask.fill : symbol === "~" ? symbol : digit;
    } else if (isPoint(symbol)) {
      shown = true;
      text = String.fromCharCode(symbols.DP);
    } else if (symbol === "," && !shown) {
      text = mask.fill;
    } else {
      text = symbol === "-" ? symbol : decoration(symbol, negative, mask.fill, symbols);
    }
    if (shown) number += text;
    else before += text;
  }

  for (const symbol of mask.tail) number += decoration(symbol, negative, mask.fill, symbols);
  return before + floating + number;
}

/** One digit for each digit place. */
function placeDigits(size: Num, mask: NumericMask): string | undefined {
  const text = plainDigits(size);
  const point = text.indexOf(".");
  const whole = point < 0 ? text : text.slice(0, point);
  const significant = whole === "0" ? "" : whole;
  if (significant.length > mask.integerDigits) return undefined;
  const fraction = point < 0 ? "" : text.slice(point + 1);
  return significant.padStart(mask.integerDigits, "0") + fraction.padEnd(mask.decimals, "0");
}

function decoration(symbol: string, negative: boolean, fill: ByteString, symbols: Symbols): ByteString {
  switch (symbol) {
    case "-":
    case "(":
    case ")":
      return negative ? symbol : fill;
    case "+":
      return negative ? "-" : "+";
    case "CR":
      return negative ? symbol : fill + fill;
    case "DR":
      return negative ? "CR" : symbol;
    case "$":
      return String.fromCharCode(symbols.CU);
    case ",":
      return String.fromCharCode(symbols.TH);
    case "B":
      return " ";
    default:
      return symbol;
  }
}

/** Undefined when the number does not fit. */
export function formatNumber(n: Num, mask: ByteString, context: Context): ByteString | undefined {
  return fitNumber(n, parseNumericMask(mask), context.parameters);
}
