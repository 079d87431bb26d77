import { shift } from "../../language/span";
import { looksLikeCarets, readCarets } from "./carets";
import { readDump } from "./dump";
import { looksLikeEscapes, readEscapes } from "./escapes";
import { looksLikeHex, readHex } from "./hex";
import { readTrace } from "./strace";
import type { Reading } from "./written-bytes";

/** A mnemonic in apostrophes, or a statement that prints. */
const SOURCE = /'[EFS]L'|^[ \t]*(?:\d{1,5}[ \t]+)?(?:\?|(?:print|input|obtain|let|for|dim|open)\b)/im;

/** Of a Unix shell, cmd or PowerShell. */
const PROMPT = String.raw`(?:(?:\[?[\w.-]+@[^\r\n$#%]{1,200})?[$#%]|(?:PS )?[A-Z]:\\[^\r\n>]{0,260}>|PS [^\r\n>]{0,260}>)`;
const COMMAND_LINE = new RegExp(String.raw`^\s*${PROMPT}(?: |(?<=>))[A-Za-z./][^\r\n]*\r?\n`);
const LAST_PROMPT = new RegExp(String.raw`(?<=\n)${PROMPT}\s*$`);

/** Reads bytes written in any notation that we know; undefined when the text is none, and so may be source. */
export function readWrittenBytes(text: string): Reading | undefined {
  const start = COMMAND_LINE.exec(text)?.[0].length ?? 0;
  if (start === 0) return readOutput(text);
  const reading = readOutput(text.slice(start).replace(LAST_PROMPT, ""));
  if (!reading) return undefined;
  return "error" in reading
    ? { ...reading, ...shift(reading, start) }
    : { ...reading, bytes: reading.bytes.map((byte) => ({ ...byte, ...shift(byte, start) })) };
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
