import { toLiteral, type ByteString } from "../language/bytes";
import type { KeyTableName } from "../language/keys";
import { positionAt, type Program, type TextPosition } from "../language/program";
import { entryCells, sourceOf } from "./explain/cells";
import type { Analysis } from "./result";
import type { Sequence } from "./sequence";

/** What one file does to keys. It holds nothing of the file's tree, so thousands can be kept. */
export interface KeyUses<File> {
  readonly loads: readonly KeyLoadUse<File>[];
  readonly resets: readonly KeyResetUse<File>[];
  readonly mappings: readonly MappingUse<File>[];
}

export interface Use<File> extends TextPosition {
  readonly file: File;
}

interface KeyLoadUse<File> extends Use<File> {
  readonly table: KeyTableName;
  /** Null when unknown. */
  readonly code: number | null;
  readonly data: ByteString | null;
  /** As source: `"LIST"+$0D$`, or `T$`. */
  readonly value: string;
}

interface KeyResetUse<File> extends Use<File> {
  readonly table: KeyTableName;
  /** Undefined for the whole table. */
  readonly code: number | undefined;
}

interface MappingUse<File> extends Use<File> {
  readonly bytes: ByteString;
  readonly ctl: number | null;
}

/** One key: where it is loaded, to what, where it is reset, and which DEFCTL maps each value. */
export interface MappedKey<File> {
  readonly table: KeyTableName;
  readonly code: number | null;
  readonly values: readonly MappedValue<File>[];
  readonly resets: readonly KeyResetUse<File>[];
}

export interface MappedValue<File> {
  readonly value: string;
  readonly loads: readonly KeyLoadUse<File>[];
  readonly mappings: readonly MappingUse<File>[];
}

export function keyUsesOf<File>(
  file: File,
  program: Program,
  { sequences, mappings }: Analysis,
): KeyUses<File> {
  const loads: KeyLoadUse<File>[] = [];
  const resets: KeyResetUse<File>[] = [];
  for (const sequence of sequences) {
    const { load, statements } = sequence;
    if (load.kind === "vfu" || load.status === "failed" || load.status === "incomplete") continue;
    const { table, operation, entries } = load;
    const { line, column } = positionAt(program, statements[0]?.start ?? 0);
    if (operation?.id === "drop-all") resets.push({ file, line, column, table, code: undefined });
    entries.forEach(({ code, data }, index) => {
      if (operation?.id === "drop" && code !== null) resets.push({ file, line, column, table, code });
      if (operation?.id !== "load" && operation?.id !== "load-several") return;

      loads.push({
        file,
        line,
        column,
        table,
        code,
        data,
        value: data === null ? unknownValue(sequence, index) : toLiteral(data),
      });
    });
  }
  return {
    loads,
    resets,
    mappings: mappings.map(({ span, bytes, ctl }) => ({
      file,
      ...positionAt(program, span.start),
      bytes,
      ctl,
    })),
  };
}

function unknownValue(sequence: Sequence, entry: number): string {
  const cells = entryCells(sequence, entry, "data");
  return cells.some(({ byte }) => byte === null) ? sourceOf(cells) : "an unknown value";
}

/** The keys that some file loads: function keys first, by code, with those of unknown code last. */
export function mapKeys<File>(files: readonly KeyUses<File>[]): MappedKey<File>[] {
  const resets = files.flatMap((uses) => uses.resets);
  const mappings = grouped(
    files.map((uses) => uses.mappings),
    ({ bytes }) => bytes,
  );
  const byKey = grouped(
    files.map((uses) => uses.loads),
    ({ table, code }) => (table === "FL" ? 0 : 1000) + (code ?? 999),
  );
  return [...byKey]
    .sort(([a], [b]) => a - b)
    .map(([, loads]) => {
      const [{ table, code }] = loads;
      const values = [...grouped([loads], ({ value }) => value)].map(([value, same]) => {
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

function grouped<T, Key>(lists: readonly (readonly T[])[], keyOf: (item: T) => Key): Map<Key, [T, ...T[]]> {
  const groups = new Map<Key, [T, ...T[]]>();
  for (const items of lists) {
    for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  }
  return groups;
}
