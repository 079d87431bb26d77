import type { ByteString } from "./bytes";
import type { Span } from "./span";

/*
 * Every span in a line's tree is relative to the start of that line's text in the file, continuation marks
 * included. So a tree does not depend on where its line stands, and an edit reparses only the lines it touches.
 *
 * No expression is deeper than LIMITS.nesting, so code that reads one may recurse.
 */

export type Expression =
  | NumberLiteral
  | StringLiteral
  | Variable
  | WholeArray
  | ArrayOperation
  | SystemVariable
  | Mnemonic
  | Position
  | FunctionCall
  | UserFunctionCall
  | Unary
  | Binary
  | Increment
  | OpaqueExpression;

export interface NumberLiteral extends Span {
  readonly kind: "number";
  readonly text: string;
}

export interface StringLiteral extends Span {
  readonly kind: "string";
  readonly form: "quoted" | "hex";
  /** Null when the file's encoding cannot hold one of its characters. */
  readonly bytes: ByteString | null;
}

/** `A`, `A$(2,3)`, `N(1)`, `A$[I](1,2)`. Brackets after a numeric name are subscripts. */
export interface Variable extends Span {
  readonly kind: "variable";
  /** In upper case, with its `%` and `$`, and the `R.` or `R::` of a template's field. */
  readonly name: string;
  readonly subscripts?: readonly Expression[];
  readonly substring?: { readonly from: Expression; readonly length?: Expression };
  /** Written `(A$)`: CALL passes a copy, and INPUT prints it. The span leaves the brackets out. */
  readonly parenthesized?: true;
}

/** `A{ALL}` or `A$[ALL]`. */
export interface WholeArray extends Span {
  readonly kind: "whole-array";
  readonly name: string;
  readonly parenthesized?: true;
}

/**
 * `A[*]` (append), `A[I REMOVE]`, `A[K$,DOM=100]` (look-up), and the forms of DIM( ) that search an array or work on
 * its keys. Only append can be stored into. Append, remove and drop change the array.
 */
export interface ArrayOperation extends Span {
  readonly kind: "array-operation";
  readonly operation:
    "append" | "remove" | "look-up" | "index" | "key" | "drop" | "sum" | "find" | "find-min" | "find-max";
  readonly array: WholeArray;
  /** The subscript, or the value to find. */
  readonly operand?: Expression;
  readonly relation?: Comparison;
  readonly options: readonly Option[];
}

export interface SystemVariable extends Span {
  readonly kind: "system-variable";
  readonly name: string;
}

export interface Mnemonic extends Span {
  readonly kind: "mnemonic";
  /** In upper case, without apostrophes. */
  readonly name: string;
  readonly args: readonly Expression[];
  readonly options: readonly Option[];
}

export interface Position extends Span {
  readonly kind: "position";
  readonly column: Expression;
  readonly line?: Expression;
  readonly options: readonly Option[];
}

export interface FunctionCall extends Span {
  readonly kind: "function";
  readonly name: string;
  readonly args: readonly Expression[];
  /** The mask in `STR(N:"##0")`. */
  readonly mask?: Expression;
  /** The operator in `POS(A$=B$)`, whose two sides are the first two arguments. */
  readonly relation?: Comparison | ":" | "^";
  /** The part of `UCS(*)`, `STP(A$,3,^"01")`, `DIM(READ MAX(A))` or `STR(N:M$ DEFAULT)` that is no argument. */
  readonly marker?: "*" | "^" | "MNEMONIC" | "READ" | "DEFAULT";
  readonly options: readonly Option[];
}

export interface UserFunctionCall extends Span {
  readonly kind: "user-function";
  /** With its `FN`. */
  readonly name: string;
  readonly args: readonly Expression[];
  readonly options: readonly Option[];
}

export interface Unary extends Span {
  readonly kind: "unary";
  readonly operator: "-" | "+" | "NOT";
  readonly operand: Expression;
}

export type Comparison = "=" | "<>" | "<" | "<=" | ">" | ">=";
export type Arithmetic = "+" | "-" | "*" | "/" | "^" | "|";

export interface Binary extends Span {
  readonly kind: "binary";
  readonly operator: Arithmetic | Comparison | "AND" | "OR" | "LIKE";
  readonly left: Expression;
  readonly right: Expression;
}

export interface Increment extends Span {
  readonly kind: "increment";
  readonly target: Variable;
  readonly by: 1 | -1;
  readonly prefix: boolean;
}

/** Valid source that we do not model, such as a member access. It may change any variable that it names. */
export interface OpaqueExpression extends Span {
  readonly kind: "opaque";
  /** For the emulator's refusal: `object members`. */
  readonly what: string;
  readonly parts: readonly Expression[];
  /** Where its ERR= and the like lead. */
  readonly targets?: readonly Target[];
}

/** What a statement can store into. */
export type Assignable = Variable | WholeArray | ArrayOperation | OpaqueExpression;

/** Where a jump goes. */
export type Target = Span &
  (
    | { readonly kind: "line"; readonly number: number }
    /** In upper case. */
    | { readonly kind: "label"; readonly name: string }
    /** `*NEXT` and its kin, in upper case with the star. */
    | { readonly kind: "logical"; readonly name: string }
    /** `LNO(A$)`, which may lead to any label. We do not model it. */
    | { readonly kind: "computed"; readonly name: "LNO" }
  );

/** `SIZ=1` has a value, `ERR=900` a target. */
export interface Option extends Span {
  readonly name: string;
  readonly value?: Expression;
  readonly target?: Target;
}
