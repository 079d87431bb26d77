import type { FunctionCall } from "../../language/ast";
import { PxError } from "../../language/errors";
import type { Compiler } from "../compile/compiler";
import { blamed, failing } from "../compile/expressions";
import type { Operand } from "../engine/operand";
import type { Value } from "../values/value";
import { channelFunctions } from "./channel-functions";
import type { SystemFunction } from "./definition";
import { evaluationFunctions } from "./evaluation-functions";
import { listingFunctions } from "./listing-functions";
import { recordFunctions } from "./record-functions";
import { sessionFunctions } from "./session-functions";
import { taskFunctions } from "./task-functions";

let table: readonly SystemFunction[] | undefined;

/** Built on first use, because these functions and the expression compiler import each other. */
export function systemFunctions(): readonly SystemFunction[] {
  return (table ??= [...channelFunctions(), ...sessionFunctions(), ...evaluationFunctions(), ...taskFunctions(), ...listingFunctions(), ...recordFunctions()]);
}

/** Undefined when the call is not to one of these. */
export function compileSystemFunction(compiler: Compiler, call: FunctionCall): Operand<Value> | undefined {
  const opening = `${call.name}(`;
  const found = systemFunctions().find(
    ({ syntax, marker, accepts }) => syntax.startsWith(opening) && marker === call.marker && accepts?.(call) !== false,
  );
  if (!found) return undefined;
  const [least, most] = found.arity;
  if (call.args.length < least || call.args.length > most || call.mask) {
    return failing(compiler, call, () => new PxError(20, `${call.name} is written ${found.syntax}`));
  }
  return blamed(compiler, call, found.compile(compiler, call), call.options);
}
