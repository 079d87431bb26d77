import { type Reading, tokensOf, type WrittenByte } from "./written-bytes";

const PIECE = /(?:M-(?=[ -~]))?(?:\^[?-_]|\r\n|[^])/g;

/** An escape in front of a mnemonic's letters, or with no mnemonic, an operation and a control character. */
export function looksLikeCarets(text: string): boolean {
  return /\^\[[A-Z]{2}|^\d(?:\^[@-_]|M-)/.test(text) && !/'[EFS]L'/.test(text);
}

/** What `cat -v` shows: `^[FL2^B^AM-^H`. With `-A` or `-E`, a `$` also marks each line's end. */
export function readCarets(text: string): Reading {
  const lines = text.split(/\r?\n/).slice(0, -1);
  const marksEnds = lines.length > 0 && lines.every((line) => line.endsWith("$"));
  // A last line break is as likely the paste's as the file's, and a load one byte short would swallow it.
  const body = marksEnds ? text : text.replace(/\r?\n$/, "");
  const bytes: WrittenByte[] = [];
  for (const { text: piece, start, end } of tokensOf(body, PIECE)) {
    if (marksEnds && piece === "$" && /[\r\n]/.test(body.charAt(end))) continue;
    if (piece > "~") return { start, end, error: `${piece} is not ASCII, so cat -v did not write it.` };
    const isHigh = piece.length > 2 && piece.startsWith("M-");
    const low = isHigh ? piece.slice(2) : piece;
    const byte = low === "\r\n" ? 0x0a : low.length === 2 ? low.charCodeAt(1) ^ 0x40 : low.charCodeAt(0);
    bytes.push({ start, end, byte: isHigh ? byte | 0x80 : byte });
  }
  const remarks = [
    "cat -v shows text such as ^A or M-a just as it shows a byte. Each was read as the byte; xxd leaves no doubt.",
  ];
  if (marksEnds) remarks.push("The $ at each line's end was taken for the mark of cat -A.");
  else if (body !== text) remarks.push("The last line break was not read as a byte.");
  return { notation: "the output of cat -v", bytes, remarks };
}
