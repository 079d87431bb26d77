import type { ByteString } from "../language/bytes";
import type { DataFile } from "./data-file";
import type { IndexedFile } from "./indexed-file";
import { KeyedFile } from "./keyed-file";
import { SerialFile } from "./serial-file";

/* Looks at a file's records without moving any channel. */

/** More of a record than this is not shown. */
const LONGEST_RECORD = 4096;
const USUAL_SEPARATOR = "\x8a";

export interface Row {
  /** Its key, or its index where the file has no keys. */
  readonly key: ByteString | number;
  readonly fields: readonly ByteString[];
  /** Whether the fields end before the record does. */
  readonly isCut: boolean;
}

export interface Page {
  /** How many records come before it. */
  readonly start: number;
  readonly total: number;
  readonly rows: readonly Row[];
}

export interface PageRequest {
  readonly start: number;
  readonly size: number;
  /** The key whose order it is in. */
  readonly keyNumber: number;
}

function recordAt(file: DataFile, rank: number, keyNumber: number): [Row["key"], ByteString] {
  if (file instanceof KeyedFile) {
    const index = file.indexFor(keyNumber);
    const [, record] = index.atRank(rank) ?? [];
    return record ? [index.key.valueOf(record), record.data] : ["", ""];
  }
  if (!(file instanceof SerialFile)) return [rank, (file as IndexedFile).at(rank) ?? ""];
  const start = file.startOfLine(rank);
  return [
    rank,
    file.slice(start, Math.min(file.endOfLine(start), start + LONGEST_RECORD + 1)).replace(/\r$/, ""),
  ];
}

/** A page that would start past the end is the last one. */
export function pageOf(file: DataFile, { start: wanted, size, keyNumber }: PageRequest): Page {
  const total = file instanceof KeyedFile ? file.indexFor(keyNumber).size : file.count;
  const start = Math.max(0, wanted < total ? wanted : total - size);
  const rows = Array.from({ length: Math.min(size, total - start) }, (_, at): Row => {
    const [key, data] = recordAt(file, start + at, keyNumber);
    const fields = data.slice(0, LONGEST_RECORD).split(file.layout.separator ?? USUAL_SEPARATOR);
    // A separator ends each field, and starts no other.
    if (fields.at(-1) === "") fields.pop();
    return { key, fields, isCut: data.length > LONGEST_RECORD };
  });
  return { start, total, rows };
}

/** How many records come before the first whose key starts with this text, or would. */
export function rankOfKey(file: KeyedFile, keyNumber: number, text: ByteString): number {
  const index = file.indexFor(keyNumber);
  return index.rankOf(index.key.lowestFor(text.slice(0, index.key.width)));
}
