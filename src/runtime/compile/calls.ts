import type { FunctionCall } from "../../language/ast";
import { UnsupportedError } from "../../language/errors";
import { blame } from "../engine/errors";
import { computed, read, type Operand } from "../engine/operand";
import { bindFunction } from "../functions/table";
import { compileSystemFunction } from "../system/functions";
import type { Value } from "../values/value";
import type { Compiler } from "./compiler";
import { failing, valueOf } from "./expressions";
import { optionJump } from "./jumps";

/** Some functions take a millisecond, and none says so. */
const CALL_FUEL = 8;

export function compileFunctionCall(compiler: Compiler, call: FunctionCall): Operand<Value> {
  compiler.noteSlowOperation();
  return (
    compileSystemFunction(compiler, call) ??
    compilePureFunction(compiler, call) ??
    failing(compiler, call, () => new UnsupportedError(`the function ${call.name}()`))
  );
}

function compilePureFunction(compiler: Compiler, call: FunctionCall): Operand<Value> | undefined {
  const { name, args, mask, relation, marker } = call;
  if (marker === "READ") return undefined;
  const options = call.options.map((option) => option.name).filter((option) => option !== "ERR");
  const run = bindFunction({ name, argumentCount: args.length, hasMask: !!mask, relation, marker, options });
  if (!run) return undefined;

  const operands = (mask ? [...args, mask] : args).map((arg) => valueOf(compiler, arg));
  // No call can start again before it has ended, so one array serves them all.
  const values = operands.map((): Value => "");
  const { context, budget } = compiler.runtime;
  const site = compiler.site(call);
  const trap = optionJump(compiler, call.options, "ERR");
  return computed(() => {
    try {
      let bytes = 0;
      for (let i = 0; i < operands.length; i++) {
        const value = (values[i] = read(operands[i] as Operand<Value>));
        if (typeof value === "string") bytes += value.length;
      }
      budget.fuel -= CALL_FUEL + (bytes >> 8);
      const result = run(values, context);
      if (typeof result === "string") budget.process(result.length);
      return result;
    } catch (thrown) {
      throw blame(thrown, site, trap);
    }
  });
}
