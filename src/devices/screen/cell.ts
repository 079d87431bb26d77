import type { Decode } from "../device";

/** One of the sixteen ANSI colours, or an exact one. */
export type Colour = number | { readonly red: number; readonly green: number; readonly blue: number };

export interface Style {
  readonly foreground?: Colour;
  readonly background?: Colour;
  readonly reverse: boolean;
  readonly underline: boolean;
  readonly blink: boolean;
  /** Background text, from 'SB'. 'CF' leaves it. */
  readonly dim: boolean;
}

export interface Cell {
  /** Below 256, a byte in the code page. Otherwise a Unicode line or control picture. Never an ASCII control. */
  readonly code: number;
  readonly style: Style;
}

export const PLAIN: Style = { reverse: false, underline: false, blink: false, dim: false };
export const BLANK: Cell = { code: 0x20, style: PLAIN };

const CONTROL_PICTURES = 0x2400;
const DELETE_PICTURE = 0x2421;

/** A control byte with no effect shows as its picture, such as ␛, and so is neither hidden nor obeyed. */
export function visibleCode(byte: number): number {
  if (byte < 0x20) return CONTROL_PICTURES + byte;
  return byte === 0x7f ? DELETE_PICTURE : byte;
}

export function glyphOf({ code }: Pick<Cell, "code">, decode: Decode): string {
  if (code < 0x80 || code > 0xff) return String.fromCharCode(code);
  // Latin-1 and Windows-1252 map some high bytes to C1 controls, which a real terminal would obey.
  return decode(String.fromCharCode(code)).replace(/[\x80-\x9f]/, "\ufffd");
}

export function rowText(row: readonly Cell[], decode: Decode): string {
  let end = row.length;
  while (row[end - 1]?.code === BLANK.code) end--;
  return row
    .slice(0, end)
    .map((cell) => glyphOf(cell, decode))
    .join("");
}

export function sameStyle(a: Style, b: Style): boolean {
  return (
    a === b ||
    (a.reverse === b.reverse &&
      a.underline === b.underline &&
      a.blink === b.blink &&
      a.dim === b.dim &&
      sameColour(a.foreground, b.foreground) &&
      sameColour(a.background, b.background))
  );
}

function sameColour(a: Colour | undefined, b: Colour | undefined): boolean {
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  return a.red === b.red && a.green === b.green && a.blue === b.blue;
}
