/** The type of a value, as far as the source shows it. */
export type Type = "string" | "number" | "either";

export interface Entry {
  /** In upper case, and without apostrophes. */
  readonly name: string;
  /** What it is in PxPlus. How the emulator differs is for the emulator's tables to say. */
  readonly summary: string;
  /**
   * How it is written. Words in upper case stand as they are, brackets hold what is optional, `|` parts
   * alternatives and `…` repeats. `text$` is a string, `value[$]` is of either type, and `count` is a number.
   */
  readonly forms: readonly string[];
}

export interface ValueEntry extends Entry {
  /** For a function, what its forms without a keyword give. */
  readonly returns: Type;
}

export interface ParameterEntry extends Entry {
  /** It is on, 1, or off, 0. */
  readonly isSwitch: boolean;
  /** Its value when a session starts. Undefined where that depends on the machine or the version. */
  readonly initial: number | undefined;
}

export type DirectiveRows = Readonly<Record<string, readonly [summary: string, ...forms: string[]]>>;

export type FunctionRows = Readonly<
  Record<string, readonly [returns: Type, summary: string, form: string, ...more: string[]]>
>;

export function byName<Row, T extends Entry>(
  rows: Readonly<Record<string, Row>>,
  entryOf: (name: string, row: Row) => T,
): ReadonlyMap<string, T> {
  return new Map(
    Object.entries(rows)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, row]) => [name, entryOf(name, row)]),
  );
}

export function undocumented(what: string): string {
  return `A reserved name. The PxPlus manual describes no such ${what}.`;
}
