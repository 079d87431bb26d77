import type { Expression } from "../../language/ast";
import type { Line } from "../../language/statements";
import type { Evaluator } from "./evaluator";
import { toValue, type Known } from "./known";

/* A channel's key is its number, or the id of an unknown one. */

export const TERMINAL = "0";
const UNKNOWN_MARK = "?";

export function channelKey(channel: Expression | undefined, line: Line, evaluator: Evaluator): string {
  return channel ? keyOfValue(evaluator.evaluate(channel, line)) : TERMINAL;
}

export function keyOfValue(known: Known | undefined): string {
  if (known?.kind === "symbol") return UNKNOWN_MARK + known.id;
  const value = known && toValue(known);
  return typeof value === "number" ? String(value) : UNKNOWN_MARK;
}

export function isUnknownChannel(key: string): boolean {
  return key.startsWith(UNKNOWN_MARK);
}

/** Under which a table of mnemonics holds one channel's definition. */
export function mnemonicKey(channel: string, name: string): string {
  return `${channel} ${name.toUpperCase()}`;
}
