import { shift, type Span } from "../../language/span";
import { looksLikeCarets, readCarets } from "./carets";
import { readDump } from "./dump";
import { looksLikeEscapes, readEscapes } from "./escapes";
import { looksLikeHex, readHex } from "./hex";
import { readTrace } from "./strace";
import { type Reading, tokensOf } from "./written-bytes";

/** A mnemonic in apostrophes, or a statement that prints. */
const SOURCE = /'[EFS]L'|^[ \t]*(?:\d{1,5}[ \t]+)?(?:\?|(?:print|input|obtain|let|for|dim|open)\b)/im;

/** Of a Unix shell, cmd or PowerShell. */
const PROMPT = String.raw`(?:(?:\[?[\w.-]+@[^\r\n$#%]{1,200})?[$#%]|(?:PS )?[A-Z]:\\[^\r\n>]{0,260}>|PS [^\r\n>]{0,260}>)`;
const COMMAND_LINE = new RegExp(String.raw`^\s*${PROMPT}(?: |(?<=>))[A-Za-z./][^\r\n]*\r?\n`);
const LAST_PROMPT = new RegExp(String.raw`(?<=\n)${PROMPT}\s*$`);

const COLOUR_OR_CHARACTER = /\x1b\[[\d;]*m|[^]/g;

/** Reads bytes written in any notation that we know; undefined when the text is none, and so may be source. */
export function readWrittenBytes(text: string): Reading | undefined {
  const coloured = readColouredDump(text);
  if (coloured) return coloured;
  const start = COMMAND_LINE.exec(text)?.[0].length ?? 0;
  if (start === 0) return readOutput(text);
  const reading = readOutput(text.slice(start).replace(LAST_PROMPT, ""));
  return reading && relocated(reading, (span) => shift(span, start));
}

/** A terminal's log keeps the colours that xxd and hexdump give their bytes. */
function readColouredDump(text: string): Reading | undefined {
  if (!text.includes("\x1b[")) return undefined;
  const kept = tokensOf(text, COLOUR_OR_CHARACTER).filter((token) => token.text.length === 1);
  const reading = readDump(kept.map((token) => token.text).join(""));
  const original = ({ start, end }: Span): Span => ({
    start: kept[start]?.start ?? 0,
    end: kept[end - 1]?.end ?? 0,
  });
  return reading && relocated(reading, original);
}

function relocated(reading: Reading, move: (span: Span) => Span): Reading {
  return "error" in reading
    ? { ...reading, ...move(reading) }
    : { ...reading, bytes: reading.bytes.map((byte) => ({ ...byte, ...move(byte) })) };
}

function readOutput(text: string): Reading | undefined {
  // Mail and web pages keep a dump's columns with no-break spaces.
  const listed = readDump(text.replaceAll("\xa0", " ")) ?? readTrace(text);
  if (listed) return listed;
  if (looksLikeCarets(text)) return readCarets(text);
  if (SOURCE.test(text)) return undefined;
  if (looksLikeEscapes(text)) return readEscapes(text);
  return looksLikeHex(text) ? readHex(text) : undefined;
}
