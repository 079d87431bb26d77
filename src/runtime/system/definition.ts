import type { FunctionCall } from "../../language/ast";
import type { Compiler } from "../compile/compiler";
import { valueOf } from "../compile/expressions";
import { checkOptions } from "../compile/options";
import { sizeOfAll } from "../engine/arrays";
import type { Channel } from "../engine/channels";
import type { Instruction } from "../engine/code";
import { read } from "../engine/operand";
import type { Runtime } from "../engine/runtime";
import { compileChannelArgument } from "../files/channel";
import type { Arguments } from "../functions/built-in";
import type { Value } from "../values/value";

/** A function whose result depends on the session. */
export interface SystemFunction {
  readonly name: string;
  /** How it differs from PxPlus's, in Markdown. */
  readonly note?: string;
  /** Only where the number of arguments is not that of the forms in the reference table. */
  readonly arity?: readonly [least: number, most: number];
  /** For one of several forms of a function. */
  readonly accepts?: (call: FunctionCall) => boolean;
  /** What stands among the arguments and is none, as in `CTL(READ 0,4)` or `MSG(*)`. */
  readonly marker?: "READ" | "*";
  readonly compile: (compiler: Compiler, call: FunctionCall) => () => Value;
}

/** For a function that just takes the values of its arguments. */
export function withValues(
  run: (args: Arguments, runtime: Runtime, at: Instruction) => Value,
): SystemFunction["compile"] {
  return (compiler, call) => {
    checkOptions(compiler, call.options, []);
    const operands = call.args.map((arg) => valueOf(compiler, arg));
    const { runtime, instruction } = compiler;
    return () => {
      const args = operands.map(read);
      runtime.budget.process(sizeOfAll(args));
      return run(args, runtime, instruction);
    };
  };
}

/** For a function of a channel, or of a file's name. `args` are the arguments after that one. */
export function ofChannel(
  name: string,
  get: (channel: Channel, runtime: Runtime, args: Arguments) => Value,
): SystemFunction {
  const compile: SystemFunction["compile"] = (compiler, call) => {
    const open = compileChannelArgument(compiler, call);
    let channel: Channel;
    const compute = withValues((args, runtime) => get(channel, runtime, args))(compiler, {
      ...call,
      args: call.args.slice(1),
    });
    return () => {
      channel = open();
      return compute();
    };
  };
  return { name, compile };
}
