import type { Expression, Option, Variable } from "./ast";
import type { Span } from "./span";

/** `132,24` in DEFTTY, DEFPRT and MNEMONIC. */
export interface DeviceSize {
  readonly columns: Expression;
  readonly lines: Expression;
}

/** DEFTTY and DEFPRT. */
export interface DefDevice extends Span {
  readonly kind: "def-device";
  readonly device: "terminal" | "printer";
  readonly channel?: Expression;
  readonly options: readonly Option[];
  readonly size: DeviceSize;
}

export interface DefMnemonic extends Span {
  readonly kind: "def-mnemonic";
  readonly channel?: Expression;
  readonly options: readonly Option[];
  readonly name: Expression;
  readonly value: Expression;
  /** The size that the device has after the mnemonic. */
  readonly size?: DeviceSize;
}

export interface MessageBox extends Span {
  readonly kind: "msgbox";
  /** The text, then perhaps the title and the options. */
  readonly args: readonly Expression[];
  readonly selection?: Variable;
}

export type TerminalStatement = DefDevice | DefMnemonic | MessageBox;
