import { REFERENCE } from "../../language/reference/table";
import type { Span } from "../../language/span";

/** The system parameters that take effect. The reference table says what each one does. */
// prettier-ignore
const HONOURED = [
  "*E", "+O", "+X", "+Y", "B0", "BX", "BY", "CD", "CR", "CU", "D0", "DC", "DP", "EG", "EX", "F,", "FF", "FI", "FL", "FO",
  "FS", "FU", "I0", "IS", "JO", "KR", "LU", "LZ", "MP", "NK", "NR", "PD", "QS", "RS", "TH", "TL", "TX", "WK", "WT",
  "XF", "XI",
] as const;

export type ParameterName = (typeof HONOURED)[number];
/** A switch is 0 or 1. */
export type Parameters = Record<ParameterName, number>;

export const PARAMETER_DEFAULTS = Object.fromEntries(
  HONOURED.map((name) => [name, REFERENCE.parameter.get(name)?.initial ?? 0]),
) as Readonly<Parameters>;

/** Each of these is the code of a character. */
export const BYTE_PARAMETERS: ReadonlySet<string> = new Set<ParameterName>(["CU", "DP", "FO", "FS", "TH"]);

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

/** SEP. */
export function separatorOf({ parameters }: Context): string {
  return String.fromCharCode(parameters.FS);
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
