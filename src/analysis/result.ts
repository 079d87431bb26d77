import type { ByteString } from "../language/bytes";
import type { Span } from "../language/span";
import type { ProblemCode, Severity } from "./problem-codes";
import type { CallSite, Location, Sequence } from "./sequence";

/** Every span is in offsets of the file's text, and every list is in source order. */
export interface Analysis {
  /** One for each call, pass or alternative, in the order of execution. */
  readonly sequences: readonly Sequence[];
  readonly problems: readonly Problem[];
  readonly slews: readonly Slew[];
  readonly mappings: readonly CtlMapping[];
}

export interface TextEdit extends Location {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export interface Problem {
  readonly code: ProblemCode;
  readonly severity: Severity;
  /** The faulty text, which may be in a called program. */
  readonly span: Location;
  /** The calls that show the fault, outermost first. */
  readonly calls?: readonly CallSite[];
  readonly message: string;
  /** The best comes first. */
  readonly fixes: readonly Fix[];
}

/** A 'S1' to 'S9' or 'VT' that is printed. */
export interface Slew {
  readonly span: Span;
  /** The VFU channel, 1 to 9. */
  readonly channel: number;
  /** Undefined unless the same form is in force whenever the slew is printed. */
  readonly form: { readonly bytes: ByteString; readonly line: number } | undefined;
}

/** A DEFCTL that gives a byte sequence a CTL value. */
export interface CtlMapping {
  readonly span: Span;
  readonly line: number;
  readonly bytes: ByteString;
  /** Null when unknown. */
  readonly ctl: number | null;
}
