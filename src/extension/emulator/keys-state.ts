import type { Origin } from "../../devices/device";
import type { TraceEntry } from "../../devices/keyboard/trace";
import { byteToHex, isPrintable, toArray, toLiteral } from "../../language/bytes";
import { keyAt, keyName, keystrokeOf, LOADABLE_KEYS, type KeyTableName } from "../../language/keys";
import { abridged } from "../../language/wording";
import { TYPED_PROGRAM } from "../../runtime/console/listing";
import type { Place } from "../../runtime/status";
import { describeAwaited, describeLoad } from "../../stream/describe";
import type { KeysState, KeyState, SourceLink, TraceRow } from "../../webview/protocol/keys";
import type { Emulator } from "./emulator";

const SHOWN = { bufferBytes: 96, traceRows: 50, statement: 200 };

export function keysState(emulator: Emulator | undefined): KeysState {
  const terminal = emulator?.session.terminal;
  const bytes = [...toArray(terminal?.keyboard.buffer.peek(SHOWN.bufferBytes) ?? "")];
  const pending = terminal?.main.pending();
  return {
    open: emulator !== undefined,
    keys: keyStates(emulator),
    buffer: {
      length: terminal?.keyboard.buffer.length ?? 0,
      hex: bytes.map(byteToHex),
      text: bytes.map((byte) => (isPrintable(byte) ? String.fromCharCode(byte) : "·")).join(""),
    },
    unfinished: pending && `${describeLoad(pending)} still waits for ${describeAwaited(pending)}.`,
    trace: (terminal?.keyboard.trace ?? [])
      .slice(-SHOWN.traceRows)
      .map((entry) => traceRow(entry, emulator))
      .reverse(),
  };
}

/** The keyboard's keys, then any loaded code that it has no key for. */
export function keyStates(emulator: Emulator | undefined): KeyState[] {
  const loaded = emulator?.session.terminal.keyboard.tables.FL.values() ?? [];
  return [
    ...LOADABLE_KEYS.map(({ table, code }) => keyState(table, code, emulator)),
    ...loaded.filter(({ code }) => !keyAt("FL", code)).map(({ code }) => keyState("FL", code, emulator)),
  ];
}

function keyState(table: KeyTableName, code: number, emulator: Emulator | undefined): KeyState {
  const keyboard = emulator?.session.terminal.keyboard;
  const key = keyAt(table, code);
  const name = keyName(table, code);
  const keystroke = key && keystrokeOf(key);
  const value = keyboard?.tables[table].get(code);
  const bytes = value?.data ?? key?.defaultBytes ?? "";
  return {
    name,
    keystroke,
    group: !key ? "other" : table === "EL" ? "edit" : keystroke === name ? "function" : "shifted",
    value: toLiteral(bytes),
    loaded: value !== undefined,
    loadedAt: linkTo(value?.origin, emulator),
    ctl: keyboard ? keyboard.ctl.valueOf(bytes) : key?.defaultCtl,
  };
}

function traceRow(entry: TraceEntry, emulator: Emulator | undefined): TraceRow {
  const { id, key, bytes, loaded, ctl, state, readAt } = entry;
  return { id, key, value: toLiteral(bytes), loaded, ctl, state, readAt: linkTo(readAt, emulator) };
}

/** The machine's origins are whole places. */
function linkTo(
  origin: (Origin & Partial<Place>) | undefined,
  emulator: Emulator | undefined,
): SourceLink | undefined {
  if (!origin) return undefined;
  const { file, line, lineNumber, text } = origin;
  const statement = text && abridged(text, SHOWN.statement);
  if (emulator?.sources.has(file)) {
    return { label: `${emulator.sources.nameOf(file)}:${line}`, statement, target: { file, line } };
  }
  return {
    label: file === TYPED_PROGRAM ? `line ${lineNumber ?? line}` : "the prompt",
    statement,
    target: undefined,
  };
}
