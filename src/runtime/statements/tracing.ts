import { LINE_FEED, toLiteral, type ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { valueOf } from "../compile/expressions";
import { channelOf, takeOptions } from "../compile/options";
import type { PxArray } from "../engine/arrays";
import type { Run } from "../engine/code";
import { read, type Operand } from "../engine/operand";
import type { Entry } from "../engine/stack";
import { CompositeTemplate } from "../engine/template";
import { Tracer } from "../engine/tracer";
import type { Variables } from "../engine/variables";
import { levelNumbered, programLevels, type ProgramLevel } from "../system/levels";
import { programName } from "../system/program-name";
import { SYSTEM_VARIABLES } from "../system/variables";
import { textOfCompiled } from "../values/compiled-form";
import { fieldText } from "../values/field-formats";
import { plainDigits } from "../values/number-text";
import type { Value } from "../values/value";
import { thenNext } from "./directive";

export function compileSetTrace(
  compiler: Compiler,
  { form, number, values, options }: StatementOf<"settrace">,
): Run {
  takeOptions(compiler, options);
  const { runtime, instruction } = compiler;
  if (form === "PRINT") {
    const operands = values.map((value) => valueOf(compiler, value));
    return thenNext(compiler, () => {
      const texts = operands.map((operand) => fieldText(read(operand), runtime.context));
      runtime.tracer?.print(texts.join(""), instruction);
    });
  }
  if (values.length > 0) throw new PxError(20, "SETTRACE takes only a channel, in brackets");
  const channel = channelOf(compiler, number);
  return thenNext(compiler, () => {
    runtime.tracer = new Tracer(runtime.channels.get(read(channel)).number);
    // The machine looks for a tracer when it refuels.
    runtime.budget.fuel = 0;
  });
}

const literalOf = (value: Value): string =>
  typeof value === "string" ? toLiteral(value) : plainDigits(value);
const isEmpty = (value: Value): boolean => value === "" || value === 0;
const byName = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);

function* dumpScalar(name: string, { binding, value }: Operand<Value>): Generator<ByteString> {
  if (binding instanceof CompositeTemplate)
    yield `${name}=${toLiteral(`<*> ${textOfCompiled(binding.definition)}`)}`;
  else if (!binding?.read && !isEmpty(value)) yield `${name}=${literalOf(value)}`;
}

function* dumpArray(name: string, array: PxArray): Generator<ByteString> {
  const keys = new Map(Array.from(array.keyed, ([key, index]) => [index, toLiteral(key)]));
  for (const [index, value] of array.values.entries()) {
    if (!isEmpty(value))
      yield `${name}[${keys.get(index) ?? array.subscriptsOf(index).join(",")}]=${literalOf(value)}`;
  }
}

function* dumpVariables({ scalars, arrays }: Variables): Generator<ByteString> {
  for (const [name, slot] of [...scalars].sort(byName)) yield* dumpScalar(name, slot);
  for (const [name, { array }] of [...arrays].sort(byName)) if (array) yield* dumpArray(name, array);
}

function* dumpLevel({ level, number, at, top }: ProgramLevel): Generator<ByteString> {
  yield `! Level=${number}`;
  yield `! PGN=${toLiteral(programName(level))}, line ${at.lineNumber}`;
  for (let entry: Entry | undefined = top; entry && entry !== level.floor; entry = entry.below) {
    if (entry.kind !== "level") yield `! ${entry.kind.toUpperCase()} at line ${entry.opener?.lineNumber}`;
  }
  yield* dumpVariables(level.code.scope.variables);
}

export function compileDump(
  compiler: Compiler,
  { form, number, values: [which], options }: StatementOf<"dump">,
): Run {
  takeOptions(compiler, options);
  const { runtime, instruction } = compiler;
  const channel = channelOf(compiler, number);
  const wanted = which && valueOf(compiler, which);
  const begin = compiler.once(() => {
    const { device } = runtime.channels.get(read(channel));
    const all = programLevels(instruction);
    const levels = form
      ? all.toReversed()
      : wanted
        ? [levelNumbered(instruction, read(wanted))]
        : all.slice(-1);
    const state = ["ERR", "CTL", "RET"].map(
      (name) => `${name}=${literalOf(SYSTEM_VARIABLES[name]?.read(runtime) ?? 0)}`,
    );
    const lines = [
      `! ${state.join(", ")}`,
      ...levels.flatMap((one) => [...dumpLevel(one)]),
      ...dumpVariables(runtime.globals),
    ];
    return { device, lines };
  });
  const repeat = compiler.repeater();
  return thenNext(compiler, () => {
    const { device, lines } = begin();
    repeat(lines.length, (index) => {
      const line = (lines[index] as ByteString) + LINE_FEED;
      runtime.budget.fuel -= line.length >> 2;
      device.write(line, instruction.place, false);
    });
  });
}
