import type { FunctionCall } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { signatureOf } from "../../language/reference/signatures";
import { REFERENCE } from "../../language/reference/table";
import type { Context } from "../values/context";
import { asNum, asString, toInteger, type Num, type Value } from "../values/value";

export type Relation = NonNullable<FunctionCall["relation"]>;
export type Marker = NonNullable<FunctionCall["marker"]>;

/** What a call holds besides plain arguments. */
export interface Extras {
  readonly mask?: ByteString;
  readonly relation?: Relation;
  readonly marker?: Marker;
}

export type Arguments = readonly Value[];

/** Its forms and its type are in the reference table. */
export interface Definition {
  readonly name: string;
  /** How it differs from PxPlus's, in Markdown. */
  readonly note?: string;
  /** The extras that a call may hold. A function that takes a relation needs one. */
  readonly takes?: readonly ("mask" | "relation" | Marker)[];
  /** The number of arguments is already checked; their types are not. */
  readonly run: (args: Arguments, context: Context, extras?: Extras) => Value;
}

export function takesSoMany(name: string, count: number, arity = signatureOf(name)?.arity): boolean {
  const [least, most] = arity ?? [0, 0];
  return count >= least && count <= most;
}

export function miswritten(name: string): PxError {
  return new PxError(20, `${name} is written ${REFERENCE.function.get(name)?.forms.join(" or ")}`);
}

export function stringAt(args: Arguments, index: number, omitted: ByteString = ""): ByteString {
  return asString(args[index] ?? omitted);
}

export function numAt(args: Arguments, index: number): Num {
  return asNum(args[index] ?? 0);
}

export function integerAt(args: Arguments, index: number, what: string, omitted = 0): number {
  return toInteger(args[index] ?? omitted, -Infinity, Infinity, what);
}
