import type { Address, KeyFunction } from "../../files/cursor";
import { descriptor, deviceBlock, informationBlock } from "../../files/descriptors";
import { InternalKey } from "../../files/key";
import { readKeyTable } from "../../files/key-table";
import type { FunctionCall } from "../../language/ast";
import { PxError } from "../../language/errors";
import type { Compiler } from "../compile/compiler";
import { stringOf } from "../compile/expressions";
import { compileTrap } from "../compile/jumps";
import { checkOptions, optionValue } from "../compile/options";
import { compileRawRead } from "../compile/raw-read";
import { FULL_TANK } from "../engine/budget";
import { isFileChannel, type Channel } from "../engine/channels";
import { blame } from "../engine/errors";
import { read } from "../engine/operand";
import { integerAt, stringAt } from "../functions/built-in";
import { ofChannel, withValues, type SystemFunction } from "../system/definition";
import { separatorOf } from "../values/context";
import type { Value } from "../values/value";
import { ADDRESS_OPTIONS, compileAddress } from "./address";
import { compileChannelArgument, needFile, orLater } from "./channel";
import { compileFetch } from "./transfers";

/** Gives the function's own END=, DOM= and BSY= their errors. */
function trapping(compiler: Compiler, call: FunctionCall, compute: () => Value): () => Value {
  const trap = compileTrap(compiler, call.options);
  const site = compiler.site(call);
  return () => {
    try {
      return compute();
    } catch (thrown) {
      throw thrown instanceof PxError ? blame(thrown, site, trap(thrown)) : thrown;
    }
  };
}

/** A function of a channel's position. `fuel` is for those that count records. */
function positional(
  name: string,
  get: (channel: Channel, at: Address, compiler: Compiler) => Value,
  fuel = 0,
): SystemFunction {
  const compile = (compiler: Compiler, call: FunctionCall): (() => Value) => {
    checkOptions(compiler, call.options, ADDRESS_OPTIONS);
    const channel = compileChannelArgument(compiler, call);
    const address = compileAddress(compiler, call.options);
    return trapping(compiler, call, () => {
      compiler.runtime.budget.fuel -= fuel;
      return get(channel(), address(), compiler);
    });
  };
  return { name, compile };
}

function keyFunction(name: KeyFunction): SystemFunction {
  return positional(name, (channel, at) => needFile(channel, `${name}()`).file.cursor.key(name, at));
}

function compileRecord(compiler: Compiler, call: FunctionCall): () => Value {
  compiler.pausesInExpressions = true;
  const open = compiler.once(compileChannelArgument(compiler, call));
  let channel: Channel;
  const fetch = orLater(() => compileFetch(compiler, call.options, "READ", true));
  const take = orLater(() => compileRawRead(compiler, () => channel, call.options));
  const site = compiler.site(call);
  return trapping(compiler, call, () => {
    channel = open();
    const result = isFileChannel(channel) ? fetch(channel) : take();
    if (typeof result === "string") return result;
    throw blame(new PxError(0, "No input came"), site, result);
  });
}

function compileGeneratedKey(compiler: Compiler, call: FunctionCall): () => Value {
  const separator = optionValue(call.options, "SEP");
  const given = separator && stringOf(compiler, separator);
  const rest = { ...call, options: call.options.filter(({ name }) => name !== "SEP") };
  return withValues((values, { context }) => {
    const args = values.length === 3 ? ["", ...values] : values;
    const record = { externalKey: stringAt(args, 0), data: stringAt(args, 1) };
    const { keys, first } = readKeyTable(stringAt(args, 2));
    const number = integerAt(args, 3, "A key's number");
    if (number === 0 && first > 0) return record.externalKey;
    const definition = keys[Math.abs(number) - first];
    if (!definition) throw new PxError(80, `The definition has no key number ${Math.abs(number)}`);
    const mark = (given && read(given).charAt(0)) || separatorOf(context);
    const key = new InternalKey(definition, mark, false);
    return number < 0 ? key.sortKeyFor(key.valueOf(record)) : key.valueOf(record);
  })(compiler, rest);
}

export function fileFunctions(): SystemFunction[] {
  return [
    keyFunction("KEY"),
    keyFunction("KEC"),
    keyFunction("KEP"),
    keyFunction("KEN"),
    keyFunction("KEF"),
    keyFunction("KEL"),
    positional(
      "IND",
      ({ file }, at, { runtime }) => (file ? file.cursor.index(at) : runtime.registers.inputIndex),
      FULL_TANK / 10,
    ),
    positional(
      "RNO",
      (channel, at) => needFile(channel, "RNO()").file.cursor.recordNumber(at),
      FULL_TANK / 10,
    ),
    { name: "RCD", compile: compileRecord },
    { name: "KGN", compile: compileGeneratedKey },
    ofChannel(
      "FID",
      ({ fid, file, name }, { context }) => fid ?? (file ? descriptor(file, context.parameters.FF) : name),
    ),
    ofChannel("FIB", ({ file, name, device }) => (file ? informationBlock(file) : deviceBlock(name, device))),
    ofChannel("SEP", (channel) => needFile(channel, "SEP()").file.separator),
    { name: "FFN", compile: withValues((args, { channels }) => channels.find(stringAt(args, 0)) ?? -1) },
  ];
}
