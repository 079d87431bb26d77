import { hexLiteral, type ByteString } from "../language/bytes";
import { bigEndian } from "./binary";
import type { DataFile } from "./data-file";
import { keyTableOf } from "./descriptors";
import { formatKeys } from "./key-definition";
import { KeyedCursor } from "./keyed-cursor";
import { KeyedFile } from "./keyed-file";
import type { OpenFile } from "./open-file";
import { SerialFile } from "./serial-file";

/* FIN() of a file. */

const STATUS = { read: 0x01, write: 0x02, locked: 0x10, input: 0x20 };
const USUAL_SEPARATOR = "\x8a";

/** Only a serial file has bytes of its own, so the others are reckoned from their records. */
function lengthOf(file: DataFile): number {
  return file instanceof SerialFile
    ? file.size
    : file.count * (file.layout.recordSize + file.layout.keys.externalLength);
}

function keyNumberOf({ cursor }: OpenFile): number {
  return cursor instanceof KeyedCursor ? cursor.keyNumber : 0;
}

/** The directive that would create the file again. */
export function creationOf({ name, layout }: DataFile): ByteString {
  const { organisation, keys, mostRecords, recordSize, fixed, separator, options } = layout;
  const literal = `"${name.replaceAll('"', '""')}"`;
  if (organisation === "serial") return `SERIAL ${literal}`;
  if (organisation === "keyed" && recordSize === 0)
    return `SORT ${literal},${keys.externalLength},${mostRecords}`;
  return [
    `${organisation.toUpperCase()} ${literal}`,
    ...(organisation === "keyed" ? [formatKeys(keys)] : []),
    mostRecords,
    fixed ? recordSize : -recordSize,
    ...(separator && separator !== USUAL_SEPARATOR ? [`SEP=${hexLiteral(separator)}`] : []),
    ...(options ? [`OPT="${options}"`] : []),
  ].join(",");
}

/** Times, owners and devices are zero. */
export function fileInformation(opened: OpenFile): ByteString {
  const { file, locked, options } = opened;
  const status =
    STATUS.read | (options.readOnly ? STATUS.input : STATUS.write) | (locked ? STATUS.locked : 0);
  const fields: [from: number, bytes: ByteString][] = [
    [1, bigEndian(lengthOf(file), 4)],
    [27, bigEndian(status, 2)],
    [60, bigEndian(file.layout.mostRecords, 4)],
    [64, `${bigEndian(opened.cursor.touched ?? 0, 4)}\0`],
  ];
  if (file instanceof KeyedFile)
    fields.push([77, bigEndian(file.count, 4)], [85, bigEndian(keyNumberOf(opened), 1) + keyTableOf(file)]);
  return fields.reduce((all, [from, bytes]) => all.padEnd(from - 1, "\0") + bytes, "");
}

const KEYWORDS: readonly (readonly [RegExp, (opened: OpenFile) => ByteString | number])[] = [
  [/^(?:NUMREC|RECORDS_USED)$/i, ({ file }) => file.count],
  [/^(?:MAXREC|RECORDS_ALLOWED)$/i, ({ file }) => file.layout.mostRecords],
  [/^(?:RSZ|RECORD_SIZE)$/i, ({ file }) => file.layout.recordSize],
  [/^(?:KSZ|KEY_SIZE)$/i, ({ file }) => file.layout.keys.externalLength],
  [/^KEY_DEFINITION$/i, ({ file }) => formatKeys({ ...file.layout.keys, externalLength: 0 })],
  [/^KEY_NAMES$/i, ({ file }) => file.layout.keys.internal.flatMap(({ name }) => name ?? []).join(",")],
  [/^KEY_OPTIONS$/i, ({ file }) => file.layout.options],
  [/^CURKNO$/i, keyNumberOf],
  [/^MAXKNO$/i, ({ file }) => (file instanceof KeyedFile ? file.indexes.length - 1 : 0)],
  [/^EXTRACT$/i, ({ extracted }) => (extracted === undefined ? 0 : 1)],
  [/^FILELENGTH$/i, ({ file }) => lengthOf(file)],
  [/^FILE_CREATE$/i, ({ file }) => creationOf(file)],
  [/^(?:NAME|PATHNAME)$/i, ({ file }) => file.name],
  [/^SEPARATOR$/i, ({ separator }) => separator],
];

/** Undefined for a keyword that is not about files. */
export function fileDetail(opened: OpenFile, keyword: ByteString): ByteString | undefined {
  return KEYWORDS.find(([pattern]) => pattern.test(keyword))?.[1](opened).toString();
}
