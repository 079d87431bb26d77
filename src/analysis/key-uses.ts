import { toLiteral, type ByteString } from "../language/bytes";
import type { KeyTableName } from "../language/keys";
import { positionAt, type TextPosition } from "../language/program";
import { entryCells, sourceOf } from "./explain/cells";
import type { Analysis } from "./result";
import type { CallSite, Location, Sequence } from "./sequence";
import type { SourceFile } from "./workspace";

/** What one program does to keys, itself or by its calls. It holds nothing of the tree, so thousands can be kept. */
export interface KeyUses {
  readonly changes: readonly KeyChange[];
  readonly mappings: readonly MappingUse[];
}

export interface Use extends TextPosition {
  readonly file: string;
}

interface Effect {
  readonly table: KeyTableName;
  /** Null when unknown, and undefined for a reset of the whole table. */
  readonly code: number | null | undefined;
  /** As source: `"LIST"+$0D$`, or `T$`. Undefined for a reset. */
  readonly value?: string;
  /** Null when unknown. */
  readonly data?: ByteString | null;
}

/** A key that is loaded or reset. Its place is the statement, or else the innermost call that settles it. */
export interface KeyChange extends Use, Effect {
  /** The text of that call. */
  readonly call?: string;
  /** Each call into another program on the way, and then the statement; one place a line. */
  readonly route: string;
}

export interface MappingUse extends Use {
  readonly bytes: ByteString;
  readonly ctl: number | null;
}

/** Tells apart the things that one statement can do. */
export function effectId({ table, code, value }: Effect): string {
  return `${table} ${code} ${value}`;
}

export function keyUsesOf(file: SourceFile, { sequences, mappings }: Analysis): KeyUses {
  const useAt = ({ start }: Location): Use => ({ file: file.id, ...positionAt(file.program, start) });
  const sendings = sequences.flatMap((sequence) => sendingOf(file, sequence) ?? []);
  const settles = settling(sendings);

  const changes = new Map<string, KeyChange>();
  for (const { steps, places, effects } of sendings) {
    for (const effect of effects) {
      const at = steps.findLastIndex(
        (step, index) =>
          step.file === undefined && (index === 0 || settles(places.slice(index).join("\n"), effect)),
      );
      const step = steps[at];
      if (!step) continue;
      const leavesFile = (index: number): boolean => steps[index]?.file !== steps[index + 1]?.file;
      const route = places
        .filter((_, index) => index === places.length - 1 || (index >= at && leavesFile(index)))
        .join("\n");
      const call = "text" in step ? step.text : undefined;
      const { line, column } = useAt(step);
      const { table, code, value, data } = effect;
      // Spreading would give each of these its own shape, and make the whole map many times slower to build.
      const change = { file: file.id, line, column, table, code, value, data, call, route };
      changes.set(`${places[at]} ${route} ${effectId(effect)}`, change);
    }
  }
  const mapped = mappings.map(({ span, bytes, ctl }) => ({ ...useAt(span), bytes, ctl }));
  return { changes: [...changes.values()], mappings: mapped };
}

interface Sending {
  /** The calls, outermost first, and then the statement. */
  readonly steps: readonly (CallSite | Location)[];
  /** The same, as ids that hold in every program. */
  readonly places: readonly string[];
  readonly effects: readonly Effect[];
}

/** A load that is only built is listed where some caller prints it. */
function sendingOf({ id }: SourceFile, sequence: Sequence): Sending | undefined {
  const { calls = [], statements, printed } = sequence;
  const [statement] = statements;
  if (!statement || printed === false) return undefined;
  const steps = [...calls, statement];
  return {
    steps,
    places: steps.map(({ file = id, start }) => `${file} ${start}`),
    effects: effectsOf(sequence),
  };
}

function effectsOf(sequence: Sequence): Effect[] {
  const { load } = sequence;
  if (load.kind === "vfu" || load.status === "failed" || load.status === "incomplete") return [];
  const { table, operation, entries } = load;
  switch (operation?.id) {
    case "drop-all":
      return [{ table, code: undefined }];
    case "drop":
      return entries.flatMap(({ code }) => (code === null ? [] : { table, code }));
    case "load":
    case "load-several":
      return entries.map(({ code, data }, index) => {
        const value = data === null ? unknownValue(sequence, index) : toLiteral(data);
        return { table, code, data, value };
      });
    default:
      return [];
  }
}

function unknownValue(sequence: Sequence, entry: number): string {
  const cells = entryCells(sequence, entry, "data");
  return cells.some(({ byte }) => byte === null) ? sourceOf(cells) : "an unknown value";
}

/** The last steps to a statement settle an effect if it follows from every chain of calls that ends in them. */
function settling(sendings: readonly Sending[]): (lastSteps: string, effect: Effect) => boolean {
  if (sendings.every(({ steps }) => steps.length === 1)) return () => true;
  const chains = new Map<string, Set<string>>();
  const note = (key: string, chain: string): unknown =>
    chains.set(key, (chains.get(key) ?? new Set<string>()).add(chain));
  for (const { places, effects } of sendings) {
    const chain = places.join("\n");
    for (const index of places.keys()) {
      const lastSteps = places.slice(index).join("\n");
      note(lastSteps, chain);
      for (const effect of effects) note(`${lastSteps} ${effectId(effect)}`, chain);
    }
  }
  return (lastSteps, effect) =>
    chains.get(lastSteps)?.size === chains.get(`${lastSteps} ${effectId(effect)}`)?.size;
}
