import type { Expression } from "../../language/ast";
import { PxError, UnsupportedError } from "../../language/errors";
import { isDriverEnding } from "../../language/utilities";
import type { Call, StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { scannedStringOf, valueOf } from "../compile/expressions";
import { compileItems, type PlainItem } from "../compile/items";
import { optionJump } from "../compile/jumps";
import { takeOptions } from "../compile/options";
import { isPlain } from "../compile/references";
import type { Run } from "../engine/code";
import { endProgram, endSession, leaveLevel, restartWith, runOrResume } from "../engine/flow";
import type { Argument } from "../engine/level";
import { read } from "../engine/operand";
import { templateOf } from "../engine/template";
import { compilePreset } from "./declarations";
import type { Directives } from "./directive";
import { compileEnter } from "./enter";
import { compileExecute } from "./execute";
import { compileCallWithUtilities } from "./hot-keys";
import { locate, MissingEntry } from "./invocation";
import { compileRaisedError } from "./traps";

export function compileArgument(compiler: Compiler, item: PlainItem): () => Argument {
  if (item.kind === "skip") throw new UnsupportedError("* as an argument");
  const { value } = item;
  const { variables } = compiler;
  if (value.kind === "whole-array") {
    const argument = { array: variables.array(value.name), copy: value.parenthesized === true };
    return () => argument;
  }
  const operand = valueOf(compiler, value);
  const home =
    value.kind === "variable" && isPlain(value) && !value.parenthesized
      ? variables.scalar(value.name)
      : undefined;
  // A field of a template that is a view of its string is passed as a value.
  return () => ({ value: read(operand), home: home?.binding && !templateOf(home) ? undefined : home });
}

function compileCall(compiler: Compiler, statement: Call): Run {
  const { options, program } = statement;
  const kind = statement.kind === "call" ? "call" : "perform";
  takeOptions(compiler, options);
  const { next } = compiler;
  const name = scannedStringOf(compiler, program as Expression);
  const args = compileItems(compiler, statement.args, (item) => compileArgument(compiler, item));
  const presets = statement.presets.map((preset) => compilePreset(compiler, preset));
  const prepare = compiler.once(
    () =>
      ({
        kind,
        name: read(name),
        args: args.map((get) => get()),
        presets: presets.map((get) => get()),
      }) as const,
  );
  const invoke = compileCallWithUtilities(compiler);
  const noEntry = optionJump(compiler, options, "DOM");
  const { trap } = compiler.instruction;
  compiler.instruction.trap = (error) => (error instanceof MissingEntry && noEntry) || trap?.(error);
  return () => {
    const request = prepare();
    return (kind === "perform" && request.name === "" ? undefined : invoke(request)) ?? next;
  };
}

function compileRun(compiler: Compiler, { program, options }: Call): Run {
  takeOptions(compiler, options);
  const { runtime } = compiler;
  if (!program) return () => runOrResume(runtime);
  const operand = scannedStringOf(compiler, program);
  const name = compiler.once(() => read(operand));
  return () => {
    if (isDriverEnding(name())) return endProgram(runtime);
    const { unit, entry } = locate(runtime, name());
    // At the prompt it starts a new run, whatever was suspended.
    if (runtime.level.kind === "direct") runtime.unwind();
    return restartWith(runtime, unit).at(entry);
  };
}

function compileExit(compiler: Compiler, { value }: StatementOf<"exit">): Run {
  const { runtime } = compiler;
  const raise = value && compileRaisedError(compiler, value, "EXIT");
  return () => {
    const error = raise?.();
    const level = runtime.level.kind === "function" && error ? runtime.level : runtime.level.program;
    if (!level.parent) throw new PxError(37, "EXIT is in a program that was not called");
    runtime.leaveTo(level);
    return leaveLevel(runtime, { error });
  };
}

const end =
  (compiler: Compiler): Run =>
  () =>
    endProgram(compiler.runtime);

export const PROGRAMS = {
  call: {
    names: ["CALL"],
    note: "Only text programs in the workspace; on the command line, in the program's folder. Of the `*` utilities, only `*CONTROL` and `*TTY`.",
    compile: compileCall,
  },
  enter: { names: ["ENTER"], compile: compileEnter },
  exit: { names: ["EXIT"], compile: compileExit },
  perform: { names: ["PERFORM"], compile: compileCall },
  run: { names: ["RUN"], compile: compileRun },
  execute: { names: ["EXECUTE"], compile: compileExecute },
  end: { names: ["END"], compile: end },
  stop: { names: ["STOP"], compile: end },
  quit: {
    names: ["BYE", "QUIT", "RELEASE"],
    note: "An exit status is passed over.",
    compile: (compiler) => () => endSession(compiler.runtime),
  },
} satisfies Partial<Directives>;
