import type { Expression } from "../../language/ast";
import { PxError, UnsupportedError } from "../../language/errors";
import { REFERENCE } from "../../language/reference/table";
import type { Parameter, StatementOf } from "../../language/statements";
import { inOrder, type Compiler } from "../compile/compiler";
import { integerOf, numberOf, stringOf, valueOf } from "../compile/expressions";
import type { Run } from "../engine/code";
import { Operand, read } from "../engine/operand";
import { Pausing } from "../engine/signals";
import { isHonoured, setParameter } from "../system/parameters";
import { BYTE_PARAMETERS, DEFAULT_DAY_FORMAT, FLOATING_POINT } from "../values/context";
import { checkSpecificationLength } from "../values/specification";
import { MOST_DECIMALS, toFloat, toInteger, type Value } from "../values/value";
import { required, thenNext, type Directives } from "./directive";

const LONGEST_WAIT_SECONDS = 86_400;
const MOST_ARGUMENTS = 255;

function compileWait(compiler: Compiler, { value }: StatementOf<"wait">): Run {
  const { host } = compiler.runtime;
  const operand = numberOf(compiler, required(value, "WAIT"));
  const end = compiler.once(() => {
    const seconds = toFloat(read(operand));
    if (seconds < 0 || seconds > LONGEST_WAIT_SECONDS) {
      throw new PxError(41, `WAIT takes 0 to ${LONGEST_WAIT_SECONDS} seconds, not ${seconds}`);
    }
    return host.now() + seconds * 1000;
  });
  return thenNext(compiler, () => {
    const until = end();
    if (host.now() < until) throw new Pausing({ kind: "sleeping", until, place: compiler.instruction.place });
  });
}

function compileToggle(compiler: Compiler, { directive, on }: StatementOf<"toggle">): Run {
  const { runtime } = compiler;
  return thenNext(compiler, () => {
    if (directive === "ROUND") runtime.context.rounding = on;
    else if (directive === "SETESC") runtime.breakEnabled = on;
    else runtime.errorTrapsEnabled = on;
  });
}

function rangeOf(name: string): [least: number, most: number] {
  if (name === "PD") return [0, MOST_DECIMALS];
  return BYTE_PARAMETERS.has(name) ? [0, 255] : [-Infinity, Infinity];
}

function compileParameter(compiler: Compiler, { name, off, value }: Parameter): () => void {
  const { runtime, instruction } = compiler;
  const operand = value ? valueOf(compiler, value) : new Operand(off ? 0 : 1);
  const [least, most] = rangeOf(name);
  const message = REFERENCE.parameter.has(name)
    ? `The system parameter '${name}' is kept for PRM(), but changes nothing in the emulator`
    : `PxPlus's manual has no system parameter '${name}', so it changes nothing in the emulator`;
  return () => {
    const given = read(operand);
    // A symbol may be given as itself: 'DP'=",".
    const number = toInteger(
      typeof given === "string" ? given.charCodeAt(0) || 0 : given,
      least,
      most,
      `'${name}'`,
    );
    if (!isHonoured(name) && !runtime.idleParameters.has(name))
      runtime.host.warn({ message, origin: instruction.place });
    setParameter(runtime, name, number);
  };
}

function compileDefEntry(compiler: Compiler, name: string, key: Expression, value: Expression): Run {
  if (name !== "ENV" && name !== "ARG" && name !== "MSG") throw new UnsupportedError(`DEF ${name}()`);
  const table = compiler.runtime.defined[name];
  const which =
    name === "ARG"
      ? integerOf(compiler, key, [0, MOST_ARGUMENTS], "An argument's number")
      : (name === "ENV" ? stringOf : valueOf)(compiler, key);
  const text = stringOf(compiler, value);
  return thenNext(compiler, () => table.set(read<Value>(which).toString(), read(text)));
}

function compileDefSystem(compiler: Compiler, { name, key, value }: StatementOf<"def-system">): Run {
  if (key) return compileDefEntry(compiler, name, key, value);
  const { registers, channels } = compiler.runtime;
  if (name === "EOM") {
    const bytes = stringOf(compiler, value);
    return thenNext(compiler, () => (registers.eom = read(bytes)));
  }
  const setters: Record<string, (number: number) => void> = {
    CTL: (number) => (registers.ctl = number),
    ERR: (number) => (registers.err = number),
    LFA: (number) => (channels.lastAccessed = number),
    LFO: (number) => (channels.lastOpened = number),
  };
  const set = setters[name];
  if (!set) throw new UnsupportedError(`DEF ${name}`);
  const number = integerOf(compiler, value, [-Infinity, Infinity], name);
  return thenNext(compiler, () => set(read(number)));
}

function compileDayFormat(compiler: Compiler, { value }: StatementOf<"day-format">): Run {
  const operand = value ? stringOf(compiler, value) : new Operand("");
  return thenNext(compiler, () => {
    const format = read(operand);
    checkSpecificationLength(format.length, "A date format");
    compiler.runtime.context.dayFormat = format || DEFAULT_DAY_FORMAT;
  });
}

export const SETTINGS = {
  precision: {
    names: ["PRECISION"],
    compile: (compiler, { value }) => {
      const digits = integerOf(
        compiler,
        required(value, "PRECISION"),
        [FLOATING_POINT, MOST_DECIMALS],
        "PRECISION",
      );
      const { context, registers } = compiler.runtime;
      return thenNext(compiler, () => (context.precision = registers.floatingPrecision = read(digits)));
    },
  },
  "floating-point": {
    names: ["FLOATING POINT", "FLOATINGPOINT"],
    compile: (compiler) => {
      const { context, registers } = compiler.runtime;
      return thenNext(compiler, () => {
        if (context.precision !== FLOATING_POINT) registers.floatingPrecision = context.precision;
        context.precision = FLOATING_POINT;
      });
    },
  },
  toggle: { names: ["ROUND"], compile: compileToggle },
  randomize: {
    names: ["RANDOMIZE"],
    note: "A seed repeats a sequence, though not the one that PxPlus gives.",
    compile: (compiler, { value }) => {
      const { random, host } = compiler.runtime;
      const seed = value && numberOf(compiler, value);
      return thenNext(compiler, () => random.seed(seed ? toFloat(read(seed)) : host.now()));
    },
  },
  wait: { names: ["WAIT"], note: "For a time, not for an event.", compile: compileWait },
  "day-format": { names: ["DAY_FORMAT"], compile: compileDayFormat },
  "set-param": {
    names: ["SET_PARAM"],
    note: "A parameter that has no effect here is kept for PRM(), with a warning.",
    compile: (compiler, { parameters }) =>
      thenNext(
        compiler,
        inOrder(
          compiler,
          parameters.map((one) => compileParameter(compiler, one)),
        ),
      ),
  },
  "def-system": { compile: compileDefSystem },
} satisfies Partial<Directives>;
