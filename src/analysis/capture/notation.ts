import { readDump } from "./dump";
import { looksLikeEscapes, readEscapes } from "./escapes";
import { looksLikeHex, readHex } from "./hex";
import type { Reading } from "./written-bytes";

/** A mnemonic in apostrophes, or a statement that prints. */
const SOURCE = /'[EFS]L'|^[ \t]*(?:\d{1,5}[ \t]+)?(?:\?|(?:print|input|obtain|let|for|dim|open)\b)/im;

/** Reads bytes written in any notation that we know; undefined when the text is none, and so may be source. */
export function readWrittenBytes(text: string): Reading | undefined {
  const dump = readDump(text);
  if (dump || SOURCE.test(text)) return dump;
  if (looksLikeEscapes(text)) return readEscapes(text);
  return looksLikeHex(text) ? readHex(text) : undefined;
}
