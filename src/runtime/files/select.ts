import { isMemoryName } from "../../files/memory-file";
import { PxError } from "../../language/errors";
import type { Select } from "../../language/file-statements";
import type { Compiler } from "../compile/compiler";
import { valueOf } from "../compile/expressions";
import { conditionOf } from "../compile/operators";
import { takeOptions } from "../compile/options";
import { NO_DEFAULTS, type FileChannel } from "../engine/channels";
import type { Instruction, Run } from "../engine/code";
import { after, closerOf, mismatch } from "../engine/flow";
import { read } from "../engine/operand";
import type { Entry } from "../engine/stack";
import { compileKey, compileKeyNumber } from "./address";
import { needFile } from "./channel";
import { compileSearch } from "./search";
import { compileFetch, compileReceiver } from "./transfers";

/* As WEND does, NEXT RECORD goes back to the head of its loop. Each visit there reads one record. */

interface Selection {
  readonly channel: FileChannel;
  readonly hasNext: () => boolean;
  /** False while the loop's body runs: reaching the SELECT from there starts another. */
  isFetching: boolean;
}

const selections = new WeakMap<Entry, Selection>();

/** Opens the loop, and with it the file if the source is a name. */
function compileStart(compiler: Compiler, statement: Select): () => Selection {
  const { runtime, instruction } = compiler;
  const { channels, stack } = runtime;
  const operand = valueOf(compiler, statement.source);
  const [first, last] = [compileKey(compiler, statement.first), compileKey(compiler, statement.last)];
  const keyNumber = compileKeyNumber(compiler, statement.options);
  const head = compiler.once(() => ({
    source: read(operand),
    range: [first(), last(), keyNumber()] as const,
  }));
  const search = compileSearch(compiler);

  const openNamed = (name: string): FileChannel => {
    if (isMemoryName(name)) throw new PxError(12, "A memory file has no name: give SELECT its channel");
    const found = search(name);
    if (!found.file) throw channels.files.miss(found.names, found.name, found, instruction.place);
    const file = channels.files.store.open(found.file, channels.optionsFor(channels.spareNumber()));
    return channels.attach(name, file, NO_DEFAULTS);
  };

  return () => {
    const { source, range } = head();
    const isOwn = typeof source === "string";
    const channel = isOwn ? openNamed(source) : needFile(channels.get(source), "SELECT");
    const close = (): void => {
      if (isOwn && channels.peek(channel.number) === channel) channels.close(channel.number);
    };
    try {
      const selection = { channel, hasNext: channel.file.cursor.select(...range), isFetching: true };
      const entry = stack.push("select", instruction, instruction);
      entry.onLeaving(selection, close);
      selections.set(entry, selection);
      return selection;
    } catch (error) {
      close();
      throw error;
    }
  };
}

export function compileSelect(compiler: Compiler, statement: Select): Run {
  const { form, items, options, where } = statement;
  takeOptions(compiler, options, ["KNO", "REC"]);
  const { runtime, instruction, next } = compiler;
  const { stack, channels } = runtime;
  const start = compileStart(compiler, statement);
  const fetch = compileFetch(compiler, [], "READ", form === "record");
  const receive = compileReceiver(compiler, items, options, form !== "fields");
  const test = where && conditionOf(compiler, where);
  const fetching = (): Selection | undefined => {
    const { top } = stack;
    const selection = top.kind === "select" && top.opener === instruction ? selections.get(top) : undefined;
    return selection?.isFetching ? selection : undefined;
  };
  const begin = compiler.once(() => {
    const selection = fetching() ?? start();
    const { number } = selection.channel;
    if (channels.peek(number) !== selection.channel)
      throw new PxError(14, `Channel ${number} has been closed`);
    return selection.hasNext() ? selection : undefined;
  });
  let selection: Selection;
  const load = compiler.once(() => {
    const { channel } = selection;
    const data = fetch(channel);
    receive(form === "key" ? channel.file.cursor.key("KEC", {}) : data, channel);
  });

  const visit = (): Instruction => {
    const current = begin();
    if (!current) {
      stack.pop();
      return after(closerOf(instruction));
    }
    selection = current;
    load();
    if (test && !test()) return instruction;
    current.isFetching = false;
    return next;
  };
  return () => {
    try {
      return visit();
    } catch (thrown) {
      // An ERR= leaves the loop.
      if (thrown instanceof PxError && instruction.trap?.(thrown) && fetching()) stack.pop();
      throw thrown;
    }
  };
}

export function compileNextRecord({ runtime: { stack } }: Compiler): Run {
  return () => {
    const top = stack.topOutsideSwitch();
    const selection = top.kind === "select" ? selections.get(top) : undefined;
    if (!selection) throw mismatch(27, "NEXT RECORD", "SELECT", top);
    selection.isFetching = true;
    return top.resume as Instruction;
  };
}
