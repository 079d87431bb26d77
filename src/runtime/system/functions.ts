import type { FunctionCall } from "../../language/ast";
import { UnsupportedError } from "../../language/errors";
import type { Compiler } from "../compile/compiler";
import { blamed, failing } from "../compile/expressions";
import type { Operand } from "../engine/operand";
import { miswritten, takesSoMany } from "../functions/built-in";
import type { Value } from "../values/value";
import { channelFunctions } from "./channel-functions";
import type { SystemFunction } from "./definition";
import { environmentFunctions } from "./environment";
import { evaluationFunctions } from "./evaluation-functions";
import { listingFunctions } from "./listing-functions";
import { messageFunctions } from "./message-functions";
import { recordFunctions } from "./record-functions";
import { sessionFunctions } from "./session-functions";
import { taskFunctions } from "./task-functions";

let table: readonly SystemFunction[] | undefined;

/** Built on first use, because these functions and the expression compiler import each other. */
export function systemFunctions(): readonly SystemFunction[] {
  return (table ??= [
    ...channelFunctions(),
    ...sessionFunctions(),
    ...environmentFunctions(),
    ...messageFunctions(),
    ...evaluationFunctions(),
    ...taskFunctions(),
    ...listingFunctions(),
    ...recordFunctions(),
  ]);
}

/** Undefined when the call is not to one of these. */
export function compileSystemFunction(compiler: Compiler, call: FunctionCall): Operand<Value> | undefined {
  const { name, marker, args, mask } = call;
  const found = systemFunctions().find(
    (one) => one.name === name && one.marker === marker && one.accepts?.(call) !== false,
  );
  if (!found) return undefined;
  if (mask || !takesSoMany(name, args.length, found.arity)) {
    const isValid = !mask && !marker && takesSoMany(name, args.length);
    return failing(compiler, call, () =>
      isValid ? new UnsupportedError(`this form of ${name}()`) : miswritten(name),
    );
  }
  return blamed(compiler, call, found.compile(compiler, call), call.options);
}
