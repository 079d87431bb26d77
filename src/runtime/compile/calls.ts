import type { FunctionCall } from "../../language/ast";
import { UnsupportedError } from "../../language/errors";
import { sizeOf, sizeOfAll } from "../engine/arrays";
import { FULL_TANK } from "../engine/budget";
import { blame } from "../engine/errors";
import { computed, read, type Operand } from "../engine/operand";
import { bindFunction } from "../functions/table";
import { compileSystemFunction } from "../system/functions";
import { characterOf } from "../values/strings";
import type { Value } from "../values/value";
import type { Compiler } from "./compiler";
import { failing, stringOf, valueOf } from "./expressions";
import { optionJump } from "./jumps";
import { compileBinary } from "./operators";

/** Some functions take a millisecond, and none says so. */
const CALL_FUEL = 4;

export function compileFunctionCall(compiler: Compiler, call: FunctionCall): Operand<Value> {
  const direct = compileDirectly(compiler, call);
  if (direct) return direct;
  compiler.noteSlowOperation();
  return (
    compileSystemFunction(compiler, call) ??
    compilePureFunction(compiler, call) ??
    failing(
      compiler,
      call,
      () => new UnsupportedError(call.marker ? `this form of ${call.name}()` : `the function ${call.name}()`),
    )
  );
}

/** The functions that loops use most need no list of arguments. */
function compileDirectly(compiler: Compiler, call: FunctionCall): Operand<Value> | undefined {
  const { name, args, mask, marker, options } = call;
  const [first, second] = args;
  if (!first || mask || marker || options.length > 0) return undefined;
  if (name === "LEN" && args.length === 1) {
    const text = stringOf(compiler, first);
    return computed(() => read(text).length);
  }
  if (name === "CHR" && args.length === 1) {
    const code = valueOf(compiler, first);
    const site = compiler.site(call);
    return computed(() => {
      try {
        return characterOf(read(code));
      } catch (thrown) {
        throw blame(thrown, site);
      }
    });
  }
  if (name !== "MOD" || !second || args.length > 2) return undefined;
  return compileBinary(compiler, {
    kind: "binary",
    operator: "|",
    left: first,
    right: second,
    start: first.start,
    end: second.end,
  });
}

function compilePureFunction(compiler: Compiler, call: FunctionCall): Operand<Value> | undefined {
  const { name, args, mask, relation, marker } = call;
  if (marker === "READ") return undefined;
  const options = call.options.map((option) => option.name).filter((option) => option !== "ERR");
  const run = bindFunction({ name, argumentCount: args.length, hasMask: !!mask, relation, marker, options });
  if (!run) return undefined;

  const operands = (mask ? [...args, mask] : args).map((arg) => valueOf(compiler, arg));
  const { context, budget } = compiler.runtime;
  // A pattern can be slow on a short text.
  const fuel = name === "MSK" ? FULL_TANK : CALL_FUEL;
  const site = compiler.site(call);
  const trap = optionJump(compiler, call.options, "ERR");
  return computed(() => {
    try {
      const values = readAll(operands);
      const result = run(values, context);
      budget.fuel -= fuel + ((sizeOf(result) + sizeOfAll(values)) >> 7);
      return result;
    } catch (thrown) {
      // A call can work long before it fails, and TRY() goes straight on.
      budget.fuel = 0;
      throw blame(thrown, site, trap);
    }
  });
}

/** An array literal is far cheaper to make than an array that grows. */
function readAll(operands: readonly Operand<Value>[]): Value[] {
  const all = operands as readonly [Operand<Value>, Operand<Value>, Operand<Value>];
  switch (operands.length) {
    case 1:
      return [read(all[0])];
    case 2:
      return [read(all[0]), read(all[1])];
    case 3:
      return [read(all[0]), read(all[1]), read(all[2])];
    default:
      return operands.map(read);
  }
}
