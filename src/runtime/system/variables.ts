import { ESC } from "../../language/bytes";
import { LIMITS } from "../../language/limits";
import type { Runtime } from "../engine/runtime";
import { DAY_MILLISECONDS, formatToday, timeOfDay, twoDigits, wallClock } from "../functions/calendar";
import { FLOATING_POINT, separatorOf } from "../values/context";
import { roundToPrecision } from "../values/arithmetic";
import { toFloat, type Value } from "../values/value";
import { argumentCount, WORKING_DIRECTORY } from "./environment";
import { listParameters } from "./parameters";
import { programName } from "./program-name";
import { RELEASE } from "./task-functions";

export interface SystemVariable {
  /** How it differs from PxPlus's, in Markdown. */
  readonly note?: string;
  /** Of the type that the reference table gives it. */
  readonly read: (runtime: Runtime) => Value;
}

function always(value: string | number): SystemVariable {
  return { note: `Always \`${value}\`.`, read: () => value };
}

/** MSE, with `$FF$` for no mouse in byte 1 and for no WindX in byte 22. */
const NO_MOUSE = `${"\xff".padEnd(21, "\0")}\xff`.padEnd(32, "\0");

function hoursPastMidnight({ context }: Runtime): number {
  const milliseconds = timeOfDay(wallClock(context));
  // Dividing last keeps 1.1 hours from being cut to 1.099999.
  const time = Math.floor((milliseconds * 24e6) / DAY_MILLISECONDS) / 1e6;
  return context.parameters.BX ? toFloat(roundToPrecision(time, context)) : time;
}

export const SYSTEM_VARIABLES: Readonly<Record<string, SystemVariable>> = {
  BKG: always(0),
  CHN: {
    read: ({ channels }) =>
      channels.numbers.map((channel) => String.fromCharCode(channel >> 8, channel & 0xff)).join(""),
  },
  CTL: { read: ({ registers }) => registers.ctl },
  DAY: { read: ({ context }) => formatToday(context) },
  DLM: always("/"),
  DSZ: always(LIMITS.variableMemory.value),
  EOM: { read: ({ registers }) => registers.eom },
  ERR: { read: ({ registers }) => registers.err },
  ERS: { read: ({ registers }) => registers.ers },
  ESC: { read: () => ESC },
  GFN: { read: ({ channels }) => channels.highestFree("global") },
  GID: { note: "Always `$0001$`.", read: () => "\0\x01" },
  HFN: { read: ({ channels }) => channels.highestFree("local") },
  HLP: { read: ({ registers }) => registers.help },
  HWD: always(WORKING_DIRECTORY),
  LFA: { read: ({ channels }) => channels.lastAccessed },
  LFO: { read: ({ channels }) => channels.lastOpened },
  LIP: {
    read: ({ registers: { inputPosition } }) =>
      twoDigits(inputPosition.line) + twoDigits(inputPosition.column),
  },
  LPG: { read: ({ main }) => programName(main) },
  LWD: always(WORKING_DIRECTORY),
  MSE: { note: "There is no mouse, and no WindX.", read: () => NO_MOUSE },
  MSL: { read: ({ context }) => context.lastMatch.length },
  NAR: { note: "Only those that DEF ARG gives it.", read: argumentCount },
  NID: always("EMULATOR"),
  PFX: { read: ({ prefixes }) => prefixes.get(0) },
  PGN: { read: ({ level }) => programName(level) },
  PRC: {
    read: ({ context, registers }) =>
      context.precision === FLOATING_POINT ? registers.floatingPrecision : context.precision,
  },
  PRM: { read: listParameters },
  PSZ: { note: "The length of its text.", read: ({ level }) => level.code.unit.source.text.length },
  QUO: { read: () => '"' },
  RET: { read: ({ registers: { err } }) => err && err + 256 },
  RND: { read: ({ random }) => random.fraction() },
  SEP: { read: ({ context }) => separatorOf(context) },
  SID: always("EMULATOR"),
  SSN: always(`${RELEASE}-000-0000000`),
  SYS: always("EMULATOR"),
  TIM: { read: hoursPastMidnight },
  TME: { read: hoursPastMidnight },
  TMS: { read: ({ context }) => context.now().getSeconds() },
  UID: always("USER"),
  UNT: { read: ({ channels }) => channels.lowestFree() },
  WHO: always("USER"),
};
