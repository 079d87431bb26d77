import { LIMITS, limitMessage } from "../../language/limits";
import { isNamedCharacterDump, OD_COLUMNS, XXD_COLUMNS, type Columns } from "./dump-columns";
import { tokensOf, type Reading, type Token, type Unreadable, type WrittenByte } from "./written-bytes";

interface DumpLine extends Token {
  /** Its digits; the radix depends on the tool. Empty under `od -An`. */
  readonly offset: string;
  readonly body: Token;
  /** A `*` follows: the line repeats up to the next offset. */
  repeats: boolean;
}

const XXD_START = /^\s*[0-9a-f]{4,16}: [ 0-9a-f]/i;
/** Seven digits cannot be hex bytes. Six or eight could be, so they need a text column or a closing offset. */
const OD_START =
  /^\s*(?:[0-9a-f]{7}[ \t]+\S|[0-9a-f]{6}(?:[0-9a-f]{2})? (?:[^\n]* [|>]|[^]*\n0[0-9a-f]{5,7}\s*$))/i;
/** `od -An` with octal words, octal bytes or characters; with hex bytes it is plain hex. */
const OD_WITHOUT_OFFSETS =
  /^[\r\n]*(?:(?: [01][0-7]{5}){2,}\r?(?:\n|$)|(?: (?:[0-3][0-7]{2}| \\[0a-z]| {2}.))* 033)/;

const TOO_LONG = `${limitMessage("decoderPaste")}, repeated lines included. Decode the file itself.`;

/** Reads the output of `xxd`, `hexdump` or `od`; undefined for any other text. */
export function readDump(text: string): Reading | undefined {
  if (XXD_START.test(text)) return readLines(linesOf(text, /^\s*([0-9a-f]+):/i), XXD_COLUMNS, [16, 10]);
  if (OD_START.test(text))
    return readLines(linesOf(text, /^\s*([0-9a-f]{6,})(?!\S)/i), OD_COLUMNS, [8, 16, 10]);
  return OD_WITHOUT_OFFSETS.test(text) ? readLines(linesOf(text, /^()/), OD_COLUMNS, [10]) : undefined;
}

function linesOf(text: string, offsetPattern: RegExp): DumpLine[] {
  const lines: DumpLine[] = [];
  for (const line of tokensOf(text, /[^\r\n]+/g)) {
    const previous = lines.at(-1);
    const [prefix = "", offset] = offsetPattern.exec(line.text) ?? [];
    const body = { text: line.text.slice(prefix.length), start: line.start + prefix.length, end: line.end };
    if (previous && line.text.trim() === "*") previous.repeats = true;
    // An indented line with no offset shows the line before it in a second format.
    else if (line.text.trim() && (offset !== undefined || /^\S/.test(line.text))) {
      lines.push({ ...line, offset: offset ?? "", body, repeats: false });
    }
  }
  return lines;
}

function readLines(
  lines: readonly DumpLine[],
  formats: readonly Columns[],
  radixes: readonly number[],
): Reading {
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
        error: "This line of the dump cannot be read: its bytes are cut off or do not match its text.",
      };
}

/** Checks the rows against the offsets, which also expand a `*` and cut the padding off a last word. */
function join(
  notation: string,
  lines: readonly DumpLine[],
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

/** How many bytes of a row's last word may be padding. */
function paddingOf(row: readonly WrittenByte[]): number {
  const last = row.at(-1);
  return row.filter(({ start }) => start === last?.start).length - 1;
}
