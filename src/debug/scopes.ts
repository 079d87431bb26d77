import type { Terminal } from "../devices/terminal/terminal";
import { ESC, toLiteral, type ByteString } from "../language/bytes";
import { errorTitle } from "../language/errors";
import { ALL_KEYS, type LoadableKey } from "../language/keys";
import { LONGEST_VALUE } from "../language/operations";
import { counted } from "../language/wording";
import type { Channel } from "../runtime/engine/channels";
import type { Instruction } from "../runtime/engine/code";
import type { Runtime } from "../runtime/engine/runtime";
import { asString, toInteger, type Value } from "../runtime/values/value";
import { describeAwaited, describeLoad } from "../stream/describe";
import type { Load } from "../stream/events";
import { isolated } from "./evaluate";
import { Refusal } from "./host";
import { childrenOf, type Children, type Item } from "./item";
import { itemsOf } from "./variables";

/** What a statement can see. */
export function scopesOf(at: Instruction): { name: string; children: Children }[] {
  const { runtime, scope } = at.code;
  const lists = {
    Variables: () => itemsOf(scope.variables, at),
    Globals: () => [...itemsOf(runtime.globals, at), ...globalStrings(runtime)],
    Keys: () => keys(runtime),
    Channels: () => channels(runtime),
    System: () => registers(runtime),
  };
  // A value of the wrong type is then refused as it would be in a program.
  const checked = ({ set, ...item }: Item): Item => ({
    ...item,
    set: set && ((value) => isolated(at, () => set(value))),
  });
  return Object.entries(lists).map(([name, list]) => ({
    name,
    children: childrenOf(() => list().map(checked)),
  }));
}

function globalStrings({ globalStrings: table }: Runtime): Item[] {
  return [...table.entries.keys()].sort().map((key) => ({
    name: `GBL(${toLiteral(key)})`,
    expression: `GBL(${toLiteral(key)})`,
    get: () => table.get(key) ?? "",
    set: (value) => table.set(key, asString(value)),
  }));
}

function keys({ terminal, channels }: Runtime): Item[] {
  const { keyboard } = terminal;
  const loaded = ALL_KEYS.filter((key) => keyboard.sends(key).loaded).map((key): Item => {
    const get = (): ByteString => keyboard.sends(key).bytes;
    const note = (): string | undefined => {
      const ctl = keyboard.ctl.valueOf(get());
      return ctl === undefined ? undefined : `CTL ${ctl}`;
    };
    return { name: key.name, key, get, note, set: (value) => loadKey(terminal, key, asString(value)) };
  });
  const buffer: Item = {
    name: "Input buffer",
    get: () => keyboard.buffer.peek(),
    set: (value) => {
      const bytes = asString(value);
      keyboard.buffer.clear();
      keyboard.supply({ bytes });
    },
  };
  const unfinished = channels.numbers.flatMap((number) => {
    const load = channels.peek(number)?.device.pending();
    return load ? unfinishedLoad(load, number) : [];
  });
  return [...loaded, buffer, ...unfinished];
}

/** On a channel of its own, so that it does not become the data of an unfinished load. */
function loadKey(terminal: Terminal, { table, code }: LoadableKey, value: ByteString): void {
  if (value.length > LONGEST_VALUE)
    throw new Refusal(`A key's value has at most ${counted(LONGEST_VALUE, "byte")}.`);
  terminal.open().write(`${ESC}${table}2${String.fromCharCode(code, value.length)}${value}`);
}

function unfinishedLoad(load: Load, channel: number): Item {
  return {
    name: channel === 0 ? "Unfinished load" : `Unfinished load (${channel})`,
    get: () => load.fields.map(({ bytes }) => bytes).join(""),
    note: () => `${describeLoad(load)} waits for ${describeAwaited(load)}`,
  };
}

function channels({ channels: table }: Runtime): Item[] {
  return table.numbers.flatMap((number) => {
    const channel = table.peek(number);
    return channel ? { name: `(${number})`, get: () => channel.name, note: () => positionOf(channel) } : [];
  });
}

function positionOf({ device, file }: Channel): string {
  return file
    ? file.describePosition()
    : `${device.kind} at @(${device.position.column},${device.position.line})`;
}

function registers({ registers: values }: Runtime): Item[] {
  const whole = (name: string, value: Value): number => toInteger(value, -32768, 32767, name);
  const items: Item[] = [
    { name: "CTL", get: () => values.ctl, set: (value) => (values.ctl = whole("CTL", value)) },
    { name: "EOM", get: () => values.eom, set: (value) => (values.eom = asString(value)) },
    {
      name: "ERR",
      get: () => values.err,
      set: (value) => (values.err = whole("ERR", value)),
      note: () => (values.err === 0 ? undefined : errorTitle(values.err)),
    },
  ];
  return items.map((item) => ({ ...item, expression: item.name }));
}
