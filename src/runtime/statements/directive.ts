import type { Expression } from "../../language/ast";
import { PxError } from "../../language/errors";
import type { Statement, StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import type { Run } from "../engine/code";

export type Kind = Statement["kind"];

export interface Directive<K extends Kind> {
  /** Its entries in the reference table. A statement that is only another form of a directive has none. */
  readonly names?: readonly string[];
  /** How it differs from PxPlus's, in Markdown. */
  readonly note?: string;
  readonly compile: (compiler: Compiler, statement: StatementOf<K>) => Run;
}

export type Directives = { readonly [K in Kind]: Directive<K> };

export function required(value: Expression | undefined, directive: string): Expression {
  if (!value) throw new PxError(20, `${directive} needs a value`);
  return value;
}

/** Does something, then goes on to the next statement. */
export function thenNext({ next }: Compiler, action: () => void): Run {
  return () => {
    action();
    return next;
  };
}

/** A statement that only marks a place, or that others read. */
export function passOver({ next }: Compiler): Run {
  return () => next;
}
