import { type Reading, tokensOf, type WrittenByte } from "./written-bytes";

const LINE_BREAK = /\r\n?|\n/;
const PIECE = /\r\n|(?:M-(?=[ -~]))?(?:\^[?-_]|[^])/g;
const MARKED_PIECE = new RegExp(String.raw`\$[ \t]*(?:\r\n?|\n)|${PIECE.source}`, "g");

/** An escape in front of a mnemonic's letters, or with no mnemonic, an operation and a control character. */
export function looksLikeCarets(text: string): boolean {
  return /\^\[[A-Z]{2}|^\d(?:\^[@-_]|M-)/.test(text) && !/'[EFS]L'/.test(text);
}

/** What `cat -v` shows: `^[FL2^B^AM-^H`. With `-A` or `-E`, a `$` also marks each line's end. */
export function readCarets(text: string): Reading {
  const lines = text
    .split(LINE_BREAK)
    .slice(0, -1)
    .filter((line) => line.trim() !== "");
  const marksEnds = lines.length > 0 && lines.every((line) => line.trimEnd().endsWith("$"));
  // A last line break is as likely the paste's as the file's, and a load one byte short would swallow it.
  const body = marksEnds ? text : text.replace(/(?:\r\n?|\n)$/, "");
  const bytes: WrittenByte[] = [];
  for (const { text: piece, start, end } of tokensOf(body, marksEnds ? MARKED_PIECE : PIECE)) {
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
  else if (body !== text) remarks.push("The last line break was not read as a byte.");
  return { notation: "the output of cat -v", bytes, remarks };
}
