/* Tells the rows of a dump from what surrounds them: headers, a shell's lines, the summary of a packet. */
import { BITS, type Columns, HEX_BYTES, HEX_IN_ORDER, HEX_REVERSED, OD_COLUMNS } from "./dump-columns";
import { type Channel, channelNamedBy } from "./channels";
import { type Token, tokensOf } from "./written-bytes";

export interface Row extends Token {
  /** Its digits, whose radix only the next row shows. Empty in a dump with no offsets. */
  readonly offset: string;
  readonly body: Token;
  /** A `*` follows: the row repeats up to the next offset. */
  repeats: boolean;
}

/** Rows whose offsets must count up. A packet or a system call starts a new block. */
export interface Block {
  readonly rows: Row[];
  readonly channel?: Channel;
}

/** What the look of its offsets tells about a dump. */
export interface Layout {
  readonly formats: readonly Columns[];
  readonly radixes: readonly number[];
  /** No hex data looks like them: they have a colon, or an odd number of digits. */
  readonly isMarked?: boolean;
}

interface Candidate extends Row {
  readonly indent: string;
  /** The offset with each digit as `0`: rows of one dump share it. */
  readonly shape: string;
}

const OFFSET = /^([\s|]*)((?:0x)?([0-9a-f]{4,16})(?::|h:?)?)(?!\S)/i;

/** Undefined when no line is a row with an offset. */
export function findRows(text: string): { blocks: Block[]; layout: Layout } | undefined {
  const lines = tokensOf(text, /[^\r\n]+/g).filter((line) => line.text.trim() !== "");
  const candidates = lines.map(candidateOf);
  const filled = candidates.filter(
    (one): one is Candidate => one !== undefined && one.body.text.trim() !== "",
  );
  const first =
    filled.find((one) => one.offset.startsWith("0") && isReadable(one)) ??
    filled.find(isReadable) ??
    filled.find(({ shape }) => /^0{7}$|^0{8}:$/.test(shape));
  if (!first) return undefined;

  const alike = candidates.map((one) => (one?.shape === first.shape ? one : undefined));
  const sound = alike.map((one) => one !== undefined && (one === first || isReadable(one)));
  // A damaged row must be reported, and not passed over as a header.
  const rows = alike.map((one, index) =>
    sound[index] || sound[index - 1] || sound[index + 1] ? one : undefined,
  );
  return { blocks: blocksOf(lines, rows), layout: layoutOf(first.shape) };
}

/** Every line as a row, for a dump with no offsets. */
export function bareRows(text: string): Row[] {
  const rows: Row[] = [];
  for (const line of tokensOf(text, /[^\r\n]+/g)) {
    const previous = rows.at(-1);
    if (previous && line.text.trim() === "*") previous.repeats = true;
    else if (line.text.trim() !== "") rows.push({ ...line, offset: "", body: line, repeats: false });
  }
  return rows;
}

function candidateOf(line: Token): Candidate | undefined {
  const [lead, indent = "", written = "", offset = ""] = OFFSET.exec(line.text) ?? [];
  if (lead === undefined) return undefined;
  const body = { text: line.text.slice(lead.length), start: line.start + lead.length, end: line.end };
  return { ...line, indent, offset, shape: written.replace(/[0-9a-f]/gi, "0"), body, repeats: false };
}

function isReadable({ shape, body }: Candidate): boolean {
  return layoutOf(shape).formats.some(({ read }) => read(body));
}

function layoutOf(shape: string): Layout {
  const isMarked = !/^(?:00|0x)(?:00)+$/.test(shape);
  // `od` and `hexdump` write the machine's words. Only they count in octal, and then with seven digits.
  if (/^0{6,7}$/.test(shape))
    return { formats: OD_COLUMNS, radixes: shape.length === 7 ? [8, 16, 10] : [16], isMarked };
  return { formats: [HEX_BYTES, HEX_IN_ORDER, HEX_REVERSED, BITS], radixes: [16, 10], isMarked };
}

function blocksOf(lines: readonly Token[], rows: readonly (Candidate | undefined)[]): Block[] {
  const blocks: Block[] = [];
  // Wireshark's Follow Stream indents the other direction, and each has offsets of its own.
  const current = new Map<string, Block>();
  const [first, second] = rows.filter((row) => row !== undefined);
  let channel: Channel | undefined;
  let previous: Row | undefined;
  lines.forEach((line, index) => {
    const row = rows[index];
    if (!row) {
      if (previous && line.text.trim() === "*") previous.repeats = true;
      else channel = channelNamedBy(line.text) ?? channel;
      return;
    }
    // Copying often drops the first line's indent.
    const { indent } = row === first && second && !isZero(second.offset) ? second : row;
    const key = `${channel?.name}/${indent}`;
    let block = current.get(key);
    if (!block || isZero(row.offset)) {
      current.set(key, (block = { rows: [], channel }));
      blocks.push(block);
    }
    block.rows.push((previous = row));
  });
  return blocks;
}

function isZero(digits: string): boolean {
  return /^0+$/.test(digits);
}
