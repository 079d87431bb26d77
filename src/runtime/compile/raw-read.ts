import type { Option } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { needTerminal, type Channel } from "../engine/channels";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import type { Compiler } from "./compiler";
import { checkOptions, integerOption } from "./options";
import { compilePatience } from "./patience";
import { compileTable } from "./tables";

/** Reads bytes as they are, for READ RECORD, RCD and ACCEPT. The result is the NUL= jump if nothing came. */
export function compileRawRead(
  compiler: Compiler,
  channel: () => Channel,
  options: readonly Option[],
  usualSize?: number,
): () => ByteString | Run {
  checkOptions(compiler, options, ["SIZ", "TIM", "NUL", "TBL"]);
  const translate = compileTable(compiler, options);
  const { instruction } = compiler;
  const size = integerOption(compiler, options, "SIZ", [-Infinity, Infinity]);
  const startWaiting = compilePatience(compiler, options);
  const begin = compiler.once(() => {
    const terminal = needTerminal(channel());
    const wanted = read(size) ?? usualSize;
    const patience = startWaiting();
    // A negative SIZ= takes up to that many bytes, as soon as there is one.
    const most = wanted !== undefined && wanted < 0 ? -wanted : undefined;
    return { terminal, most, patience, reading: terminal.readRaw(most ? 1 : wanted, instruction.place) };
  });
  return compiler.once(() => {
    const { terminal, most, patience, reading } = begin();
    const bytes = reading.poll();
    if (bytes === undefined) return patience.exhausted();
    patience.satisfied();
    const more = most ? Math.min(most - 1, terminal.keyboard.buffer.length) : 0;
    const all = more > 0 ? bytes + terminal.keyboard.buffer.take(more, instruction.place) : bytes;
    return translate ? translate(all) : all;
  });
}
