import { UnsupportedError } from "../../language/errors";
import { COLOUR_CODES, COLOUR_NAMES } from "../../language/mnemonics";
import type { Action } from "../actions";
import type { Arguments } from "../arguments";
import { PLAIN, type Colour, type Style } from "../screen/cell";
import type { TerminalChannel } from "./terminal-channel";

type TerminalAction = Action<TerminalChannel>;

/** ANSI's number for each of PxPlus's sixteen colours, which have the light ones first. */
const ANSI_COLOURS = [0, 9, 10, 11, 12, 13, 14, 15, 8, 1, 2, 3, 4, 5, 6, 7];

const GREYS = new Map([
  ["DARKGRAY", 8],
  ["LIGHTGRAY", 15],
  ["GRAY", 15],
]);

const UNCHANGED_COLOUR = 0xff;

const styles =
  (change: Partial<Style>): TerminalAction =>
  ({ screen }) =>
    screen.window.restyle(change);

export const STYLE_ACTIONS: Readonly<Record<string, TerminalAction>> = {
  BR: styles({ reverse: true }),
  ER: styles({ reverse: false }),
  BU: styles({ underline: true }),
  EU: styles({ underline: false }),
  BB: styles({ blink: true }),
  EB: styles({ blink: false }),
  SB: styles({ dim: true }),
  SF: styles({ dim: false }),
  GS: ({ screen }) => (screen.window.lineDrawing = true),
  GE: ({ screen }) => (screen.window.lineDrawing = false),
  SN: ({ screen }) => (screen.window.clearsInCurrentColour = true),
  SX: ({ screen }) => (screen.window.clearsInCurrentColour = false),
  DF: ({ screen: { window } }) => (window.defaultStyle = window.style),
  RM: ({ screen: { window } }) => {
    window.style = window.clearsInCurrentColour ? window.defaultStyle : PLAIN;
    window.lineDrawing = false;
  },
  MODE: setMode,
  F0: (channel, { mnemonic }) => setColour(channel, COLOUR_CODES.indexOf(mnemonic.charAt(1)), false),
  B0: (channel, { mnemonic }) => setColour(channel, COLOUR_CODES.indexOf(mnemonic.charAt(1)), true),
  ...Object.fromEntries(
    COLOUR_NAMES.flatMap((name, code): [string, TerminalAction][] => [
      [name, (channel) => setColour(channel, code, false)],
      [`_${name}`, (channel) => setColour(channel, code, true)],
    ]),
  ),
  COLOUR: (channel, args) => paint(channel, parseColour(args), false),
  _COLOUR: (channel, args) => paint(channel, parseColour(args), true),
};

/** As a background, a code's light and dark colours change places. */
function colourOf(code: number, background: boolean): Colour | undefined {
  const isGrey = code % 8 === 0 || code % 8 === 7;
  return ANSI_COLOURS[background && !isGrey ? code ^ 8 : code];
}

function setColour(channel: TerminalChannel, code: number, background: boolean): void {
  paint(channel, colourOf(code, background || channel.modes.colourIsBackground), background);
}

function paint({ screen, modes }: TerminalChannel, colour: Colour | undefined, background: boolean): void {
  screen.window.restyle(
    background || modes.colourIsBackground ? { background: colour } : { foreground: colour },
  );
  modes.colourIsBackground = false;
}

/** Undefined for the default colour. */
function parseColour(args: Arguments): Colour | undefined {
  const value = args.value();
  if (typeof value === "number" && (value < 0 || value > 254)) args.refuse();
  const text = String(value).trim().toUpperCase();
  if (text === "DEFAULT") return undefined;
  const colour = exactColour(text) ?? ANSI_COLOURS[typeof value === "number" ? value : codeNamed(text)];
  if (colour === undefined) {
    throw new UnsupportedError(`the colour ${JSON.stringify(text.slice(0, 40))} in '${args.mnemonic}'`);
  }
  return colour;
}

function exactColour(text: string): Colour | undefined {
  const hex = /^#([\dA-F]{2})([\dA-F]{2})([\dA-F]{2})$/.exec(text);
  const parts = hex ?? /^RGB: *(\d{1,3})[ ,]+(\d{1,3})[ ,]+(\d{1,3})$/.exec(text);
  if (!parts) return undefined;
  const part = (index: number): number => Math.min(255, parseInt(parts[index] ?? "", hex ? 16 : 10));
  return { red: part(1), green: part(2), blue: part(3) };
}

/** -1 for a name that is not one of the sixteen. */
function codeNamed(text: string): number {
  const name = text.replaceAll(" ", "").replace("GREY", "GRAY");
  const hue = COLOUR_NAMES.findIndex((one) => one === name.replace(/^(LIGHT|DARK)/, ""));
  return GREYS.get(name) ?? (hue >= 0 && name.startsWith("DARK") ? hue + 8 : hue);
}

function setMode({ screen: { window } }: TerminalChannel, args: Arguments): void {
  const value = args.value();
  const bytes = typeof value === "number" ? String.fromCharCode(value & 0xff) : value;
  if (/^BBX:/i.test(bytes)) throw new UnsupportedError("BBx's attributes in 'MODE'");
  if (bytes.length < 1 || bytes.length > 3) args.refuse();
  if (bytes.length !== 2) {
    const has = (bit: number): boolean => (bytes.charCodeAt(0) & bit) !== 0;
    window.restyle({ dim: has(0x01), reverse: has(0x02), blink: has(0x04), underline: has(0x08) });
    window.lineDrawing = has(0x10);
  }
  if (bytes.length === 1) return;
  const foreground = bytes.charCodeAt(bytes.length - 2);
  const background = bytes.charCodeAt(bytes.length - 1);
  if (foreground !== UNCHANGED_COLOUR) window.restyle({ foreground: colourOf(foreground & 0xf, false) });
  if (background !== UNCHANGED_COLOUR) window.restyle({ background: colourOf(background & 0xf, true) });
}
