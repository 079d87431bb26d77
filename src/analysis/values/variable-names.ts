import type { FunctionCall, Variable, WholeArray } from "../../language/ast";

/* The names under which values are followed. Those that no source can spell stand for the interpreter's own state. */

/** The system variables that are followed. OPEN sets LFO, and input sets the others. */
export const LAST_OPENED = "LFO";
export const INPUT_RESULTS = ["CTL", "EOM"];
export const SYSTEM_VARIABLES: ReadonlySet<string> = new Set([LAST_OPENED, ...INPUT_RESULTS]);

/** The index of the next DATA item. */
export const DATA_POSITION = "(data)";
/** What a function returns, until its caller takes it. */
export const RESULT = "(result)";
/** Never has a value: it marks the calls and ENTERs that pass values, for the slice. */
export const ARGUMENTS = "(arguments)";
/** Arrays by name: what GBL and MNEMONIC have set. */
export const GLOBAL_STRINGS = "%(gbl)[]";
export const TERMINAL_MNEMONICS = "%(terminal mnemonics)[]";
export const CHANNEL_MNEMONICS = "%(channel mnemonics)[]";

/** What the FOR or SWITCH at a step remembers. */
export function loopName(codeId: number, opener: number): string {
  return `(loop ${codeId} ${opener})`;
}

/** Which program's DEF of a global function ran last. */
export function definerName(globalFunction: string): string {
  return `%(${globalFunction})`;
}

/** An array and a plain variable may share a name. */
export function nameOf(variable: Variable | WholeArray): string {
  return variable.kind === "whole-array" || variable.subscripts ? arrayName(variable.name) : variable.name;
}

/** The array that `DIM(READ MAX(A$))` or its kin asks about. */
export function measuredArray({ name, marker, args: [query] }: FunctionCall): string | undefined {
  const [array] = name === "DIM" && marker === "READ" && query?.kind === "function" ? query.args : [];
  return array?.kind === "variable" || array?.kind === "whole-array" ? arrayName(array.name) : undefined;
}

export function arrayName(name: string): string {
  return `${name}[]`;
}

/** All programs share it. */
export function isGlobal(name: string): boolean {
  return name.startsWith("%") || SYSTEM_VARIABLES.has(name);
}

/** BEGIN empties it, and so does the start of a called program. */
export function isPlainLocal(name: string): boolean {
  return !isGlobal(name) && !name.startsWith("(") && !name.endsWith("]");
}

/** Never has a value: it links a MNEMONIC directive to each use of its mnemonic, for the slice. */
export function mnemonicName(name: string): string {
  return `('${name}')`;
}
