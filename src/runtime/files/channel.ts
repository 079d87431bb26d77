import type { Expression, FunctionCall } from "../../language/ast";
import { Fault, PxError } from "../../language/errors";
import { typeOf } from "../../language/types";
import type { Compiler } from "../compile/compiler";
import { channelOf } from "../compile/options";
import { isFileChannel, type Channel, type FileChannel } from "../engine/channels";
import { read } from "../engine/operand";
import { compileSearch } from "./search";

/** The channel that a statement names by its number, or by the name of a file, which is then opened. */
export function compileChannel(compiler: Compiler, expression: Expression | undefined): () => Channel {
  const { channels } = compiler.runtime;
  const operand = channelOf(compiler, expression);
  if (!expression || typeOf(expression) !== "string") return compiler.once(() => channels.get(read(operand)));
  const search = compileSearch(compiler);
  const given = compiler.once(() => read(operand));
  return compiler.once(() => {
    const value = given();
    if (typeof value !== "string" || channels.numberOf(value) !== undefined) return channels.get(value);
    const found = search(value);
    if (!found.file) throw channels.files.miss(found.names, found.name, found, compiler.instruction.place);
    return channels.openByName(value, found.file);
  });
}

/** The same for a function's first argument. */
export function compileChannelArgument(compiler: Compiler, { args: [first] }: FunctionCall): () => Channel {
  if (first && typeOf(first) === "string") {
    compiler.pausesInExpressions = true;
    return compileChannel(compiler, first);
  }
  const operand = channelOf(compiler, first);
  return () => compiler.runtime.channels.get(read(operand));
}

export function needFile(channel: Channel, what: string): FileChannel {
  if (isFileChannel(channel)) return channel;
  throw new PxError(13, `Channel ${channel.number} is a ${channel.device.kind}, and ${what} needs a file`);
}

/**
 * Only as it runs does a statement learn whether its channel is a file or a device, so it is compiled for both.
 * What one of them cannot do is a fault only if the channel turns out to be that one.
 */
export function orLater<Args extends unknown[], Result>(
  compile: () => (...args: Args) => Result,
): (...args: Args) => Result {
  try {
    return compile();
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    return () => {
      throw thrown;
    };
  }
}
