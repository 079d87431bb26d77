import { limitMessage, type LimitName } from "./limits";

/** PxPlus's error numbers, each with a short title. */
export const ERROR_TITLES = {
  0: "Busy or timed out",
  1: "End of record",
  2: "End of file",
  10: "Invalid path name",
  11: "Record not found",
  12: "File does not exist",
  13: "Invalid access mode",
  14: "Invalid request for the channel's state",
  17: "Invalid file type or contents",
  18: "Invalid program format",
  20: "Syntax error",
  21: "Invalid statement number",
  23: "Missing or invalid variable",
  24: "Duplicate function name",
  25: "Invalid call to a user function",
  26: "Invalid variable type",
  27: "Unexpected WEND, RETURN or NEXT",
  28: "NEXT without its FOR",
  29: "Invalid mnemonic or position",
  30: "Statement too complex",
  32: "Invalid I/O option",
  34: "Not allowed in command mode",
  35: "Invalid date or time",
  36: "ENTER does not match CALL",
  37: "Only allowed in a subprogram",
  38: "Not allowed in a subprogram",
  40: "Division by zero or numeric overflow",
  41: "Invalid integer",
  42: "Subscript out of range",
  43: "Invalid format mask",
  44: "Invalid step value",
  45: "Invalid statement reference",
  46: "Invalid string length",
  47: "Substring out of range",
  48: "Invalid input",
  51: "Invalid VFU/key load",
  54: "Unable to load the error handler",
  55: "Label not found",
  56: "Duplicate label",
  57: "No such window",
  58: "Line is in the GOSUB/FOR/WHILE stack",
  59: "Invalid directive in a function",
  67: "Invalid TRY structure",
  75: "Invalid hex string",
  78: "Invalid MSK pattern",
  79: "Invalid format specification",
  80: "Invalid key definition, number or name",
  81: "Invalid IOLIST",
  82: "File must be locked before PURGE",
  83: "Invalid statement number range",
} as const;

export type ErrorNumber = keyof typeof ERROR_TITLES;

/** Takes any number, because a program can raise its own with EXIT. */
export function errorTitle(number: number): string | undefined {
  return (ERROR_TITLES as Record<number, string | undefined>)[number];
}

/** `Error #47: Substring out of range`. */
export function errorHeading(number: number): string {
  const title = errorTitle(number);
  return title === undefined ? `Error #${number}` : `Error #${number}: ${title}`;
}

/** `Error #55`, for a message that foretells it. */
export function errorNamed(title: (typeof ERROR_TITLES)[ErrorNumber]): string {
  return `Error #${Object.entries(ERROR_TITLES).find(([, one]) => one === title)?.[0]}`;
}

const engine = Error as { stackTraceLimit?: number };

/** Something that stops a PxPlus statement. `message` is the cause, as a sentence without its full stop. */
export abstract class Fault extends Error {
  constructor(cause: string) {
    // Programs use ERR= for ordinary control flow, and a stack trace is most of the cost of a throw.
    const limit = engine.stackTraceLimit;
    engine.stackTraceLimit = 0;
    super(cause);
    engine.stackTraceLimit = limit;
  }
}

/** An error that PxPlus would raise. It is the only fault that ERR= and SETERR can catch. */
export class PxError extends Fault {
  readonly number: number;

  constructor(number: ErrorNumber | { readonly raisedByProgram: number }, cause: string) {
    super(cause);
    this.number = typeof number === "number" ? number : number.raisedByProgram;
  }
}

/** Valid PxPlus that the emulator does not do. `what` completes "The emulator does not support …". */
export class UnsupportedError extends Fault {
  constructor(readonly what: string) {
    super(`The emulator does not support ${what}`);
  }
}

/** One of our own limits was passed. */
export class LimitError extends Fault {
  constructor(readonly limit: LimitName) {
    super(limitMessage(limit));
  }
}
