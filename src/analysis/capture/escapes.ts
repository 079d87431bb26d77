import { type Chunk, joinChunks } from "./channels";
import { LETTER_ESCAPES, tokensOf, type Reading, type WrittenByte } from "./written-bytes";

const PIECE = /\\(?:x[0-9a-f]{2}|u00[0-9a-f]{2}|[0-3][0-7]{2}|[0-7]{1,2}|[^])?|[^\r\n]/giu;

const NOTATION = "a string with escapes";

/** An apostrophe inside a word starts none. */
const STRING = /(?<!\w)b?(["'])((?:\\.|(?!\1)[^\\\r\n])*)\1/g;

export function looksLikeEscapes(text: string): boolean {
  return /\\(?:x[0-9a-f]|u00|[0-3][0-7]{2}|e[FES]L)|\x1b/i.test(text);
}

/** A string as C, Python, JavaScript or a shell writes it, with or without its quotes: `\x1bFL2\002`. */
export function readEscapes(text: string): Reading {
  // In a command, in code or in a trace, the quotes and what surrounds them are no data.
  if (!/[\\\x1b"']/.test(text.replace(STRING, ""))) return readStrings(text);
  const trimmed = text.trim();
  const opening = /^[b$]?(["'])/.exec(trimmed);
  const quoted = opening && trimmed.length > opening[0].length && trimmed.endsWith(opening[1] ?? "");
  const body = quoted ? trimmed.slice(opening[0].length, -1) : text;
  return readEscapedString(body, quoted ? text.indexOf(trimmed) + opening[0].length : 0);
}

function readStrings(text: string): Reading {
  const chunks: Chunk[] = [];
  for (const { 0: whole, 2: body = "", index } of text.matchAll(STRING)) {
    if (!/[\\\x1b]/.test(body)) continue;
    const reading = readEscapedString(body, index + whole.length - body.length - 1);
    if ("error" in reading) return reading;
    chunks.push({ bytes: reading.bytes });
  }
  return joinChunks(NOTATION, chunks);
}

/** What stands between the quotes, placed as if it began at `offset`. */
export function readEscapedString(body: string, offset: number): Reading {
  const bytes: WrittenByte[] = [];
  for (const { text: piece, start, end } of tokensOf(body, PIECE, offset)) {
    const byte = byteOf(piece);
    if (byte === undefined) {
      const error = piece.startsWith("\\")
        ? `${piece} is not a whole escape. Write a byte as \\x and two hex digits.`
        : `${piece} is not ASCII, so its bytes depend on an encoding. Write them as \\x escapes.`;
      return { start, end, error };
    }
    bytes.push({ start, end, byte });
  }
  return { notation: NOTATION, bytes };
}

function byteOf(piece: string): number | undefined {
  if (!piece.startsWith("\\")) return piece.charCodeAt(0) < 0x80 ? piece.charCodeAt(0) : undefined;
  const escape = piece.slice(1);
  if (/^[xu]./i.test(escape)) return parseInt(escape.slice(1), 16);
  if (/^[0-7]/.test(escape)) return parseInt(escape, 8);
  return /^[\\"']$/.test(escape) ? escape.charCodeAt(0) : LETTER_ESCAPES[escape];
}
