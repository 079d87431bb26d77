import type { ByteString } from "../language/bytes";
import type { KeyTableName } from "../language/keys";
import { positionAt, type Program, type TextPosition } from "../language/program";
import { entryCells, sourceOf } from "./explain/cells";
import type { Analysis } from "./result";

/** What one file does to keys. It holds nothing of the file's tree, so thousands can be kept. */
export interface KeyUses {
  readonly loads: readonly KeyLoadUse[];
  readonly resets: readonly KeyResetUse[];
  readonly mappings: readonly MappingUse[];
}

export interface KeyLoadUse extends TextPosition {
  readonly table: KeyTableName;
  /** Null when unknown. */
  readonly code: number | null;
  readonly data: ByteString | null;
  /** As source: `"LIST"+$0D$`, or `T$`. */
  readonly value: string;
}

export interface KeyResetUse extends TextPosition {
  readonly table: KeyTableName;
  /** Undefined for the whole table. */
  readonly code: number | undefined;
}

export interface MappingUse extends TextPosition {
  readonly bytes: ByteString;
  readonly ctl: number | null;
}

export type InFile<Use, File> = Use & { readonly file: File };

/** One key: where it is loaded, to what, where it is reset, and which DEFCTL maps each value. */
export interface MappedKey<File> {
  readonly table: KeyTableName;
  readonly code: number | null;
  readonly values: readonly MappedValue<File>[];
  readonly resets: readonly InFile<KeyResetUse, File>[];
}

export interface MappedValue<File> {
  readonly value: string;
  readonly loads: readonly InFile<KeyLoadUse, File>[];
  readonly mappings: readonly InFile<MappingUse, File>[];
}

export function keyUsesOf(program: Program, { sequences, mappings }: Analysis): KeyUses {
  const loads: KeyLoadUse[] = [];
  const resets: KeyResetUse[] = [];
  for (const sequence of sequences) {
    const { load, statements } = sequence;
    if (load.kind === "vfu" || load.status === "failed" || load.status === "incomplete") continue;
    const { table, operation, entries } = load;
    const { line, column } = positionAt(program, statements[0]?.start ?? 0);
    if (operation?.id === "drop-all") resets.push({ line, column, table, code: undefined });
    entries.forEach(({ code, data }, index) => {
      if (operation?.id === "drop" && code !== null) resets.push({ line, column, table, code });
      if (operation?.id !== "load" && operation?.id !== "load-several") return;
      const cells = entryCells(sequence, index, "data");
      const isCutOff = data === null && !cells.some(({ byte }) => byte === null);
      loads.push({ line, column, table, code, data, value: isCutOff ? "an unknown value" : sourceOf(cells) });
    });
  }
  return {
    loads,
    resets,
    mappings: mappings.map(({ span, bytes, ctl }) => ({ ...positionAt(program, span.start), bytes, ctl })),
  };
}

/** The keys that some file loads: function keys first, by code, with those of unknown code last. */
export function mapKeys<File>(files: readonly (readonly [File, KeyUses])[]): MappedKey<File>[] {
  const all = <Use>(pick: (uses: KeyUses) => readonly Use[]): InFile<Use, File>[] =>
    files.flatMap(([file, uses]) => pick(uses).map((use) => ({ ...use, file })));
  const resets = all((uses) => uses.resets);
  const mappings = grouped(
    all((uses) => uses.mappings),
    ({ bytes }) => bytes,
  );
  const byKey = grouped(
    all((uses) => uses.loads),
    ({ table, code }) => (table === "FL" ? 0 : 1000) + (code ?? 999),
  );
  return [...byKey]
    .sort(([a], [b]) => a - b)
    .map(([, loads]) => {
      const [{ table, code }] = loads;
      const values = [...grouped(loads, ({ value }) => value)].map(([value, same]) => {
        const [{ data }] = same;
        return { value, loads: same, mappings: (data !== null && mappings.get(data)) || [] };
      });
      return {
        table,
        code,
        values,
        resets: resets.filter((reset) => reset.table === table && (reset.code ?? code) === code),
      };
    });
}

function grouped<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, [T, ...T[]]> {
  const groups = new Map<Key, [T, ...T[]]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}
