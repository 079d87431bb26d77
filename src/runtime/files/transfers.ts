import type { Address, ReadVerb, WriteVerb } from "../../files/cursor";
import type { Option } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { Item, Transfer } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { stringOf } from "../compile/expressions";
import { recordPrefix } from "../compile/io-lists";
import { trapErrors } from "../compile/jumps";
import { checkOptions } from "../compile/options";
import { compileLayout, lateLayouts, type Layout } from "../compile/records";
import { storeOf } from "../compile/references";
import { compileTable } from "../compile/tables";
import { isFileChannel, type Channel, type FileChannel } from "../engine/channels";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import { ADDRESS_OPTIONS, compileAddress } from "./address";
import { compileChannel, orLater } from "./channel";

/* READ and WRITE, and their kin, on a file. */

/** Nothing else runs that could free a record, so there is no waiting for RTY= and TIM= to limit. */
const OPTIONS = [...ADDRESS_OPTIONS, "DIR", "SIZ", "REC", "TBL", "RTY", "TIM"];
const RECORD_FUEL = 4;

type FileAction = (channel: FileChannel) => void;

/** The statement's own list, or else the one that OPEN gave the channel. OPEN's REC= applies to both. */
function compileFields(
  compiler: Compiler,
  items: readonly Item[],
  options: readonly Option[],
): (channel: FileChannel) => Layout | undefined {
  const prefix = recordPrefix(compiler, options);
  const late = lateLayouts(compiler);
  if (items.length === 0)
    return ({ defaults }) => defaults.ioList && late(defaults.ioList, prefix || defaults.prefix);
  const layout = compileLayout(compiler, items, prefix);
  const list = { items, site: compiler.site(compiler.step.statement) };
  return ({ defaults }) => (prefix === "" && defaults.prefix !== "" ? late(list, defaults.prefix) : layout);
}

/** Puts a record into a list's variables, or whole into one. */
export function compileReceiver(
  compiler: Compiler,
  items: readonly Item[],
  options: readonly Option[],
  isWhole: boolean,
): (data: ByteString, channel: FileChannel) => void {
  if (!isWhole) {
    const layoutFor = compileFields(compiler, items, options);
    return (data, channel) => layoutFor(channel)?.split(data, channel.file.separator);
  }
  const [item, ...others] = items;
  if (!item || (item.kind === "skip" && others.length === 0)) return () => {};
  if (others.length > 0 || item.kind !== "value" || item.value.kind !== "variable")
    throw new PxError(20, "This statement reads into one string variable");
  return storeOf(compiler, item.value);
}

/** Reads a record for READ, RCD() or SELECT. A whole record has its padding. */
export function compileFetch(
  compiler: Compiler,
  options: readonly Option[],
  verb: ReadVerb,
  isWhole: boolean,
): (channel: FileChannel) => ByteString {
  checkOptions(compiler, options, OPTIONS);
  const { budget } = compiler.runtime;
  const address = compileAddress(compiler, options);
  const translate = compileTable(compiler, options);
  let target: FileChannel;
  const fetch = compiler.once(() => {
    const { file } = target;
    const data = file.read(address(), verb);
    const record = isWhole ? file.file.padded(data) : data;
    budget.fuel -= RECORD_FUEL;
    budget.process(record.length);
    return translate ? translate(record) : record;
  });
  return (channel) => {
    target = channel;
    return fetch();
  };
}

function compileRead(compiler: Compiler, { kind, verb, items, options }: Transfer): FileAction {
  const isWhole = kind === "read-record";
  const fetch = compileFetch(
    compiler,
    options,
    verb === "FIND" || verb === "EXTRACT" ? verb : "READ",
    isWhole,
  );
  const receive = compileReceiver(compiler, items, options, isWhole);
  return (channel) => receive(fetch(channel), channel);
}

function compileRecord(compiler: Compiler, statement: Transfer): (channel: FileChannel) => ByteString {
  const { kind, items, options } = statement;
  if (kind === "write") {
    const layoutFor = compileFields(compiler, items, options);
    return (channel) => layoutFor(channel)?.join(channel.file.separator) ?? "";
  }
  const [item, ...others] = items;
  if (others.length > 0 || (item && item.kind !== "value"))
    throw new PxError(20, "This statement writes one string");
  const text = item && stringOf(compiler, item.value);
  return () => (text ? read(text) : "");
}

function writeVerbOf({ verb, options }: Transfer): WriteVerb {
  if (verb === "INSERT" || verb === "UPDATE") return verb;
  return options.some(({ name }) => name === "DOM") ? "INSERT" : "WRITE";
}

function compileWrite(compiler: Compiler, statement: Transfer): FileAction {
  const { options } = statement;
  checkOptions(compiler, options, OPTIONS);
  const { budget } = compiler.runtime;
  const address: () => Address = compiler.once(compileAddress(compiler, options));
  const record = compileRecord(compiler, statement);
  const translate = compileTable(compiler, options);
  const verb = writeVerbOf(statement);
  const keepsLock = statement.verb === "WRITE LOCK";
  return (channel) => {
    const at = address();
    const data = record(channel);
    budget.fuel -= RECORD_FUEL * (1 + channel.file.file.layout.keys.internal.length);
    budget.process(data.length);
    channel.file.write(at, translate ? translate(data) : data, verb, keepsLock);
  };
}

/** A statement that reads or writes a record if its channel is a file, and does `onDevice` otherwise. */
export function onFileOrDevice(
  onDevice: (compiler: Compiler, statement: Transfer, channel: () => Channel) => Run,
): (compiler: Compiler, statement: Transfer) => Run {
  return (compiler, statement) => {
    trapErrors(compiler, statement.options);
    const open = compileChannel(compiler, statement.channel);
    if (!statement.channel) return onDevice(compiler, statement, open);
    // Set anew whenever the statement runs or runs again.
    let channel: Channel;
    const deviceRun = orLater(() => onDevice(compiler, statement, () => channel));
    const isWrite = statement.kind === "write" || statement.kind === "write-record";
    const fileAction = orLater(() => (isWrite ? compileWrite : compileRead)(compiler, statement));
    const { next } = compiler;
    return () => {
      channel = open();
      if (!isFileChannel(channel)) return deviceRun();
      fileAction(channel);
      return next;
    };
  };
}
