import { PxError } from "../../language/errors";
import type { Action } from "../actions";
import type { Arguments } from "../arguments";
import { checkInside, type Area } from "../screen/text-window";
import type { TerminalChannel } from "./terminal-channel";

type TerminalAction = Action<TerminalChannel>;

const ALL_WINDOWS = -1;

const SCROLL_ACTIONS = {
  ON: ({ screen }) => (screen.window.scrolls = true),
  OFF: ({ screen }) => (screen.window.scrolls = false),
  RESET: ({ screen }) => screen.window.setRegion(),
} satisfies Record<string, TerminalAction>;

const ACTIONS: Record<string, TerminalAction> = {
  BOX: drawBox,
  WINDOW: openWindow,
  TEXTWDW: openWindow,
  PUSH: ({ screen }) => screen.copyWindow(),
  POP: ({ screen, parameters }) => {
    // On the main window it does nothing, but in BBx it is an error.
    if (screen.windows.length > 1 || parameters.BX) screen.dropWindow(screen.window.id);
  },
  DROP: ({ screen }, args) => {
    const id = args.integer();
    if (id === ALL_WINDOWS) screen.dropAllWindows();
    else screen.dropWindow(id);
  },
  GOTO: ({ screen }, args) => screen.raiseWindow(args.integer()),
  SWAP: ({ screen }) => screen.raiseWindow((screen.windows.at(-2) ?? screen.window).id),
  MOVE: ({ screen }, args) => screen.moveWindow({ column: args.integer(), line: args.integer() }),
  SE: SCROLL_ACTIONS.ON,
  SD: SCROLL_ACTIONS.OFF,
  SR: SCROLL_ACTIONS.RESET,
  SCROLL: (channel, args) => {
    const column = args.optionalInteger();
    if (column === undefined) args.choice<TerminalAction>(SCROLL_ACTIONS)(channel, args);
    else channel.screen.window.setRegion(readArea(args, column));
  },
};

export const WINDOW_ACTIONS: Readonly<Record<string, TerminalAction>> = Object.fromEntries(
  Object.entries(ACTIONS).map(([name, action]): [string, TerminalAction] => [
    name,
    (channel, args) => {
      // A new window may get the number of one that has closed.
      channel.keyboard.ctl.forgetClosedWindows();
      action(channel, args);
      channel.screen.addressed = true;
    },
  ]),
);

function readArea(args: Arguments, column = args.integer()): Area {
  return { column, line: args.integer(), columns: args.integer(), lines: args.integer() };
}

function drawBox(channel: TerminalChannel, args: Arguments): void {
  const { window } = channel.screen;
  const area = readArea(args);
  const title = args.optionalText() ?? "";
  checkInside(area, window.region, "The box");
  const { style } = window;
  try {
    channel.writeNested(args.optionalText() ?? "");
    window.drawFrame(area, title, channel.modes.joinsBoxes);
  } finally {
    window.style = style;
  }
}

function openWindow(channel: TerminalChannel, args: Arguments): void {
  const area = readArea(args);
  const id = args.optionalInteger();
  const title = args.optionalText() ?? "";
  const attributes = args.optionalText() ?? "";
  if (title && (area.columns < 3 || area.lines < 3)) {
    throw new PxError(29, "A window with a title needs at least 3 columns and 3 lines for its frame");
  }
  const { defaultStyle } = channel.screen.window;
  const window = channel.screen.openWindow(area, id);
  window.style = defaultStyle;
  channel.writeNested(attributes);
  window.defaultStyle = window.style;
  window.clearAll();
  if (!title) return;
  window.drawFrame(window.region, title, false);
  window.setRegion({ column: 1, line: 1, columns: area.columns - 2, lines: area.lines - 2 });
}
