import { briefOf } from "../../analysis/explain/summary";
import { sequenceOfSent } from "../../analysis/sent";
import type { Origin } from "../../devices/device";
import type { TraceEntry } from "../../devices/keyboard/trace";
import { byteToHex, isPrintable, toArray, toLiteral } from "../../language/bytes";
import { ALL_KEYS, keyAt, keystrokeOf, type LoadableKey } from "../../language/keys";
import { abridged } from "../../language/wording";
import { TYPED_PROGRAM } from "../../runtime/console/listing";
import type { SentLoad } from "../../runtime/load-log";
import type { Place } from "../../runtime/status";
import { describeAwaited, describeLoad } from "../../stream/describe";
import type { KeysState, KeyState, LoadRow, SourceLink, TraceRow } from "../../webview/protocol/keys";
import type { Emulator } from "./emulator";

const SHOWN = { bufferBytes: 96, traceRows: 50, loads: 30, calls: 3, statement: 200 };

export function keysState(emulator: Emulator | undefined): KeysState {
  const terminal = emulator?.session.terminal;
  const bytes = [...toArray(terminal?.keyboard.buffer.peek(SHOWN.bufferBytes) ?? "")];
  const pending = terminal?.main.pending();
  const loads = emulator?.session.loads.all ?? [];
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
    loads: loads
      .slice(-SHOWN.loads)
      .map((sent) => loadRow(sent, emulator))
      .reverse(),
    earlierLoads: Math.max(0, loads.length - SHOWN.loads) + (emulator?.session.loads.forgotten ?? 0),
  };
}

/** The keyboard's keys, then those beyond it that are loaded. */
export function keyStates(emulator: Emulator | undefined): KeyState[] {
  const keyboard = emulator?.session.terminal.keyboard;
  return ALL_KEYS.filter((key) => groupOf(key) !== "other" || keyboard?.sends(key).loaded).map((key) => {
    const { bytes = key.defaultBytes, loaded = false, origin } = keyboard?.sends(key) ?? {};
    return {
      name: key.name,
      keystroke: keystrokeOf(key),
      group: groupOf(key),
      value: toLiteral(bytes),
      loaded,
      loadedAt: linkTo(origin, emulator),
      load: loaded ? emulator?.session.loads.loadOf(key.table, key.code)?.id : undefined,
      ctl: keyboard ? keyboard.ctl.valueOf(bytes) : key.defaultCtl,
    };
  });
}

function groupOf(key: LoadableKey): KeyState["group"] {
  if (key.table === "EL") return "edit";
  if (!keyAt(key.table, key.code)) return "other";
  return keystrokeOf(key) === key.name ? "function" : "shifted";
}

function loadRow(sent: SentLoad, emulator: Emulator | undefined): LoadRow {
  return {
    id: sent.id,
    brief: briefOf(sequenceOfSent(sent)),
    faulty: sent.load.status !== "complete",
    sentAt: linkTo(sent.statements[0], emulator),
    calls: sent.calls
      .slice(-SHOWN.calls)
      .flatMap((call) => linkTo(call, emulator) ?? [])
      .reverse(),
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
    const name = emulator.sources.nameOf(file).split("/").at(-1);
    return { label: `${name}:${line}`, statement, target: { file, line } };
  }
  return {
    label: file === TYPED_PROGRAM ? `line ${lineNumber ?? line}` : "the prompt",
    statement,
    target: undefined,
  };
}
