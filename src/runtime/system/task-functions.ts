import type { FunctionCall } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import { quoted } from "../../language/quoted";
import type { Compiler } from "../compile/compiler";
import type { Instruction } from "../engine/code";
import type { UntrappedError } from "../engine/errors";
import type { Argument } from "../engine/level";
import type { Runtime } from "../engine/runtime";
import { templateOf } from "../engine/template";
import { isStringName } from "../engine/variables";
import type { Arguments } from "../functions/built-in";
import type { Value } from "../values/value";
import { withValues, type SystemFunction } from "./definition";
import { levelNumbered, programLevels } from "./levels";
import { nameOfUnit, programName } from "./program-name";

/** The release whose manual the emulator follows, PxPlus 2025, as SSN and TCB(29) give it. */
export const RELEASE = "2200";

const BBX_PAGE = 256;

type TaskValue = (runtime: Runtime, at: Instruction) => number;

const always = (value: number, codes: number[]): Record<number, TaskValue> =>
  Object.fromEntries(codes.map((code) => [code, () => value]));

const currentLevel: TaskValue = (_, at) => programLevels(at).at(-1)?.number ?? 0;

const TASK_VALUES: Readonly<Record<number, TaskValue>> = {
  // Reserved codes; what only an operating system, WindX or an object has; and add-ons that programs ask for.
  ...always(0, [0, 1, 9, 31, 33, 34, 35, 39, 83, 84, 85, 86, 87, 88, 93]),
  ...always(0, [170, 190, 191, 193, 196, 197, 198, 199, 200]),
  // One user and one process, and CMP() works.
  ...always(1, [23, 27, 89, 195]),
  // Not Windows.
  ...always(-1, [82]),
  2: ({ registers }) => Number(registers.tookErrorBranch),
  3: ({ registers }) => registers.err,
  4: ({ level }, at) => (level.kind === "direct" && at.code.outer ? 0 : at.lineNumber),
  5: ({ registers }) => registers.ers,
  6: ({ level }) => (level.program.escapeTrap ? level.program.trapLines.escape : 0),
  7: ({ level }) => (level.program.errorTrapArmed ? level.program.trapLines.error : 0),
  8: ({ stack }) => stack.find(({ kind }) => kind === "gosub")?.opener?.lineNumber ?? 0,
  10: ({ registers }) => registers.err,
  11: ({ level }) => level.retry?.lineNumber ?? 0,
  12: currentLevel,
  13: currentLevel,
  14: ({ context }) => context.precision,
  15: ({ context }) => LIMITS.variableMemory.value / (context.parameters.BX ? BBX_PAGE : 1),
  16: ({ context }) => context.lastMatch.length,
  17: ({ level }) => level.count("function"),
  19: ({ registers }) => registers.pass,
  20: ({ level }) => level.program.arguments.length,
  29: () => Number(`${RELEASE}0000`),
  30: ({ registers }) => registers.calledErrorLine,
  40: ({ tracer }) => tracer?.channel ?? 0,
  44: ({ context }) => context.now().getTimezoneOffset() * 60,
};

function taskValue([code = 0, ...more]: Arguments, runtime: Runtime, at: Instruction): number {
  const get = typeof code === "number" && more.length === 0 ? TASK_VALUES[code] : undefined;
  if (!get) throw new UnsupportedError(`TCB(${typeof code === "string" ? quoted(code) : code.toString()})`);
  return get(runtime, at);
}

function letterOf(argument: Argument): string {
  if ("array" in argument) return isStringName(argument.array.name) ? "A" : "a";
  const { value, home } = argument;
  if (home && templateOf(home)) return "R";
  const letter = typeof value === "string" ? "S" : "N";
  return home ? letter : letter.toLowerCase();
}

function stackEntry([wanted = 0]: Arguments, _: Runtime, running: Instruction): ByteString {
  const { level, at } = levelNumbered(running, wanted);
  return String(at.lineNumber).padStart(5, "0") + programName(level);
}

function compileStack(compiler: Compiler, call: FunctionCall): () => Value {
  const [first] = call.args;
  if (first?.kind !== "variable" || first.name !== "PROPERTIES")
    return withValues(stackEntry)(compiler, call);
  return () => compiler.runtime.level.program.arguments.map(letterOf).join("");
}

const ERROR_DETAILS: Readonly<Record<string, (error: UntrappedError) => string | number>> = {
  ERR: ({ error }) => error.number,
  ERX: () => 0,
  RET: ({ error }) => error.number + 256,
  OSERR: ({ error }) => error.message.replace(/[^ -~]/g, "?"),
  PROGRAM: ({ unit }) => nameOfUnit(unit),
  ENTRYPOINT: ({ calledAs }) => calledAs.split(";")[1] ?? "",
  STNO: ({ line }) => line,
  OBJ: () => 0,
  METHOD: () => "",
  LFA: ({ lastAccessed }) => lastAccessed,
  LFO: ({ lastOpened }) => lastOpened,
  LASTPATH: ({ lastPath }) => lastPath,
  LASTKEY: ({ lastKey }) => lastKey,
  MODULE: () => "",
  LINE: () => 0,
};

function aboutError(args: Arguments, { registers }: Runtime): Value {
  const [keyword] = args;
  if (typeof keyword !== "string") return args.indexOf(registers.err) + 1;
  if (args.length > 1) throw new UnsupportedError("the history of errors in ERR()");
  if (keyword === "*") return Object.keys(ERROR_DETAILS).join(",") + ",";
  const detail = ERROR_DETAILS[keyword.toUpperCase()];
  if (!detail) throw new PxError(23, `ERR() has no keyword ${quoted(keyword)}`);
  return registers.untrapped ? String(detail(registers.untrapped)) : "";
}

export function taskFunctions(): SystemFunction[] {
  return [
    { name: "ERR", note: "No history of errors.", compile: withValues(aboutError) },
    { name: "STK", compile: compileStack },
    {
      name: "TCB",
      note: `Only the codes ${Object.keys(TASK_VALUES).join(", ")}.`,
      compile: withValues(taskValue),
    },
  ];
}
