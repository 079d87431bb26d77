import type { Span } from "../../language/span";

/** The system parameters that values and functions honour. A switch is 0 or 1. */
export const PARAMETER_DEFAULTS = {
  /** NUM needs a sign in an exponent. */
  "*E": 0,
  /** BIN refuses a value that does not fit. */
  "+O": 1,
  /** A string that is too short for its mask is padded. */
  "+X": 0,
  /** The century of a two-digit year; 0 is the current one. */
  "+Y": 0,
  /** The year of Julian day 0. */
  BY: 1970,
  /** The currency symbol. */
  CU: 36,
  /** Division by zero gives 0. */
  D0: 0,
  /** The decimal point. */
  DP: 46,
  /** A number too large for its mask may use the commas' places. */
  "F,": 0,
  /** A value too large for its mask is shown unformatted. */
  FI: 0,
  /** The byte that fills a mask that is too small. */
  FO: 0,
  /** The field separator, SEP. */
  FS: 138,
  /** Days added to a Julian date. */
  JO: 0,
  /** No zero before the decimal point. */
  LZ: 0,
  /** A remainder is never negative. */
  MP: 0,
  /** A quotient is not rounded. */
  NR: 0,
  /** STR and masks round to the precision first. */
  RS: 0,
  /** The thousands separator. */
  TH: 44,
  /** LIKE takes wildcards, not a regular expression. */
  TL: 0,
};

/** Each of these is the code of a character. */
export const BYTE_PARAMETERS: ReadonlySet<string> = new Set<ParameterName>(["CU", "DP", "FO", "FS", "TH"]);

export type ParameterName = keyof typeof PARAMETER_DEFAULTS;
export type Parameters = Record<ParameterName, number>;

export const FLOATING_POINT = -1;
export const DEFAULT_DAY_FORMAT = "MM/DD/YY";

/** What the last MSK or LIKE left behind. */
export interface LastMatch {
  pattern: string;
  /** MSL. */
  length: number;
  /** The whole match, then each bracketed part; undefined for one that matched nothing. */
  groups: readonly (Span | undefined)[];
}

/** All that a result can depend on besides its operands. */
export interface Context {
  /** 0 to 18, or FLOATING_POINT. */
  precision: number;
  /** ROUND ON. */
  rounding: boolean;
  parameters: Parameters;
  dayFormat: string;
  lastMatch: LastMatch;
  now(): Date;
}

export function createContext(now: () => Date = () => new Date()): Context {
  return {
    precision: 2,
    rounding: true,
    parameters: { ...PARAMETER_DEFAULTS },
    dayFormat: DEFAULT_DAY_FORMAT,
    lastMatch: { pattern: "", length: 0, groups: [] },
    now,
  };
}
