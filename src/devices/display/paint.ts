import { glyphOf, sameStyle, type Cell, type Colour, type Style } from "../screen/cell";
import type { Decode } from "../device";
import type { PaintedRow } from "./live-region";

const TONES = { strong: "1", muted: "2", error: "1;31", warning: "33", value: "1;36", inverse: "7" } as const;

export type Tone = keyof typeof TONES;

/** A line that the console says, as opposed to one that a program prints. */
export type Note = readonly (string | { readonly text: string; readonly tone: Tone })[];

/** `lines` is a pipe or a dumb terminal, which gets no escape sequences at all. */
export type Capability = "lines" | "monochrome" | "colour";

const RESET = "\x1b[0m";

/** Controls, and the marks that reorder or break the text around them. */
const ACTIVE = /[\0-\x1f\x7f-\x9f\xad\u2028-\u202e\u2066-\u2069]/g;

/** Text that a terminal shows and never obeys, with one character for each of the original's. */
export function harmless(text: string): string {
  return text.replace(ACTIVE, (character) => {
    if (character === "\t") return " ";
    if (character === "\xad") return "-";
    return character < " " ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : "\ufffd";
  });
}

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Emoji_Presentation}]/u;

/** The columns that a terminal gives to text. Close enough to place a cursor; terminals themselves differ. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character < "\u0300") width++;
    else if (!ZERO_WIDTH.test(character)) width += DOUBLE_WIDTH.test(character) ? 2 : 1;
  }
  return width;
}

export function paintNote(note: Note, capability: Capability): string {
  return note
    .map((part) => {
      if (typeof part === "string") return harmless(part);
      return capability === "colour"
        ? `\x1b[${TONES[part.tone]}m${harmless(part.text)}${RESET}`
        : harmless(part.text);
    })
    .join("");
}

/** The cells up to the last one that shows anything. */
export function usedWidth(cells: readonly Cell[]): number {
  const shows = ({ code, style }: Cell): boolean =>
    code !== 0x20 || style.reverse || style.underline || style.background !== undefined;
  return cells.findLastIndex(shows) + 1;
}

export function paintCells(cells: readonly Cell[], decode: Decode, capability: Capability): PaintedRow {
  const width = usedWidth(cells);
  let output = "";
  let inForce = RESET;
  let previous: Style | undefined;
  for (const cell of cells.slice(0, width)) {
    if (!previous || !sameStyle(previous, cell.style)) {
      const wanted = capability === "lines" ? RESET : selectStyle(cell.style, capability === "colour");
      if (wanted !== inForce) output += inForce = wanted;
      previous = cell.style;
    }
    const plain = cell.code >= 0x20 && cell.code < 0x7f;
    output += plain ? String.fromCharCode(cell.code) : harmless(glyphOf(cell, decode));
  }
  return { output: inForce === RESET ? output : output + RESET, width };
}

function selectStyle(style: Style, coloured: boolean): string {
  const parameters = [
    // Terminals dim only the letters of reverse text, which leaves them unreadable.
    style.dim && !style.reverse && "2",
    style.underline && "4",
    style.blink && "5",
    style.reverse && "7",
    coloured && selectColour(style.foreground, 30),
    coloured && selectColour(style.background, 40),
  ];
  return `\x1b[${["0", ...parameters.filter(Boolean)].join(";")}m`;
}

function selectColour(colour: Colour | undefined, base: 30 | 40): string {
  if (colour === undefined) return "";
  if (typeof colour === "number") return String(colour < 8 ? base + colour : base + 60 + colour - 8);
  return `${base + 8};2;${colour.red};${colour.green};${colour.blue}`;
}
