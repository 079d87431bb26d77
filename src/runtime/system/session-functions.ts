import type { ByteString } from "../../language/bytes";
import { errorHeading, PxError, UnsupportedError } from "../../language/errors";
import type { Instruction } from "../engine/code";
import { quoted } from "../engine/quoted";
import type { Runtime } from "../engine/runtime";
import { integerAt, stringAt, type Arguments } from "../functions/built-in";
import { fromFloat, type Value } from "../values/value";
import { withValues, type SystemFunction } from "./definition";
import { bareName, parameterValue } from "./parameters";
import { programName } from "./program-name";

const TASK_VALUES: Readonly<Record<number, (runtime: Runtime, at: Instruction) => number>> = {
  3: ({ registers }) => registers.err,
  4: ({ level }, at) => (level.kind === "direct" && at.code.outer ? 0 : at.lineNumber),
  5: ({ registers }) => registers.ers,
  8: ({ stack }) => stack.find(({ kind }) => kind === "gosub")?.opener?.lineNumber ?? 0,
  11: ({ level }) => level.retry?.lineNumber ?? 0,
  12: ({ level }) => level.count("main", "call", "perform"),
  13: ({ level }) => level.count("main", "call", "perform"),
  14: ({ context }) => context.precision,
  16: ({ context }) => context.lastMatch.length,
  17: ({ level }) => level.count("function"),
  19: ({ registers }) => registers.pass,
  20: ({ level }) => level.program.arguments.length,
  // Not WindX: programs ask before they use its features.
  88: () => 0,
};

function taskValue(args: Arguments, runtime: Runtime, at: Instruction): number {
  const [code = 0] = args;
  const get = typeof code === "number" ? TASK_VALUES[code] : undefined;
  if (!get) throw new UnsupportedError(`TCB(${typeof code === "string" ? quoted(code) : code.toString()})`);
  return get(runtime, at);
}

function globalString(args: Arguments, { globalStrings }: Runtime): ByteString {
  const name = stringAt(args, 0);
  if (args.length > 1) globalStrings.set(name, stringAt(args, 1));
  const value = globalStrings.get(name);
  if (value === undefined) throw new PxError(23, `There is no global string ${quoted(name)}`);
  return value;
}

function errorPosition(args: Arguments, { registers }: Runtime): number {
  if (typeof args[0] === "string") throw new UnsupportedError("keywords in ERR()");
  return args.indexOf(registers.err) + 1;
}

function message(args: Arguments, { registers }: Runtime): ByteString {
  if (typeof args[0] === "string") throw new UnsupportedError("message libraries");
  const number = integerAt(args, 0, "An error number");
  return number < 0 ? registers.errorCause.replace(/[^ -~]/g, "?") : errorHeading(number);
}

function randomNumber(args: Arguments, { random }: Runtime): number {
  const bound = integerAt(args, 0, "RND's argument");
  if (bound < 0) random.seed(bound);
  return bound > 0 ? Math.floor(random.next() * bound) : random.fraction();
}

function nameOfProgram(args: Arguments, { level, main }: Runtime): ByteString {
  const which = integerAt(args, 0, "PGM's argument");
  if (which >= 0 || which < -3) throw new UnsupportedError("compiled statements from PGM()");
  return (which === -3 && level.program.calledAs) || programName(which === -1 ? main : level);
}

function timer(args: Arguments, runtime: Runtime): Value {
  const code = integerAt(args, 0, "TMR's argument");
  const now = runtime.host.now();
  const milliseconds = now - (code === 3 ? runtime.startedAt : runtime.timerStartedAt);
  if (code === 0) runtime.timerStartedAt = now;
  return fromFloat(milliseconds / (code === 2 ? 3_600_000 : 1000));
}

export function sessionFunctions(): SystemFunction[] {
  const define = (
    syntax: string,
    summary: string,
    run: Parameters<typeof withValues>[0],
    most = 1,
  ): SystemFunction => ({
    syntax,
    summary,
    arity: [1, most],
    compile: withValues(run),
  });
  return [
    define("ERR(number,…)", "Which of the numbers is ERR, counted from 1; or 0.", errorPosition, Infinity),
    define("GBL(name$[,value$])", "Reads or sets a global string.", globalString, 2),
    define("MSG(number)", "An error's title, in our words. For -1, the cause of the last error.", message),
    define("PGM(-1|-2|-3)", "The name of the main program, of this one, or as it was called.", nameOfProgram),
    define("PRM(parameter)", "A system parameter's value.", (args, runtime) =>
      parameterValue(runtime, bareName(stringAt(args, 0))),
    ),
    define(
      "RND(bound)",
      "A random whole number below the bound; a fraction for 0; a new seed if negative.",
      randomNumber,
    ),
    define(
      "TCB(code)",
      `Facts about the run, for the codes ${Object.keys(TASK_VALUES).join(", ")}.`,
      taskValue,
    ),
    define("TMR(code)", "The time since the timer was reset, or since the session began.", timer),
  ];
}
