/*
 * Which files are programs, for the editor, the Key Map, CALL and `pxm`. Applications name their programs and their
 * data files freely, so a file without one of our extensions is judged by its head, and never read whole.
 */
import { type ByteString, fromArray } from "./bytes";
import { parseProgram } from "./program";
import { isCompiled, readSource } from "./source-text";
import type { Line } from "./statements";

export const PROGRAM_EXTENSIONS: readonly string[] = [".pxprg", ".pvx", ".pvs", ".pvt", ".pvp", ".pvc"];

/** How much of a file's start is needed to judge it. */
export const HEAD_BYTES = 4096;

/**
 * A first line that settles it. VS Code applies this as the manifest's `firstLine`, with no flags and in every
 * workspace, so it claims only what prose, logs and data never look like.
 */
export const FIRST_LINE =
  /^\s*\d{1,5}\s+(?:!(?:\s|$)|(?:REM|rem)\b|(?:BEGIN|begin)\s*(?:[;!]|$)|(?:SETERR|SETESC|GOSUB|GOTO|PRECISION) \d|(?:PRINT|print|\?)\s*(?:'\w\w'|@\()|(?:OPEN|open)\s*\(\d+[,)]|(?:LET |let |DIM |dim )?%?[A-Za-z]\w*\$[=(])/;

/** Outside strings, these mark Business BASIC: a string variable, a hex string, a mnemonic that is printed. */
const IDIOM = /[a-z]\w*\$|\$(?:[\da-f]{2})*\$|(?:print|input|obtain|\?)[^']*(?:@\(|'\w\w',)/i;

/** Prose and logs hold these too, so they count only after a line number. */
const NUMBERED_IDIOM =
  /^\s*(?:!|rem\b|(?:print|call|run|perform|input)\s*["'(]|go(?:to|sub)\b|for\s+\w+\s*=)/i;

/** As LIST writes a line: a padded number, then a directive in upper case, alone or with more than words. */
const LISTED = /^0\d{3,4} [A-Z_]{2,}(?:\s*$| .*[=("])/;

/** Leaves room for a listing's page headers, and for the mistakes that a check is there to find. */
const LEAST_SHARE_OF_CODE = 2 / 3;

export type FileKind = "source" | "compiled" | "other";

export function hasProgramExtension(path: string): boolean {
  const lowerCase = path.toLowerCase();
  return PROGRAM_EXTENSIONS.some((extension) => lowerCase.endsWith(extension));
}

/** Whether a search passes over a file or folder of this name. */
export function isSkippedName(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** What a file is, by its first `HEAD_BYTES`. Any more are ignored. */
export function kindOfHead(head: Uint8Array | ByteString): FileKind {
  const start = head.slice(0, HEAD_BYTES);
  const bytes = typeof start === "string" ? start : fromArray(start);
  if (isCompiled(bytes)) return "compiled";
  const source = readSource(bytes);
  return "text" in source && looksLikeProgram(source.text) ? "source" : "other";
}

/** The same judgement for text that is already decoded. */
export function looksLikeProgram(text: string): boolean {
  const head = text.slice(0, HEAD_BYTES);
  const { lines } = parseProgram(head, "utf8");
  if (lines.length === 0) return false;
  if (FIRST_LINE.test(head.split(/[\r\n]/, 1)[0] ?? "")) return true;
  // A single line with no number may as well be a note about a program.
  if (lines.length === 1 && !lines[0]?.number) return false;
  const code = lines.filter(mayBeCode);
  return code.length >= lines.length * LEAST_SHARE_OF_CODE && code.some(isTelling);
}

function mayBeCode(line: Line): boolean {
  if (line.problems.length > 0) return line.number !== undefined && isTelling(line);
  // A directive that we only skim would take any sentence for its operands.
  return line.statements[0]?.kind !== "other" || !/[a-z]+ [a-z]+ [a-z]+ [a-z]+/i.test(codeOf(line));
}

/** Parsing cleanly is not enough: `1 Open the drawer` and `200 status=ok` do. */
function isTelling(line: Line): boolean {
  const { text, number, label, problems } = line;
  if (number && NUMBERED_IDIOM.test(text.slice(label ? label.end + 1 : number.end))) return true;
  return problems.length === 0 && (IDIOM.test(codeOf(line)) || LISTED.test(text));
}

function codeOf({ text, comment }: Line): string {
  return text.slice(0, comment?.start).replace(/"[^"]*"/g, '""');
}
