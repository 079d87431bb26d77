import type { Device } from "../devices/device";
import type { ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import { bigEndian, fromBigEndian, reversed } from "./binary";
import type { DataFile, FileLayout } from "./data-file";
import { KEY_TABLE_BYTES, readKeyTable, writeKeyTable } from "./key-table";
import { MemoryFile } from "./memory-file";
import type { OpenFile } from "./open-file";

/* FIB(), and FID() in each format that 'FF' selects. The FILE directive reads them back. */

const TYPES = ["indexed", "serial", "keyed"] as const;
const BINARY = 3;
const BBX_MULTI_KEYED = 6;
const DEVICE = "\x0f";
const TERMINAL_BYTES = 224;
const PATH_BYTES = 60;
/** The length of the standard format before its keys. */
const COMMON_BYTES = 84;

export function keyTableOf({ layout: { keys } }: DataFile): ByteString {
  return writeKeyTable(keys.internal, keys.externalLength > 0 ? 1 : 0);
}

interface Common {
  readonly type: number;
  readonly keySize: ByteString;
  readonly mostRecords: number;
  readonly recordSize: ByteString;
}

function commonOf({ file: { layout }, options: { binarySize } }: OpenFile): Common {
  return {
    type: binarySize === undefined ? TYPES.indexOf(layout.organisation) : BINARY,
    keySize: bigEndian(layout.keys.externalLength, 1),
    mostRecords: layout.mostRecords,
    recordSize: bigEndian(binarySize ?? layout.recordSize, 2),
  };
}

function fitted(name: ByteString, length: number, fill = " "): ByteString {
  return name.slice(0, length).padEnd(length, fill);
}

/** The first 16 bytes of the standard format and of Thoroughbred's. */
function headOf(opened: OpenFile, count: number): ByteString {
  const { type, keySize, mostRecords, recordSize } = commonOf(opened);
  const name = fitted(opened.file.name, 6);
  return bigEndian(count, 3) + name + bigEndian(type, 1) + keySize + bigEndian(mostRecords, 3) + recordSize;
}

export function informationBlock(opened: OpenFile): ByteString {
  const { file } = opened;
  const { organisation, fixed } = file.layout;
  const isKeyed = organisation === "keyed";
  const letter = opened instanceof MemoryFile ? "M" : "ISKB".charAt(commonOf(opened).type);
  const common =
    headOf(opened, organisation === "serial" ? 0 : file.count) +
    (isKeyed && !fixed ? "\x01" : "\0") +
    `\0${letter}\0\0\0\0\0` +
    fitted(file.name, PATH_BYTES);
  return isKeyed ? common + keyTableOf(file) : common;
}

/** FIB() of a terminal or a printer. A terminal's windows and type are left empty. */
export function deviceBlock(name: ByteString, { kind, position, size }: Device): ByteString {
  const common = `${`\0\0\0${fitted(name, 6)}${DEVICE}`.padEnd(18, "\0")}*\0\0\0\0\0${fitted(name, PATH_BYTES)}`;
  if (kind !== "terminal") return common;
  const geometry = [position.column, position.line, size.columns, size.lines].map((one) => bigEndian(one, 1));
  return (common + geometry.join("")).padEnd(TERMINAL_BYTES, "\0");
}

/** `format` is the parameter 'FF'. */
export function descriptor(opened: OpenFile, format: number): ByteString {
  const { name, layout } = opened.file;
  const { type, keySize, mostRecords, recordSize } = commonOf(opened);
  if (format === 1) return `${headOf(opened, 0)}\0\0\0\0${fitted(name.slice(6), 2)}`;
  if (format === 2) {
    const sizes = reversed(bigEndian(mostRecords, 2)) + reversed(recordSize);
    return `${fitted(name, 6)}${bigEndian(type, 1)}${keySize}${sizes}\0\0\0\0`;
  }
  if (format !== 3 && format !== 4) return informationBlock(opened);
  const isMultiKeyed = layout.organisation === "keyed" && layout.keys.externalLength === 0;
  const isBinary = format === 4 && layout.organisation === "serial";
  const shownType = isMultiKeyed ? BBX_MULTI_KEYED : isBinary ? BINARY : type;
  return bigEndian(shownType, 1) + keySize + bigEndian(mostRecords, 4) + reversed(recordSize) + name;
}

/** The file that a descriptor in the standard format, or in BBx's, stands for. */
export function readDescriptor(
  text: ByteString,
  separator: ByteString,
): { name: ByteString; layout: FileLayout } {
  const number = (from: number, length: number): number =>
    fromBigEndian(text.slice(from - 1, from - 1 + length));
  const isStandard =
    (text.length === COMMON_BYTES || text.length >= COMMON_BYTES + KEY_TABLE_BYTES) && text.includes("\0", 8);
  const type = number(isStandard ? 10 : 1, 1);
  const organisation = type === BINARY ? "serial" : TYPES[type];
  if (!organisation || text.length <= 8)
    throw new PxError(17, "FILE needs what FIB() gives, or the FID() of a file with no internal keys");
  return {
    name: isStandard ? text.slice(COMMON_BYTES - PATH_BYTES, COMMON_BYTES) : text.slice(8),
    layout: {
      organisation,
      keys: {
        externalLength: number(isStandard ? 11 : 2, 1),
        internal: isStandard ? readKeyTable(text.slice(COMMON_BYTES)).keys : [],
      },
      mostRecords: isStandard ? number(12, 3) : number(3, 4),
      recordSize: isStandard ? number(15, 2) : fromBigEndian(reversed(text.slice(6, 8))),
      fixed: organisation === "indexed" || (organisation === "keyed" && isStandard && number(17, 1) === 0),
      separator: organisation === "serial" ? undefined : separator,
      options: "",
    },
  };
}
