import type { LoadableKey } from "../language/keys";
import type { Value } from "../runtime/values/value";

/** A row of the Variables view. */
export interface Item {
  readonly name: string;
  readonly get?: () => Value;
  /** Throws a `Refusal` for a value that does not fit. */
  readonly set?: (value: Value) => void;
  /** Shown after the value, or in its place. */
  readonly note?: () => string | undefined;
  /** How a program would name it. */
  readonly expression?: string;
  readonly children?: Children;
  /** The key whose value it is. */
  readonly key?: LoadableKey;
}

export interface Children {
  /** Given when there may be so many that the client should ask for a page at a time. */
  readonly count?: number;
  list(start: number, end: number): Item[];
}

export function childrenOf(list: () => Item[]): Children {
  return { list: (start, end) => list().slice(start, end) };
}
