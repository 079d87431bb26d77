import type { Expression, FunctionCall } from "../../language/ast";
import { UnsupportedError, type Fault } from "../../language/errors";
import type { Type } from "../../language/reference/entry";
import { REFERENCE } from "../../language/reference/table";
import type { Context } from "../values/context";
import type { Value } from "../values/value";
import { BINARY_FUNCTIONS } from "./binary";
import {
  miswritten,
  stringAt,
  takesSoMany,
  type Arguments,
  type Definition,
  type Marker,
  type Relation,
} from "./built-in";
import { CHECKSUM_FUNCTIONS } from "./checksum";
import { CHOICE_FUNCTIONS } from "./choice";
import { CONVERSION_FUNCTIONS } from "./conversion";
import { DATE_FUNCTIONS } from "./date";
import { NUMERIC_FUNCTIONS } from "./numeric";
import { SEARCH_FUNCTIONS } from "./search";
import { SORT_FUNCTION } from "./sort";
import { STRIP_FUNCTION } from "./strip";
import { TEXT_FUNCTIONS } from "./text";

export interface BuiltIn extends Definition {
  readonly returns: Type | undefined;
}

/** The functions whose result depends only on their arguments and the context. */
export const FUNCTIONS: ReadonlyMap<string, BuiltIn> = new Map(
  [
    ...BINARY_FUNCTIONS,
    ...CHECKSUM_FUNCTIONS,
    ...CHOICE_FUNCTIONS,
    ...CONVERSION_FUNCTIONS,
    ...DATE_FUNCTIONS,
    ...NUMERIC_FUNCTIONS,
    ...SEARCH_FUNCTIONS,
    SORT_FUNCTION,
    STRIP_FUNCTION,
    ...TEXT_FUNCTIONS,
  ].map((definition) => [
    definition.name,
    { ...definition, returns: REFERENCE.function.get(definition.name)?.returns },
  ]),
);

/** All that is known of a call before it runs. */
export interface CallShape {
  readonly name: string;
  readonly argumentCount: number;
  readonly hasMask?: boolean;
  readonly relation?: Relation;
  readonly marker?: Marker;
  /** The names of its options, but for ERR=. */
  readonly options?: readonly string[];
}

/** Takes the call's arguments and then its mask, and does not keep the array. */
export type BoundFunction = (args: Arguments, context: Context) => Value;

/** Checks a call once, for all the times it runs. A wrong call fails only when it does run. */
export function bindFunction(shape: CallShape): BoundFunction | undefined {
  const builtIn = FUNCTIONS.get(shape.name);
  // DIM(READ …) asks about an array, so it is not the DIM in this table.
  if (!builtIn || shape.marker === "READ") return undefined;
  const fault = checkShape(shape, builtIn);
  if (fault) {
    return () => {
      throw fault;
    };
  }
  const { run } = builtIn;
  const { argumentCount, relation, marker } = shape;
  if (shape.hasMask) {
    return (args, context) =>
      run(args.slice(0, argumentCount), context, { mask: stringAt(args, argumentCount), relation, marker });
  }
  if (relation === undefined && marker === undefined) return run;
  const extras = { mask: undefined, relation, marker };
  return (args, context) => run(args, context, extras);
}

function checkShape(shape: CallShape, { name, takes = [] }: Definition): Fault | undefined {
  const [option] = shape.options ?? [];
  if (option !== undefined) return new UnsupportedError(`${option}= in ${name}()`);
  // A lone `*` stands for the argument: UCS(*).
  const count = shape.marker === "*" ? Math.max(shape.argumentCount, 1) : shape.argumentCount;
  const valid =
    takesSoMany(name, count) &&
    (!shape.hasMask || takes.includes("mask")) &&
    (shape.marker === undefined || takes.includes(shape.marker)) &&
    (shape.relation !== undefined) === takes.includes("relation");
  return valid ? undefined : miswritten(name);
}

/** Binds and runs a call in one go. Undefined when the function is not in the table. */
export function callFunction(
  call: FunctionCall,
  evaluate: (expression: Expression) => Value,
  context: Context,
): Value | undefined {
  const { name, args, mask, relation, marker } = call;
  const options = call.options.map((option) => option.name).filter((option) => option !== "ERR");
  const run = bindFunction({
    name,
    argumentCount: args.length,
    hasMask: mask !== undefined,
    relation,
    marker,
    options,
  });
  return run?.(
    (mask ? [...args, mask] : args).map((expression) => evaluate(expression)),
    context,
  );
}
