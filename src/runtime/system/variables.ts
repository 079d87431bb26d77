import { ESC } from "../../language/bytes";
import type { Runtime } from "../engine/runtime";
import { DAY_MILLISECONDS, formatToday, twoDigits, wallClock } from "../functions/calendar";
import { FLOATING_POINT, separatorOf } from "../values/context";
import { roundToPrecision } from "../values/arithmetic";
import { toFloat, type Value } from "../values/value";
import { listParameters } from "./parameters";
import { programName } from "./program-name";
import { RELEASE } from "./task-functions";

export interface SystemVariable {
  readonly summary: string;
  readonly returns: "string" | "number";
  readonly read: (runtime: Runtime) => Value;
}

function text(summary: string, read: (runtime: Runtime) => string): SystemVariable {
  return { summary, returns: "string", read };
}

function number(summary: string, read: (runtime: Runtime) => number): SystemVariable {
  return { summary, returns: "number", read };
}

function hoursPastMidnight({ context }: Runtime): number {
  const hours = ((wallClock(context).getTime() % DAY_MILLISECONDS) / DAY_MILLISECONDS) * 24;
  const time = Math.floor(hours * 1e6) / 1e6;
  return context.parameters.BX ? toFloat(roundToPrecision(time, context)) : time;
}

const SERIAL = `${RELEASE}-000-0000000`;
const time = number("Hours since midnight.", hoursPastMidnight);
const user = text("Always `USER`: a program learns nothing of the real machine.", () => "USER");

export const SYSTEM_VARIABLES: Readonly<Record<string, SystemVariable>> = {
  BKG: number("Always 0: the session is not in the background.", () => 0),
  CHN: text("The open channels, two bytes each.", ({ channels }) =>
    channels.numbers.map((channel) => String.fromCharCode(channel >> 8, channel & 0xff)).join(""),
  ),
  CTL: number("The code of the key that ended the last input.", ({ registers }) => registers.ctl),
  DAY: text("Today's date.", ({ context }) => formatToday(context)),
  DLM: text("Always `/`.", () => "/"),
  EOM: text("The bytes that ended the last input.", ({ registers }) => registers.eom),
  ERR: number("The number of the last error.", ({ registers }) => registers.err),
  ERS: number("The line of the last error.", ({ registers }) => registers.ers),
  ESC: text("The byte `$1B$`.", () => ESC),
  GFN: number("The highest free global channel.", ({ channels }) => channels.highestFree("global")),
  HFN: number("The highest free local channel.", ({ channels }) => channels.highestFree("local")),
  LFA: number("The channel last used.", ({ channels }) => channels.lastAccessed),
  LFO: number("The channel last opened.", ({ channels }) => channels.lastOpened),
  LIP: text(
    "The line and column of the last input, two digits each.",
    ({ registers: { inputPosition } }) => twoDigits(inputPosition.line) + twoDigits(inputPosition.column),
  ),
  LPG: text("The main program's name.", ({ main }) => programName(main)),
  MSL: number("The length of the last MSK match.", ({ context }) => context.lastMatch.length),
  NAR: number("Always 0: there are no command-line arguments.", () => 0),
  PFX: text("", ({ prefixes }) => prefixes.get(0)),
  PGN: text("The running program's name.", ({ level }) => programName(level)),
  PRC: number("The precision.", ({ context, registers }) =>
    context.precision === FLOATING_POINT ? registers.floatingPrecision : context.precision,
  ),
  PRM: text("The system parameters that the emulator knows.", listParameters),
  QUO: text("A quotation mark.", () => '"'),
  RET: number("ERR plus 256, or 0 when ERR is.", ({ registers: { err } }) => err && err + 256),
  RND: number("A random number from 0 to 1.", ({ random }) => random.fraction()),
  SEP: text("The field separator, `$8A$`.", ({ context }) => separatorOf(context)),
  SSN: text(`Always \`${SERIAL}\`.`, () => SERIAL),
  SYS: text("Always `EMULATOR`.", () => "EMULATOR"),
  TIM: time,
  TME: time,
  TMS: number("Seconds into the minute.", ({ context }) => context.now().getSeconds()),
  UID: user,
  UNT: number("The lowest free channel.", ({ channels }) => channels.lowestFree()),
  WHO: user,
};
