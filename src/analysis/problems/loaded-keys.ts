import { keyName, type KeyTableName } from "../../language/keys";
import { shift } from "../../language/span";
import type { StatementOf } from "../../language/statements";
import { listed } from "../../language/wording";
import type { KeyLoad } from "../../stream/events";
import type { Event } from "../flow/graph";
import type { Groundwork } from "../flow/groundwork";
import type { Graph, Propagation } from "../flow/propagate";
import { SlotMaps, type Slots } from "../flow/slots";
import { channelAt } from "../output/channels";
import type { Outcome } from "../output/outcome";
import type { Streams } from "../output/streams";
import { piecesOf } from "../values/known";
import { finding, type Finding } from "./finding";
import { ResetFixer } from "./reset-fix";

interface Loaded {
  readonly digest: number;
  /** Of a load that gives the key a value. */
  readonly line: number;
}

/** The keys that are loaded on some way to a point, and those that are on every way. */
interface Keys {
  readonly some: Slots<Loaded>;
  readonly every: Slots<Loaded>;
}

/** After a table's 256 codes come a key whose code is unknown, and a mark that some key or other is loaded. */
const UNKNOWN_KEY = 256;
const ANY_KEY = 257;
const TABLE_SIZE = 258;
const TABLES = ["FL", "EL"] as const;
const SOME_KEY = { FL: "a function key", EL: "an edit key" };

const maps = new SlotMaps<Loaded>(TABLES.length * TABLE_SIZE);
const MARK: Loaded = { digest: 1, line: 0 };
const CODES = Array.from({ length: TABLE_SIZE }, (_, code) => code);
const slotOf = (table: KeyTableName, code: number): number => (table === "FL" ? code : TABLE_SIZE + code);
const maskOf = (table: KeyTableName): Slots<Loaded> =>
  CODES.reduce<Slots<Loaded>>((mask, code) => maps.with(mask, slotOf(table, code), MARK), undefined);
const MASKS = { FL: maskOf("FL"), EL: maskOf("EL") };

/** The events that start one of PxPlus's own programs. */
export function utilityCalls(graph: Graph, { code, stepper }: Groundwork): Event[] {
  return graph.calls.filter(({ step, state }) => {
    const { statement, line } = code.stepAt(step);
    const node = "program" in statement ? statement.program : undefined;
    const [name] = (node && piecesOf(stepper.evaluator(state).evaluate(node, line), { line, node })) ?? [];
    return name?.bytes?.startsWith("*");
  });
}

export function notResetFindings(
  calls: readonly Event[],
  graph: Graph,
  groundwork: Groundwork,
  streams: Streams,
): Finding[] {
  if (calls.length === 0 || streams.hidesLoads) return [];
  const tables = new KeyTables(groundwork, streams);
  graph.propagate(tables);
  const fixer = new ResetFixer(groundwork);
  return calls.flatMap((event) => {
    const { some, every } = tables.atCalls.get(event) ?? tables.unknown;
    if (!some) return [];
    const loaded = TABLES.flatMap((table) =>
      CODES.filter((code) => maps.get(some, slotOf(table, code))).map((code) => ({
        name: code === UNKNOWN_KEY ? SOME_KEY[table] : keyName(table, code),
        line: maps.get(some, slotOf(table, code))?.line ?? 0,
      })),
    );
    const certain = TABLES.some((table) => maps.get(every, slotOf(table, ANY_KEY)));
    const lines = [...new Set(loaded.map(({ line }) => line))].sort((a, b) => a - b);
    const keys = `${listed(
      loaded.map(({ name }) => name),
      4,
    )} still loaded by ${lines.length > 1 ? "lines" : "line"} ${listed(lines, 4)}`;
    const message = `This utility ${certain ? "will" : "may"} start with ${keys}. PxPlus's utilities expect every key to send its default.`;
    const { statement, line } = groundwork.code.stepAt(event.step);
    const span = shift((statement as StatementOf<"call">).program ?? statement, line.offset);
    return finding(
      "keys-not-reset",
      span,
      message,
      [fixer.fixBefore(event.step)],
      certain ? "warning" : "hint",
    );
  });
}

/** Follows which keys are loaded. Whatever may have reset them counts as having done so. */
class KeyTables implements Propagation<Keys> {
  readonly unknown: Keys = { some: undefined, every: undefined };
  readonly atCalls = new Map<Event, Keys>();

  constructor(
    private readonly groundwork: Groundwork,
    private readonly streams: Streams,
  ) {}

  changes(event: Event): boolean {
    return (
      event.kind === "call" ||
      this.isObscure(event) ||
      (this.streams.outcomesAt(event)?.some(({ load }) => load.kind !== "vfu") ?? false)
    );
  }

  join(a: Keys, b: Keys): Keys {
    if (a === b) return a;
    const some = maps.either(a.some, b.some);
    const every = maps.common(a.every, b.every);
    return some === a.some && every === a.every ? a : { some, every };
  }

  apply(keys: Keys, event: Event): Keys {
    if (event.kind === "call") this.atCalls.set(event, keys);
    if (event.kind === "call" || this.isObscure(event)) return this.unknown;
    return this.streams.outcomesAt(event)?.reduce(afterLoad, keys) ?? keys;
  }

  /** It prints a variable that may hold a load, but whose value is not known here. */
  private isObscure(event: Event): boolean {
    const decoded = this.groundwork.relevance.starts[event.step]
      ? this.streams.sendings.get(event)?.decoded
      : undefined;
    return decoded?.events.some(({ kind }) => kind === "unknown") ?? false;
  }
}

function afterLoad(keys: Keys, { load, tape, channels, key }: Outcome): Keys {
  if (load.kind === "vfu" || load.status === "failed" || channelAt(channels, key).isFile) return keys;
  const { table, operation, entries } = load;
  const code = entries[0]?.code ?? null;
  // With an unknown count, a "3" is most likely the table that an earlier "5" saved.
  const restores = operation?.id === "load-several" && load.count === null;
  if (!restores && (operation?.id === "load" || operation?.id === "load-several")) {
    const loads = load.status !== "incomplete" && load.count !== 0;
    return loads ? withEntries(keys, load, tape.runAt(load.start)?.line.physicalLine ?? 0) : keys;
  }
  if (operation?.id === "drop" && code !== null) return withoutKey(keys, table, code);
  if (operation && !restores && !operation.id.startsWith("drop")) return keys;
  return { some: maps.without(keys.some, MASKS[table]), every: maps.without(keys.every, MASKS[table]) };
}

function withEntries(keys: Keys, { table, entries }: KeyLoad, line: number): Keys {
  let { some, every } = keys;
  for (const { code } of entries.length > 0 ? entries : [{ code: null }]) {
    const slot = slotOf(table, code ?? UNKNOWN_KEY);
    some = maps.with(some, slot, { digest: 1, line });
    every = maps.with(every, slot, MARK);
  }
  return { some, every: maps.with(every, slotOf(table, ANY_KEY), MARK) };
}

/** A key whose code is unknown may be the one that is dropped. */
function withoutKey(keys: Keys, table: KeyTableName, code: number): Keys {
  const dropped = (slots: Slots<Loaded>): Slots<Loaded> =>
    [code, UNKNOWN_KEY, ANY_KEY].reduce((rest, one) => maps.with(rest, slotOf(table, one), undefined), slots);
  const every = dropped(keys.every);
  const othersLoaded = maps.without(every, MASKS[table]) !== every;
  return {
    some: dropped(keys.some),
    every: othersLoaded ? maps.with(every, slotOf(table, ANY_KEY), MARK) : every,
  };
}
