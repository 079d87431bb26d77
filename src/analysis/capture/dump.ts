/* Reads a dump by its shape, whichever tool wrote it: offsets that count up, columns of bytes, perhaps their text. */
import { LIMITS, limitMessage } from "../../language/limits";
import { type Chunk, joinChunks } from "./channels";
import { HEX_BYTES, HEX_IN_ORDER, HEX_REVERSED, isNamedCharacterDump, OD_COLUMNS } from "./dump-columns";
import { bareRows, type Block, findRows, type Layout, type Row } from "./dump-rows";
import { tcpPayloads } from "./packets";
import type { Reading, Unreadable, WrittenByte } from "./written-bytes";

/** `od -An` with octal words, octal bytes or characters; with hex bytes it is plain hex. */
const OD_WITHOUT_OFFSETS =
  /^[\r\n]*(?:(?: [01][0-7]{5}){2,}\r?(?:\n|$)|(?: (?:[0-3][0-7]{2}| \\[0a-z]| {2}.))* 033)/;

const WIDE_GAP = /\S(?:\t| {2})\s*\S/;

const TOO_LONG = `${limitMessage("decoderPaste")}, repeated lines included. Decode the file itself.`;

/** Undefined for text that is no dump. */
export function readDump(text: string): Reading | undefined {
  if (OD_WITHOUT_OFFSETS.test(text)) return readRows(bareRows(text), { formats: OD_COLUMNS, radixes: [10] });
  const { blocks = [], layout } = findRows(text) ?? {};
  if (layout && blocks.some(({ rows }) => hasOffsets(rows, layout))) return readBlocks(blocks, layout);
  const rows = bareRows(text);
  return rows.some((row) => WIDE_GAP.test(row.text) && hasTextColumn(row))
    ? readRows(rows, { formats: [HEX_BYTES], radixes: [10] })
    : undefined;
}

/** Plain hex also starts each line with digits, as in `1B46 4C32`. */
function hasOffsets(rows: readonly Row[], layout: Layout): boolean {
  const [first, second] = rows;
  if (!first) return false;
  const { offset, body } = first;
  if (layout.isMarked || hasTextColumn(first)) return true;
  const standsApart = /^(?:\t| {2})/.test(body.text) || body.text.trim().search(/\s|$/) < offset.length;
  if (standsApart && offset.startsWith("0") && offset.endsWith("0")) return true;
  const { formats, radixes } = layout;
  const step = (radix: number): number =>
    offsetValue(second?.offset ?? "x", radix) - offsetValue(offset, radix);
  return formats.some(({ read }) => radixes.some((radix) => step(radix) === read(body)?.length));
}

function hasTextColumn({ body }: Row): boolean {
  return [HEX_BYTES, HEX_IN_ORDER, HEX_REVERSED].some(({ read }) => {
    const ends = read(body)?.map(({ end }) => end) ?? [];
    return ends.length > 0 && Math.max(...ends) < body.start + body.text.trimEnd().length;
  });
}

function readBlocks(blocks: readonly Block[], layout: Layout): Reading {
  const chunks: Chunk[] = [];
  let notation = "";
  let size = 0;
  for (const { rows, channel } of blocks) {
    const reading = readRows(rows, layout);
    if ("error" in reading) return reading;
    const { start = 0, end = 0 } = rows[0] ?? {};
    if ((size += reading.bytes.length) > LIMITS.decoderPaste.value) return { start, end, error: TOO_LONG };
    if (reading.notation === HEX_IN_ORDER.notation && !layout.isMarked && !rows.some(hasTextColumn)) {
      const error =
        "Nothing shows in which order these words hold their bytes. Dump single bytes, or keep the text column.";
      return { start, end, error };
    }
    notation ||= reading.notation;
    chunks.push({ bytes: reading.bytes, channel });
  }
  const payloads = tcpPayloads(chunks);
  return payloads ? joinChunks("the TCP data in a dump of packets", payloads) : joinChunks(notation, chunks);
}

function readRows(lines: readonly Row[], { formats, radixes }: Layout): Reading {
  let furthestFailure: Unreadable | undefined;
  let stuckAt = 0;
  for (const { notation, read } of formats) {
    const rows: WrittenByte[][] = [];
    for (const { body } of lines) {
      const row = read(body);
      if (!row) break;
      rows.push(row);
    }
    stuckAt = Math.max(stuckAt, rows.length);
    if (rows.length < lines.length) continue;
    for (const radix of radixes) {
      const reading = join(notation, lines, rows, radix);
      if ("bytes" in reading || reading.error === TOO_LONG) return reading;
      if (!furthestFailure || reading.start > furthestFailure.start) furthestFailure = reading;
    }
  }
  if (furthestFailure) return furthestFailure;
  const { start = 0, end = 0 } = lines[stuckAt] ?? {};
  return lines.some(({ body }) => isNamedCharacterDump(body))
    ? { start, end, error: "od -a drops the top bit of each byte. Dump again with od -c or od -tx1." }
    : {
        start,
        end,
        error:
          "This line of the dump cannot be read: its bytes are cut off, do not match its text, or are in an unknown form. Plain xxd is always read.",
      };
}

/** Checks the rows against the offsets, which also expand a `*` and cut the padding off a last word. */
function join(
  notation: string,
  lines: readonly Row[],
  rows: readonly WrittenByte[][],
  radix: number,
): Reading {
  const bytes: WrittenByte[] = [];
  for (const [index, { start, end, offset, repeats }] of lines.entries()) {
    const row = rows[index] ?? [];
    const next = lines[index + 1];
    const placed = next !== undefined && next.offset !== "" && offset !== "";
    if (repeats && !placed) {
      return {
        start,
        end,
        error: "A * repeats this line, but no offset says how often. Dump again with -v.",
      };
    }
    const size = placed ? offsetValue(next.offset, radix) - offsetValue(offset, radix) : row.length;
    const padding = index === lines.length - 2 && rows[index + 1]?.length === 0 ? paddingOf(row) : 0;
    const fits = repeats
      ? size > 0 && size % row.length === 0
      : size <= row.length && size >= row.length - padding;
    if (!fits)
      return { start, end, error: "The next offset does not follow from this line: bytes are missing." };
    if (bytes.length + size > LIMITS.decoderPaste.value) return { start, end, error: TOO_LONG };
    for (let count = 0; count < size; count++) bytes.push(row[count % row.length] as WrittenByte);
  }
  return { notation, bytes };
}

function offsetValue(digits: string, radix: number): number {
  return [...digits].every((digit) => parseInt(digit, 16) < radix) ? parseInt(digits, radix) : NaN;
}

/** How many of a last row's bytes may be padding: the rest of a word, or the blanks that `hexdump -c` fills it with. */
function paddingOf(row: readonly WrittenByte[]): number {
  const last = row.at(-1);
  const blanks = row.length - 1 - row.findLastIndex(({ byte }) => byte !== 0x20);
  return Math.max(blanks, row.filter(({ start }) => start === last?.start).length - 1);
}
