import type { ByteString } from "../language/bytes";
import type { Program } from "../language/program";
import { countWhile } from "../language/search";
import { applyEdits, type Edit } from "./edits";

const MARKS: Readonly<Record<string, ByteString>> = {
  utf8bom: "\xef\xbb\xbf",
  utf16le: "\xff\xfe",
  utf16be: "\xfe\xff",
};

const NOT_ASCII = /[^\0-\x7f]+/g;

/**
 * Makes edits in the bytes that a program was read from, so that all the others stay, even those that its encoding
 * cannot read. The edits must add only ASCII, and start and end beside ASCII.
 */
export function applyToBytes(
  content: ByteString,
  { text, encoding }: Program,
  edits: readonly Edit[],
): ByteString {
  const mark = MARKS[encoding] ?? "";
  const head = content.startsWith(mark) ? mark : "";
  const bytes = content.slice(head.length);
  const isWide = encoding.startsWith("utf16");
  const offsetOf = isWide ? (offset: number) => offset * 2 : offsetsByRuns(text, bytes);
  const encoded = (ascii: string): ByteString =>
    isWide ? ascii.replace(/[^]/g, encoding === "utf16le" ? "$&\0" : "\0$&") : ascii;
  const moved = edits.map((edit) => ({
    start: offsetOf(edit.start),
    end: offsetOf(edit.end),
    text: encoded(edit.text),
  }));
  return head + applyEdits(bytes, moved);
}

/** ASCII is the same in both, so each run of other characters stands for one run of other bytes. */
function offsetsByRuns(text: string, bytes: ByteString): (offset: number) => number {
  const endsOfRuns = (whole: string): number[] =>
    Array.from(whole.matchAll(NOT_ASCII), ({ 0: run, index }) => index + run.length);
  const [inText, inBytes] = [endsOfRuns(text), endsOfRuns(bytes)];
  return (offset) => {
    const run = countWhile(inText.length, (index) => (inText[index] ?? 0) <= offset) - 1;
    return offset + (inBytes[run] ?? 0) - (inText[run] ?? 0);
  };
}
