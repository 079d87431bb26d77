import type { ByteString } from "../../language/bytes";
import type { Decode } from "../device";
import { glyphOf, visibleCode } from "../screen/cell";

/** More strikes than this on one spot are a blot anyway. */
const MOST_PASSES = 8;

/** What 'BU' strikes under each character. It is not a byte, so that an underlined blank is still a blank. */
export const UNDERLINE = "\u0100";

/** Adds text to a line's passes. With `replace`, as in parallel mode, it takes the place of what was there. */
export function strike(passes: ByteString[], column: number, text: ByteString, replace: boolean): void {
  const [only = ""] = passes;
  if (passes.length < 2 && column >= only.length) return void (passes[0] = splice(only, column, text));
  const end = column + text.length;
  const isClear = (pass: ByteString): boolean => !/[^ ]/.test(pass.slice(column, end));
  if (replace) {
    passes.forEach((pass, index) => (passes[index] = splice(pass, column, " ".repeat(text.length))));
  }
  const index = passes.findLastIndex((pass) => !isClear(pass)) + 1;
  passes[index] = splice(passes[index] ?? "", column, text);
  if (passes.length > MOST_PASSES) passes.splice(0, 2, merge(passes[0] ?? "", passes[1] ?? ""));
}

/** `join` gives a flat string; concatenation would keep a node for each PRINT item alive. */
function splice(pass: ByteString, column: number, text: ByteString): ByteString {
  return [pass.slice(0, column).padEnd(column), text, pass.slice(column + text.length)].join("");
}

/** In each column the last character struck, except that an underscore never hides another character. */
export function legible(passes: readonly ByteString[]): ByteString {
  return passes.reduce(merge, "").replaceAll(UNDERLINE, " ");
}

function merge(first: ByteString, second: ByteString): ByteString {
  if (first === "") return second;
  const columns = [...first.padEnd(second.length)];
  [...second].forEach((character, column) => {
    if (prominence(character) >= prominence(columns[column] ?? " ")) columns[column] = character;
  });
  return columns.join("");
}

function prominence(character: string): number {
  return character === " " ? 0 : character === UNDERLINE ? 1 : character === "_" ? 2 : 3;
}

/** Bytes as text that is safe to show: one character for each, and no controls. Trailing blanks are dropped. */
export function visibleText(bytes: ByteString, decode: Decode): string {
  let end = bytes.length;
  while (bytes[end - 1] === " ") end--;
  return bytes
    .slice(0, end)
    .replace(/[^ -~]/g, (byte) => glyphOf({ code: visibleCode(byte.charCodeAt(0)) }, decode));
}

/** Neighbouring columns that look alike. */
export interface InkRun {
  readonly column: number;
  text: string;
  readonly bold: boolean;
  readonly underline: boolean;
}

export interface InkedLine {
  /** The legible text, from column 0 on. */
  readonly runs: readonly InkRun[];
  /** The other characters that were struck in the same columns, as whole lines. */
  readonly beneath: readonly string[];
}

/** How a line looks, for the Paper view and the PDF. */
export function inkedLine(passes: readonly ByteString[], decode: Decode): InkedLine {
  const top = legible(passes);
  const text = visibleText(top, decode);
  if (passes.length < 2 && top === (passes[0] ?? "")) {
    return { runs: text ? [{ column: 0, text, bold: false, underline: false }] : [], beneath: [] };
  }
  const runs: InkRun[] = [];
  // Underscores between overprinted words are part of the same underline.
  [...text.padEnd(top.length)].forEach((shown, column) => {
    const struck = passes.map((pass) => pass[column]);
    const glyph = shown === "_" ? " " : shown;
    const bold = glyph !== " " && struck.filter((character) => character === top[column]).length > 1;
    const underline = struck.includes("_") || struck.includes(UNDERLINE);
    const last = runs.at(-1);
    if (last?.bold === bold && last.underline === underline) last.text += glyph;
    else runs.push({ column, text: glyph, bold, underline });
  });
  const beneath = passes.map((pass) =>
    pass.replace(/[^ ]/g, (character, column: number) =>
      character === top[column] || character === "_" || character === UNDERLINE ? " " : character,
    ),
  );
  return { runs, beneath: beneath.map((pass) => visibleText(pass, decode)).filter(Boolean) };
}
