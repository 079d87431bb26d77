import { keyName, type KeyTableName } from "../../language/keys";
import { shift } from "../../language/span";
import type { StatementOf } from "../../language/statements";
import { listed } from "../../language/wording";
import type { KeyLoad } from "../../stream/events";
import type { Graph } from "../flow/final-graph";
import type { Event } from "../flow/graph";
import type { Groundwork } from "../flow/groundwork";
import { propagate, type Propagation } from "../flow/propagate";
import { SlotMaps, type Slots } from "../flow/slots";
import { channelAt } from "../output/channels";
import type { Outcome } from "../output/outcome";
import type { Sending } from "../output/sending";
import type { Streams } from "../output/streams";
import { piecesOf } from "../values/known";
import { finding, type Finding } from "./finding";
import { ResetFixer } from "./reset-fix";

interface Loaded {
  readonly digest: number;
  /** Of a load that gives the key a value. */
  readonly step: number;
}

/** The keys that are loaded on some way to a point, and those that are on every way. */
interface Keys {
  readonly some: Slots<Loaded>;
  readonly every: Slots<Loaded>;
}

/** A call of one of PxPlus's own programs that some key may be loaded for. */
export interface LoadedCall extends Keys {
  readonly step: number;
}

/** After a table's 256 codes come a key whose code is unknown, and a mark that some key or other is loaded. */
const UNKNOWN_KEY = 256;
const ANY_KEY = 257;
const TABLE_SIZE = 258;
const TABLES = ["FL", "EL"] as const;
const SOME_KEY = { FL: "a function key", EL: "an edit key" };

const maps = new SlotMaps<Loaded>(TABLES.length * TABLE_SIZE);
const MARK: Loaded = { digest: 1, step: 0 };
const CODES = Array.from({ length: TABLE_SIZE }, (_, code) => code);
const slotOf = (table: KeyTableName, code: number): number => (table === "FL" ? code : TABLE_SIZE + code);
const maskOf = (table: KeyTableName): Slots<Loaded> =>
  CODES.reduce<Slots<Loaded>>((mask, code) => maps.with(mask, slotOf(table, code), MARK), undefined);
const MASKS = { FL: maskOf("FL"), EL: maskOf("EL") };

export function findLoadedCalls(graph: Graph, groundwork: Groundwork, streams: Streams): LoadedCall[] {
  const calls = graph.events.filter((event) => event.kind === "call" && startsUtility(event, groundwork));
  if (calls.length === 0 || streams.hidesLoads) return [];
  const tables = new KeyTables(groundwork, streams);
  propagate(tables, graph, groundwork.routines);
  return calls.flatMap((event) => {
    const keys = tables.atCalls.get(event);
    return keys?.some ? { ...keys, step: event.step } : [];
  });
}

/** Equal for sendings that load and drop the same keys, whatever the values. */
export function effectOnKeys({ outcomes, decoded }: Sending): string {
  const effects = outcomes.map(({ load }) =>
    load.kind === "vfu"
      ? []
      : [load.table, load.operation?.id, load.status, load.count, load.entries.map(({ code }) => code)],
  );
  return JSON.stringify([effects, decoded?.events.some(({ kind }) => kind === "unknown")]);
}

function startsUtility({ step, state }: Event, { code, stepper }: Groundwork): boolean {
  const { kind, statement, line } = code.stepAt(step);
  const node = kind === "call" || kind === "perform" || kind === "run" ? statement.program : undefined;
  if (!node || node.kind === "string") return node?.bytes?.startsWith("*") ?? false;
  return (
    piecesOf(stepper.evaluator(state).evaluate(node, line), { line, node })?.[0]?.bytes?.startsWith("*") ??
    false
  );
}

export function notResetFindings(calls: readonly LoadedCall[], groundwork: Groundwork): Finding[] {
  const { code } = groundwork;
  const fixer = new ResetFixer(groundwork);
  return calls.map(({ step, some, every }) => {
    const loaded = maps.entries(some).map(([slot, load]) => ({
      name: nameOfSlot(slot),
      line: code.lineAt(load.step).physicalLine,
    }));
    const certain = TABLES.some((table) => maps.get(every, slotOf(table, ANY_KEY)));
    const lines = [...new Set(loaded.map(({ line }) => line))].sort((a, b) => a - b);
    const keys = `${listed(
      loaded.map(({ name }) => name),
      4,
    )} still loaded by ${lines.length > 1 ? "lines" : "line"} ${listed(lines, 4)}`;
    const message = `This utility ${certain ? "will" : "may"} start with ${keys}. PxPlus's utilities expect every key to send its default.`;
    const { statement } = code.stepAt(step);
    const span = shift((statement as StatementOf<"call">).program ?? statement, code.lineAt(step).offset);
    return finding("keys-not-reset", span, message, [fixer.fixBefore(step)], certain ? "warning" : "hint");
  });
}

function nameOfSlot(slot: number): string {
  const table = slot < TABLE_SIZE ? "FL" : "EL";
  return slot % TABLE_SIZE === UNKNOWN_KEY ? SOME_KEY[table] : keyName(table, slot % TABLE_SIZE);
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

function afterLoad(keys: Keys, { load, start, channels, key }: Outcome): Keys {
  if (load.kind === "vfu" || load.status === "failed" || channelAt(channels, key).isFile) return keys;
  const { table, operation, entries } = load;
  const code = entries[0]?.code ?? null;
  // With an unknown count, a "3" is most likely the table that an earlier "5" saved.
  const restores = operation?.id === "load-several" && load.count === null;
  if (!restores && (operation?.id === "load" || operation?.id === "load-several")) {
    const loads = load.status !== "incomplete" && load.count !== 0;
    return loads ? withEntries(keys, load, start.event.step) : keys;
  }
  if (operation?.id === "drop" && code !== null) return withoutKey(keys, table, code);
  if (operation && !restores && !operation.id.startsWith("drop")) return keys;
  return { some: maps.without(keys.some, MASKS[table]), every: maps.without(keys.every, MASKS[table]) };
}

function withEntries(keys: Keys, { table, entries }: KeyLoad, step: number): Keys {
  let { some, every } = keys;
  for (const { code } of entries.length > 0 ? entries : [{ code: null }]) {
    const slot = slotOf(table, code ?? UNKNOWN_KEY);
    some = maps.with(some, slot, { digest: 1, step });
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
