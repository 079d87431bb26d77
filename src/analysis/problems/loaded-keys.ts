import { fileName } from "../../language/file-name";
import { keyName, type KeyTableName } from "../../language/keys";
import type { Program } from "../../language/program";
import type { StatementOf } from "../../language/statements";
import { isUtility } from "../../language/utilities";
import { listed } from "../../language/wording";
import type { KeyLoad } from "../../stream/events";
import type { StatementEvent, Event } from "../execution/events";
import { locate, type SourceLine } from "../locations";
import { evaluatorOf, stepOf } from "../output/actions";
import { channelAt } from "../output/channels";
import type { LoadOutcome } from "../output/outcome";
import type { EventGraph, Propagation } from "../output/propagate";
import type { Streams } from "../output/streams";
import { piecesOf } from "../values/known";
import { SlotMaps, type Slots } from "../values/slots";
import { shownBy } from "./evidence";
import { finding, type Finding } from "./finding";
import { resetBefore } from "./reset-fix";

interface Loaded {
  /** Of a load that gives the key a value. */
  readonly line?: SourceLine;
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
const MARK: Loaded = {};
const CODES = Array.from({ length: TABLE_SIZE }, (_, code) => code);
const slotOf = (table: KeyTableName, code: number): number => (table === "FL" ? code : TABLE_SIZE + code);
const maskOf = (table: KeyTableName): Slots<Loaded> =>
  CODES.reduce<Slots<Loaded>>((mask, code) => maps.with(mask, slotOf(table, code), MARK), undefined);
const MASKS = { FL: maskOf("FL"), EL: maskOf("EL") };

/** One for each call of one of PxPlus's own programs for which some key may still be loaded. */
export function notResetFindings(
  graph: EventGraph,
  streams: Streams,
  program: Program,
  id: string,
): Finding[] {
  const calls = graph.events.filter(
    (event): event is StatementEvent => event.kind === "call" && startsUtility(event),
  );
  if (calls.length === 0) return [];
  const tables = new KeyTables(streams);
  graph.propagate(tables);
  return calls.flatMap((event) => {
    const { some, every } = tables.atCalls.get(event) ?? tables.unknown;
    if (!some) return [];
    const { statement, line } = stepOf(event);
    const span = locate(line, (statement as StatementOf<"call">).program ?? statement);
    const loaded = maps.entries(some);
    const names = listed(
      loaded.map(([slot]) => nameOfSlot(slot)),
      4,
    );
    const isCertain = TABLES.some((table) => maps.get(every, slotOf(table, ANY_KEY)));
    const lines = describeLines(
      loaded.flatMap(([, load]) => load.line ?? []),
      span.file ?? id,
      id,
    );
    const message = `This utility ${isCertain ? "will" : "may"} start with ${names} still loaded by ${lines}. PxPlus's utilities expect every key to send its default.`;
    const found = finding(
      "keys-not-reset",
      span,
      message,
      [resetBefore(event, program)],
      isCertain ? "warning" : "hint",
    );
    return shownBy(found, event, [], id);
  });
}

/** As read in the file `reader`. */
function describeLines(lines: readonly SourceLine[], reader: string, id: string): string {
  const sorted = lines.toSorted((a, b) => a.physicalLine - b.physicalLine);
  const isHere = ({ file }: SourceLine): boolean => (file?.id ?? id) === reader;
  const own = [...new Set(sorted.filter(isHere).map(({ physicalLine }) => String(physicalLine)))];
  const others = sorted
    .filter((line) => !isHere(line))
    .map(({ physicalLine, file }) => `line ${physicalLine} of ${fileName(file?.id ?? id)}`);
  const here = own.length > 0 ? [`${own.length > 1 ? "lines" : "line"} ${listed(own, 4)}`] : [];
  return listed([...here, ...new Set(others)], 4);
}

function startsUtility(event: StatementEvent): boolean {
  const { statement, line } = stepOf(event);
  const node = (statement as StatementOf<"call">).program;
  const pieces = node ? piecesOf(evaluatorOf(event).evaluate(node, line), { line, node }) : undefined;
  return isUtility((pieces ?? []).map(({ bytes }) => bytes ?? "?").join(""));
}

function nameOfSlot(slot: number): string {
  const table = slot < TABLE_SIZE ? "FL" : "EL";
  return slot % TABLE_SIZE === UNKNOWN_KEY ? SOME_KEY[table] : keyName(table, slot % TABLE_SIZE);
}

/** Follows which keys are loaded. Whatever may have reset them counts as having done so. */
class KeyTables implements Propagation<Keys> {
  readonly unknown: Keys = { some: undefined, every: undefined };
  readonly atCalls = new Map<Event, Keys>();

  constructor(private readonly streams: Streams) {}

  join(a: Keys, b: Keys): Keys {
    if (a === b) return a;
    const some = maps.either(a.some, b.some);
    const every = maps.common(a.every, b.every);
    return some === a.some && every === a.every ? a : { some, every };
  }

  apply(keys: Keys, event: Event): Keys {
    if (event.kind === "call") this.atCalls.set(event, keys);
    const isObscure = event.kind === "output" && this.streams.isObscure(event);
    if (event.kind === "call" || event.kind === "unseen" || isObscure) return this.unknown;
    return this.streams.outcomesAt(event)?.reduce(afterLoad, keys) ?? keys;
  }
}

function afterLoad(keys: Keys, { load, start, channels, key }: LoadOutcome): Keys {
  if (load.kind === "vfu" || load.status === "failed" || channelAt(channels, key).isFile) return keys;
  const { table, operation, entries } = load;
  const code = entries[0]?.code ?? null;
  // With an unknown count, a "3" is most likely the table that an earlier "5" saved.
  const restores = operation?.id === "load-several" && load.count === null;
  if (!restores && (operation?.id === "load" || operation?.id === "load-several")) {
    const loads = load.status !== "incomplete" && load.count !== 0;
    return loads ? withEntries(keys, load, stepOf(start.event).line) : keys;
  }
  if (operation?.id === "drop" && code !== null) return withoutKey(keys, table, code);
  if (operation && !restores && !operation.id.startsWith("drop")) return keys;
  return { some: maps.without(keys.some, MASKS[table]), every: maps.without(keys.every, MASKS[table]) };
}

function withEntries(keys: Keys, { table, entries }: KeyLoad, line: SourceLine): Keys {
  let { some, every } = keys;
  for (const { code } of entries.length > 0 ? entries : [{ code: null }]) {
    const slot = slotOf(table, code ?? UNKNOWN_KEY);
    some = maps.with(some, slot, { line });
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
