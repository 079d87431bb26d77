import type { KeyTableName } from "../language/keys";
import { abridged, listed } from "../language/wording";
import { effectId, type KeyChange, type KeyUses, type MappingUse } from "./key-uses";

export interface KeyId {
  readonly table: KeyTableName;
  /** Null when unknown. */
  readonly code: number | null;
}

/** One key: where it is loaded, to what, where it is reset, and which DEFCTL maps each value. */
export interface MappedKey extends KeyId {
  readonly values: readonly MappedValue[];
  readonly resets: readonly KeyChange[];
}

export interface MappedValue {
  readonly value: string;
  readonly loads: readonly KeyChange[];
  readonly mappings: readonly MappingUse[];
}

/** A key without its places, of which there may be thousands. */
export interface KeySummary extends KeyId {
  /** Its first few values, in words. */
  readonly values: string;
}

export function summaryOf({ table, code, values }: MappedKey): KeySummary {
  return {
    table,
    code,
    values: listed(
      values.map(({ value }) => abridged(value, 24)),
      3,
    ),
  };
}

/** The keys that some program loads: function keys first, by code, with those of unknown code last. */
export function mapKeys(files: readonly KeyUses[]): MappedKey[] {
  const changes = eachOnce(withoutSettled(files.flatMap((uses) => uses.changes)));
  const resets = changes.filter(({ value }) => value === undefined);
  const mappings = grouped(
    files.flatMap((uses) => uses.mappings),
    ({ bytes }) => bytes,
  );
  const byKey = grouped(
    changes.filter(({ value }) => value !== undefined),
    ({ table, code }) => (table === "FL" ? 0 : 1000) + (code ?? 999),
  );
  return [...byKey]
    .sort(([a], [b]) => a - b)
    .map(([, loads]) => {
      const [{ table, code = null }] = loads;
      const values = [...grouped(loads, ({ value = "" }) => value)].map(([value, same]) => {
        const [{ data }] = same;
        return { value, loads: same, mappings: (typeof data === "string" && mappings.get(data)) || [] };
      });
      return {
        table,
        code,
        values,
        resets: resets.filter((reset) => reset.table === table && (reset.code ?? code) === code),
      };
    });
}

/** The routes by which the called programs on a route reach the same statement. */
function innerRoutes({ route }: KeyChange): string[] {
  return [...route.matchAll(/\n/g)].map(({ index }) => route.slice(index + 1));
}

const crossesFiles = ({ route }: KeyChange): boolean => route.includes("\n");
const isUnknown = ({ code, data }: KeyChange): boolean => code === null || data === null;

/** A helper's unknown load is left out when it has callers, unless it is as unknown to an outermost one. */
function withoutSettled(changes: readonly KeyChange[]): KeyChange[] {
  const calling = changes.filter(crossesFiles);
  const called = new Set(calling.flatMap(innerRoutes));
  const stillUnknown = new Set(
    calling
      .filter((change) => isUnknown(change) && !called.has(change.route))
      .flatMap((change) => innerRoutes(change).map((route) => `${route} ${effectId(change)}`)),
  );
  return changes.filter(
    (change) =>
      !isUnknown(change) ||
      !called.has(change.route) ||
      stillUnknown.has(`${change.route} ${effectId(change)}`),
  );
}

/** What a called program does whoever calls it is listed there, and not again at each caller. */
function eachOnce(changes: readonly KeyChange[]): KeyChange[] {
  const called = new Set(changes.filter(crossesFiles).flatMap(innerRoutes));
  const listedInside = new Set(
    changes.filter(({ route }) => called.has(route)).map((change) => `${change.route} ${effectId(change)}`),
  );
  return changes.filter(
    (change) =>
      !crossesFiles(change) ||
      !innerRoutes(change).some((route) => listedInside.has(`${route} ${effectId(change)}`)),
  );
}

function grouped<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, [T, ...T[]]> {
  const groups = new Map<Key, [T, ...T[]]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}
