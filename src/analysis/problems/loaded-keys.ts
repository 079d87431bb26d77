import { toLiteral, type ByteString } from "../../language/bytes";
import { keyName, type KeyTableName } from "../../language/keys";
import { shift } from "../../language/span";
import { abridged, listed } from "../../language/wording";
import type { KeyLoad } from "../../stream/events";
import type { Event } from "../flow/graph";
import type { Groundwork } from "../flow/groundwork";
import type { Propagation } from "../flow/propagate";
import { SlotMaps, type Slots } from "../flow/slots";
import { channelAt } from "../output/channels";
import type { Effect, Outcome } from "../output/streams";
import { nextId } from "../values/definition";
import { piecesOf } from "../values/known";
import { finding, type Finding } from "./finding";
import { ResetFixer } from "./reset-fix";
import { blamedSpan } from "./rewrite";

interface Entry {
  readonly digest: number;
  readonly name: string;
  readonly data: ByteString | null;
  /** The line of a load that gives the key this value. */
  readonly line: number;
}

/** The keys that are loaded on some way to a point, and those that have the same value on every way. */
interface Keys {
  readonly some: Slots<Entry>;
  readonly every: Slots<Entry>;
}

/** After a table's 256 codes come a key whose code is unknown, and a mark that some key or other is loaded. */
const UNKNOWN_KEY = 256;
const ANY_KEY = 257;
const TABLE_SIZE = 258;
const TABLES = ["FL", "EL"] as const;

const SOME_KEY = { FL: "a function key", EL: "an edit key" };

const maps = new SlotMaps<Entry>(TABLES.length * TABLE_SIZE);
const MARK: Entry = { digest: 1, name: "", data: null, line: 0 };
const slotOf = (table: KeyTableName, code: number): number => TABLES.indexOf(table) * TABLE_SIZE + code;
const slotsOf = (table: KeyTableName): number[] =>
  Array.from({ length: TABLE_SIZE }, (_, code) => slotOf(table, code));
const maskOf = (table: KeyTableName): Slots<Entry> =>
  slotsOf(table).reduce<Slots<Entry>>((mask, slot) => maps.with(mask, slot, MARK), undefined);
const MASKS = { FL: maskOf("FL"), EL: maskOf("EL") };

/** Follows the key tables, to find utilities that start with keys loaded and keys that cannot be told apart. */
export class LoadedKeys implements Propagation<Keys> {
  readonly unknown: Keys = { some: undefined, every: undefined };
  private readonly atCalls = new Map<Event, Keys>();
  private readonly twins = new Map<Outcome, Finding[]>();
  /** By value, then by slot. Equal entries are one object, so that joining two ways keeps them. */
  private readonly entries = new Map<ByteString | null, Map<number, Entry>>();
  private readonly slots = new Set<number>();

  constructor(
    private readonly groundwork: Groundwork,
    private readonly effects: ReadonlyMap<Event, Effect>,
  ) {}

  changes(event: Event): boolean {
    const effect = this.effects.get(event);
    return (
      event.kind === "call" ||
      (effect !== undefined &&
        (this.isObscure(event, effect) || effect.outcomes.some(({ load }) => load.kind !== "vfu")))
    );
  }

  join(a: Keys, b: Keys): Keys {
    if (a === b) return a;
    const [some, every] = [maps.either(a.some, b.some), maps.common(a.every, b.every)];
    return some === a.some && every === a.every ? a : { some, every };
  }

  apply(keys: Keys, event: Event): Keys {
    if (event.kind === "call") {
      if (keys.some) this.atCalls.set(event, keys);
      else this.atCalls.delete(event);
      return this.unknown;
    }
    const effect = this.effects.get(event);
    if (!effect) return keys;
    const after = effect.outcomes.reduce((before, outcome) => this.load(before, outcome), keys);
    return this.isObscure(event, effect) ? this.unknown : after;
  }

  findings(): Finding[] {
    const fixer = new ResetFixer(this.groundwork);
    return [
      ...[...this.twins.values()].flat(),
      ...[...this.atCalls].flatMap(([event, keys]) => this.notReset(event, keys, fixer) ?? []),
    ];
  }

  /** It prints a variable that may hold a load, but whose value is not known here. */
  private isObscure({ step }: Event, { decoded }: Effect): boolean {
    return (
      this.groundwork.relevance.starts[step] === 1 &&
      (decoded?.events.some(({ kind }) => kind === "unknown") ?? false)
    );
  }

  private load(keys: Keys, outcome: Outcome): Keys {
    const { load } = outcome;
    if (load.kind === "vfu" || load.status === "failed" || channelAt(outcome.channels, outcome.key).isFile)
      return keys;
    const { table, operation, entries } = load;
    const code = entries[0]?.code ?? null;
    if (operation?.id === "load" || operation?.id === "load-several")
      return load.status === "incomplete" || load.count === 0 ? keys : this.withEntries(keys, load, outcome);
    if (operation?.id === "drop" && code !== null) {
      const [some, rest] = [keys.some, keys.every].map((slots) =>
        maps.with(slots, slotOf(table, code), undefined),
      );
      const unmarked = maps.with(rest, slotOf(table, ANY_KEY), undefined);
      const othersLoaded =
        maps.without(unmarked, MASKS[table]) !== unmarked && !maps.get(some, slotOf(table, UNKNOWN_KEY));
      return { some, every: othersLoaded ? rest : unmarked };
    }
    if (operation && !operation.id.startsWith("drop")) return keys;
    return { some: maps.without(keys.some, MASKS[table]), every: maps.without(keys.every, MASKS[table]) };
  }

  private withEntries(keys: Keys, load: KeyLoad, outcome: Outcome): Keys {
    const { table } = load;
    const line = outcome.tape.runAt(load.start)?.line.physicalLine ?? 0;
    let { some, every } = keys;
    const twins: Finding[] = [];
    (load.entries.length > 0 ? load.entries : [{ code: null, data: null }]).forEach(
      ({ code, data }, index) => {
        const slot = slotOf(table, code ?? UNKNOWN_KEY);
        const name = code === null ? SOME_KEY[table] : keyName(table, code);
        const entry = this.entry(slot, {
          digest: nextId() & 0xffffff,
          name,
          data: code === null ? null : data,
          line,
        });
        const twin = entry.data ? this.twinOf(every, slot, entry.data) : undefined;
        const field = twin && load.fields.find((one) => one.role === "data" && one.entry === index);
        if (field) {
          const message = `${name} will send ${abridged(toLiteral(entry.data ?? ""), 40)}, as ${twin.name} does, so the program cannot tell them apart.`;
          twins.push(
            finding(
              "same-value",
              blamedSpan(outcome.tape, field.start, this.groundwork.code.program.encoding),
              message,
            ),
          );
        }
        some = maps.with(some, slot, { ...entry, line });
        // A key whose code is unknown may be any of those that are loaded.
        every = maps.with(code === null ? maps.without(every, MASKS[table]) : every, slot, entry);
      },
    );
    if (twins.length > 0) this.twins.set(outcome, twins);
    else this.twins.delete(outcome);
    return { some, every: maps.with(every, slotOf(table, ANY_KEY), MARK) };
  }

  private entry(slot: number, fresh: Entry): Entry {
    let bySlot = this.entries.get(fresh.data);
    if (!bySlot) this.entries.set(fresh.data, (bySlot = new Map()));
    if (!bySlot.has(slot)) bySlot.set(slot, fresh);
    this.slots.add(slot);
    return bySlot.get(slot) as Entry;
  }

  private twinOf(every: Slots<Entry>, slot: number, data: ByteString): Entry | undefined {
    for (const [other, entry] of this.entries.get(data) ?? [])
      if (other !== slot && maps.get(every, other) === entry) return entry;
    return undefined;
  }

  private notReset(event: Event, { some, every }: Keys, fixer: ResetFixer): Finding | undefined {
    const { code, stepper } = this.groundwork;
    const { statement, line } = code.stepAt(event.step);
    if (!("program" in statement) || !statement.program) return undefined;
    const { program } = statement;
    const [name] =
      piecesOf(stepper.evaluator(event.state).evaluate(program, line), { line, node: program }) ?? [];
    if (!name?.bytes?.startsWith("*")) return undefined;

    const loaded = [...this.slots].sort((a, b) => a - b).flatMap((slot) => maps.get(some, slot) ?? []);
    const certain = TABLES.some((table) => maps.get(every, slotOf(table, ANY_KEY)));
    const lines = [...new Set(loaded.map((entry) => entry.line))].sort((a, b) => a - b);
    const where = `${lines.length > 1 ? "lines" : "line"} ${listed(lines, 4)}`;
    const keys = listed(
      loaded.map((entry) => entry.name),
      4,
    );
    const message = `This utility ${certain ? "will" : "may"} start with ${keys} still loaded (${where}). PxPlus's utilities expect every key to send its default.`;
    return finding(
      "keys-not-reset",
      shift(program, line.offset),
      message,
      [fixer.fixBefore(event.step)],
      certain ? "warning" : "hint",
    );
  }
}
