import type { ByteString } from "../../language/bytes";
import type { Decode } from "../device";
import { glyphOf, visibleCode } from "../screen/cell";

/** More strikes than this on one spot are a blot anyway. */
const MOST_PASSES = 8;

/** Adds text to a line's passes. With `replace`, as in parallel mode, it takes the place of what was there. */
export function strike(passes: ByteString[], column: number, text: ByteString, replace: boolean): void {
  const end = column + text.length;
  const isClear = (pass: ByteString): boolean => !/[^ ]/.test(pass.slice(column, end));
  if (replace) {
    passes.forEach((pass, index) => (passes[index] = splice(pass, column, " ".repeat(text.length))));
  }
  const index = passes.findLastIndex((pass) => !isClear(pass)) + 1;
  passes[index] = splice(passes[index] ?? "", column, text);
  if (passes.length > MOST_PASSES) passes.splice(0, 2, legible(passes.slice(0, 2)));
}

/** `join` gives a flat string; concatenation would keep a node for each PRINT item alive. */
function splice(pass: ByteString, column: number, text: ByteString): ByteString {
  return [pass.slice(0, column).padEnd(column), text, pass.slice(column + text.length)].join("");
}

/** In each column the last character struck, except that an underscore never hides another character. */
export function legible(passes: readonly ByteString[]): ByteString {
  const columns = [...(passes[0] ?? "")];
  for (const pass of passes.slice(1)) {
    [...pass].forEach((character, column) => {
      const beneath = columns[column] ?? " ";
      columns[column] = character === " " || (character === "_" && beneath !== " ") ? beneath : character;
    });
  }
  return columns.join("");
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
export interface Run {
  readonly column: number;
  text: string;
  readonly bold: boolean;
  readonly underline: boolean;
}

export interface InkedLine {
  /** The legible text, from column 0 on. */
  readonly runs: readonly Run[];
  /** The other characters that were struck in the same columns, as whole lines. */
  readonly beneath: readonly string[];
}

/** How a line looks, for the Paper view and the PDF. */
export function inkedLine(passes: readonly ByteString[], decode: Decode): InkedLine {
  const top = legible(passes);
  const runs: Run[] = [];
  [...visibleText(top, decode)].forEach((glyph, column) => {
    const struck = passes.map((pass) => pass[column]);
    const bold = glyph !== " " && struck.filter((character) => character === top[column]).length > 1;
    const underline = glyph !== "_" && struck.includes("_");
    const last = runs.at(-1);
    if (last?.bold === bold && last.underline === underline) last.text += glyph;
    else runs.push({ column, text: glyph, bold, underline });
  });
  const beneath = passes.map((pass) =>
    pass.replace(/[^ ]/g, (character, column: number) =>
      character === top[column] || character === "_" ? " " : character,
    ),
  );
  return { runs, beneath: beneath.map((pass) => visibleText(pass, decode)).filter(Boolean) };
}
