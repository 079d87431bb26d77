import { ESC, type ByteString } from "../../language/bytes";
import { UnsupportedError } from "../../language/errors";
import { alreadySo, pushSaved, withAliases, type Action } from "../actions";
import type { Cell } from "../screen/cell";
import { lineDrawingLetter } from "../screen/line-drawing";
import type { CursorShape } from "../screen/screen";
import type { TextWindow } from "../screen/text-window";
import type { Modes } from "./modes";
import { STYLE_ACTIONS } from "./style-mnemonics";
import type { TerminalChannel } from "./terminal-channel";
import { WINDOW_ACTIONS } from "./window-mnemonics";

type TerminalAction = Action<TerminalChannel>;

const CONDENSED_COLUMNS = 132;

const CURSOR_SHAPES: Readonly<Record<string, CursorShape>> = {
  ON: "normal",
  OFF: "hidden",
  REP: "normal",
  INS: "insert",
};

const prints =
  (bytes: ByteString): TerminalAction =>
  ({ screen }) =>
    screen.print(bytes);

const sets =
  (mode: keyof Modes, on: boolean): TerminalAction =>
  ({ modes }) =>
    (modes[mode] = on);

const inLine =
  (edit: (window: TextWindow) => void): TerminalAction =>
  ({ screen }) =>
    edit(screen.window);

/** For an edit that reaches beyond the cursor's line. */
const onScreen =
  (edit: (window: TextWindow) => void): TerminalAction =>
  ({ screen }) => {
    screen.addressed = true;
    edit(screen.window);
  };

/** Hands a text to the next INPUT as its whole answer. */
const answers =
  (read: (channel: TerminalChannel) => ByteString): TerminalAction =>
  (channel) =>
    channel.keyboard.supply({ bytes: read(channel), ctl: 0 });

export const TERMINAL_ACTIONS = withAliases<TerminalChannel>({
  CR: prints("\r"),
  LF: prints("\n"),
  FF: prints("\f"),
  CS: prints("\f"),
  BS: prints("\b"),
  LT: prints("\b"),
  RB: prints("\x07"),
  BEEP: prints("\x07"),
  ES: prints(ESC),
  RT: inLine((window) => window.moveTo(window.column + 1, window.line)),
  DN: inLine((window) => window.down()),
  UP: onScreen((window) => window.moveTo(window.column, window.line - 1)),
  CH: onScreen((window) => window.moveTo(0, 0)),

  CL: inLine((window) => window.clear(window.column, window.line, 0)),
  CE: onScreen((window) => window.clear(window.column, window.line, window.region.lines - 1 - window.line)),
  CF: onScreen((window) => window.clearForeground()),
  IC: inLine((window) => window.insertCharacter()),
  DC: inLine((window) => window.deleteCharacter()),
  LI: onScreen((window) => window.insertLine(window.line)),
  LD: onScreen((window) => window.deleteLine(window.line)),
  BW: inLine((window) => (window.wraps = true)),
  EW: inLine((window) => (window.wraps = false)),
  WRAP: ({ screen }, args) => (screen.window.wraps = args.choice({ ON: true, OFF: false })),
  RS: alreadySo,
  SP: (channel) => channel.resize(channel.screen.standardSize),
  CP: (channel) => channel.resize({ columns: CONDENSED_COLUMNS, lines: channel.screen.size.lines }),

  C0: ({ screen }, { mnemonic }) => {
    screen.cursorShape = mnemonic === "C0" ? "hidden" : mnemonic === "C1" ? "normal" : "insert";
  },
  CURSOR: ({ screen }, args) => {
    if (args.optionalInteger() !== undefined) throw new UnsupportedError("the mouse pointers of 'CURSOR'");
    screen.cursorShape = args.choice(CURSOR_SHAPES);
  },

  BE: sets("echo", true),
  EE: sets("echo", false),
  BI: sets("transparentInput", true),
  EI: sets("transparentInput", false),
  ME: sets("editMode", true),
  MN: sets("editMode", false),
  BT: sets("typeAhead", true),
  ET: sets("typeAhead", false),
  UC: sets("upperCase", true),
  LC: sets("upperCase", false),
  NI: sets("numeric", true),
  BJ: sets("joinsBoxes", true),
  EJ: sets("joinsBoxes", false),
  BK: sets("colourIsBackground", true),
  CI: ({ keyboard }) => keyboard.buffer.clear(),
  SA: saveAttributes,
  RA: ({ saved }) => saved.pop()?.(),

  RC: answers(({ position }) => [position.line, position.column].map(twoDigits).join("")),
  RL: answers(({ screen: { window } }) => readCells(window, window.cellsAt(window.line)).replace(/ +$/, "")),
  RP: answers(({ screen: { window } }) => readRegion(window).slice(cellsBeforeCursor(window))),
  TR: answers(({ screen: { window }, parameters }) =>
    readRegion(window).slice(0, parameters.BX ? cellsBeforeCursor(window) : undefined),
  ),
  TW: answers(({ screen }) => String.fromCharCode(...screen.windows.map(({ id }) => id).reverse())),

  ...STYLE_ACTIONS,
  ...WINDOW_ACTIONS,
});

function saveAttributes(channel: TerminalChannel): void {
  const { style, scrolls, column, line } = channel.screen.window;
  const { echo, transparentInput, upperCase } = channel.modes;
  pushSaved(channel.saved, () => {
    const { screen } = channel;
    screen.addressed ||= line !== screen.window.line;
    Object.assign(channel.modes, { echo, transparentInput, upperCase });
    Object.assign(screen.window, { style, scrolls }).moveTo(column, line);
  });
}

function twoDigits(number: number): string {
  return String(number).padStart(2, "0");
}

function cellsBeforeCursor({ line, column, region }: TextWindow): number {
  return line * region.columns + column;
}

function readRegion(window: TextWindow): ByteString {
  return readCells(
    window,
    Array.from({ length: window.region.lines }, (_, line) => window.cellsAt(line)).flat(),
  );
}

function readCells(window: TextWindow, cells: readonly Cell[]): ByteString {
  if (window.lineDrawing) throw new UnsupportedError("reading the screen with its attributes, under 'GS'");
  return cells
    .map(({ code }) => (code <= 0xff ? String.fromCharCode(code) : (lineDrawingLetter(code) ?? " ")))
    .join("");
}
