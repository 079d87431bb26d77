import { briefOf } from "../analysis/explain/summary";
import { sequenceOfSent } from "../analysis/sent";
import type { TraceEntry } from "../devices/keyboard/trace";
import type { ByteString } from "../language/bytes";
import { ALL_KEYS, type LoadableKey } from "../language/keys";
import type { Supervised } from "../runtime/console/supervisor";
import type { SentLoad } from "../runtime/load-log";
import type { KeyLoad, Load } from "../stream/events";
import { spell } from "./spelling";
import type { StopFilters } from "./stop-filters";

const LONGEST_VALUE = 24;

/** Something that happened to a key or a form, and that the user wants to stop at. */
export interface KeyEvent {
  readonly reason: "load" | "key change" | "key read";
  readonly description: string;
  /** The load that was sent, or that gave the key its value. */
  readonly load: SentLoad | undefined;
}

/** Reports each event as it happens, in the middle of its statement. Returns the function that ends the watch. */
export function watchKeys(
  { machine, terminal: { keyboard } }: Supervised,
  filters: StopFilters,
  report: (event: KeyEvent) => void,
): () => void {
  /** Keys outlast a run, so a second run would otherwise change none of those that it loads. */
  const leftOver = new Set(ALL_KEYS.filter((key) => keyboard.sends(key).loaded));

  const changeBy = (load: KeyLoad): string | undefined => {
    const chosen = [...filters.watchedKeys, ...filters.keysOf("change")];
    const loadedAgain = [...leftOver].filter((key) => entryFor(load, key));
    for (const key of loadedAgain) leftOver.delete(key);
    for (const key of chosen) {
      const before = keyboard.tables[key.table].get(key.code)?.data;
      const after = valueAfter(load, key, before);
      if (after !== before) return `${key.name} changed from ${shown(before)} to ${shown(after)}`;
      if (loadedAgain.includes(key)) return `${key.name} was loaded with ${shown(after)}, as before this run`;
    }
    return undefined;
  };

  const onLoad = (sent: SentLoad): void => {
    const { load } = sent;
    const change = load.kind !== "vfu" && load.status === "complete" && loadsOrResets(load) && changeBy(load);
    if (change) return report({ reason: "key change", description: change, load: sent });
    if (filters.has("load") && loadsOrResets(load)) {
      report({ reason: "load", description: `Load: ${briefOf(sequenceOfSent(sent))}`, load: sent });
    }
  };

  const isRead = ({ loaded, state }: TraceEntry): boolean => loaded && state === "read";
  const seen = new WeakSet(keyboard.trace.filter(isRead));
  const onKeyboardChange = (): void => {
    for (const press of keyboard.trace) {
      if (!isRead(press) || seen.has(press)) continue;
      seen.add(press);
      const key = filters.keysOf("read").find(({ name }) => name === press.key);
      if (!key) continue;
      const ctl = press.ctl === undefined ? "" : `, CTL ${press.ctl}`;
      const description = `${key.name} was read: ${shown(press.bytes)}${ctl}`;
      report({ reason: "key read", description, load: machine.loads.loadOf(key.table, key.code) });
    }
  };

  const subscriptions = [machine.loads.onEnd(onLoad), keyboard.onChange(onKeyboardChange)];
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}

/** A request for a key's value does neither, nor does a load that was dropped. One that failed was meant to. */
function loadsOrResets(load: Load): boolean {
  if (load.status !== "complete") return load.status === "failed";
  return load.kind === "vfu" || !load.operation?.id.startsWith("report");
}

function entryFor(load: KeyLoad, key: LoadableKey): KeyLoad["entries"][number] | undefined {
  return load.table === key.table ? load.entries.findLast(({ code }) => code === key.code) : undefined;
}

/** Undefined for a key that is not loaded. */
function valueAfter(load: KeyLoad, key: LoadableKey, before: ByteString | undefined): ByteString | undefined {
  if (load.table !== key.table) return before;
  if (load.operation?.id === "drop-all") return undefined;
  const entry = entryFor(load, key);
  return entry && load.operation?.id === "drop" ? undefined : (entry?.data ?? before);
}

function shown(value: ByteString | undefined): string {
  return value === undefined ? "its default" : spell(value, LONGEST_VALUE);
}
