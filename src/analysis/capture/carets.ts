import { type Reading, tokensOf, type WrittenByte } from "./written-bytes";

const LINE_BREAK = /\r\n?|\n/;
const PIECE = /\r\n|(?:M-(?=[ -~]))?(?:\^[?-_]|[^])/gu;
const MARKED_PIECE = new RegExp(String.raw`\$[ \t]*(?:\r\n?|\n)|${PIECE.source}`, "gu");
const LINE_NUMBER = /^ *\d+\t/gm;

/** An escape in front of a mnemonic's letters, or with no mnemonic, an operation and a control character. */
export function looksLikeCarets(text: string): boolean {
  return /\^\[[A-Z]{2}|^\d(?:\^[@-_]|M-)/.test(text) && !/'[EFS]L'/.test(text);
}

/** What `cat -v` shows: `^[FL2^B^AM-^H`. With `-A` or `-E`, a `$` marks each line's end; `-n` numbers them. */
export function readCarets(text: string): Reading {
  const lines = text.split(LINE_BREAK);
  const ended = lines.slice(0, -1).filter((line) => line.trim() !== "");
  const marksEnds = ended.length > 0 && ended.every((line) => line.trimEnd().endsWith("$"));
  // The last line breaks are as likely the paste's as the file's, and a short load would swallow them.
  const lastWord = text.trimEnd().length;
  const body = marksEnds ? text : text.slice(0, lastWord) + text.slice(lastWord).split(LINE_BREAK)[0];
  const numbers = tokensOf(body, LINE_NUMBER);
  const isNumbered = numbers.length === lines.filter((line) => line.trim() !== "").length;
  const numberEnds = new Map(isNumbered ? numbers.map(({ start, end }) => [start, end]) : []);
  let numberEnd = 0;
  const bytes: WrittenByte[] = [];
  for (const { text: piece, start, end } of tokensOf(body, marksEnds ? MARKED_PIECE : PIECE)) {
    if (start < (numberEnd = numberEnds.get(start) ?? numberEnd)) continue;
    if (LINE_BREAK.test(piece)) {
      // Where each line feed is marked, a line break with no mark is the paste's.
      if (!marksEnds || piece.startsWith("$")) bytes.push({ start, end, byte: 0x0a });
      continue;
    }
    if (piece > "~") return { start, end, error: `${piece} is not ASCII, so cat -v did not write it.` };
    const isHigh = piece.length > 2 && piece.startsWith("M-");
    const low = isHigh ? piece.slice(2) : piece;
    const byte = low.length === 2 ? low.charCodeAt(1) ^ 0x40 : low.charCodeAt(0);
    bytes.push({ start, end, byte: isHigh ? byte | 0x80 : byte });
  }
  const remarks = [
    "cat -v shows text such as ^A or M-a just as it shows a byte. Each was read as the byte; xxd leaves no doubt.",
  ];
  if (marksEnds) remarks.push("The $ at each line's end was taken for the mark of cat -A.");
  else if (body !== text)
    remarks.push("The last line break was not read as a byte, nor any blank line after it.");
  return { notation: "the output of cat -v", bytes, remarks };
}
