import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { HIGHEST_LINE_NUMBER } from "../../language/numbering";
import type { StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { stringOf } from "../compile/expressions";
import { takeOptions } from "../compile/options";
import { Code, type Instruction, type Run } from "../engine/code";
import { resultOf, type Invocation } from "../engine/level";
import { read } from "../engine/operand";
import { enterLine } from "../engine/program-edit";
import { Unit } from "../engine/unit";
import { parseOneLine } from "../values/compiled-form";

function changeProgram({ runtime, instruction }: Compiler, text: ByteString): Instruction {
  const line = parseOneLine(text);
  const number = line?.number?.value ?? 0;
  if (!line || number < 1 || number > HIGHEST_LINE_NUMBER) {
    throw new PxError(21, `A line number is from 1 to ${HIGHEST_LINE_NUMBER}`);
  }
  const { code } = runtime.context.parameters.EX ? runtime.main : runtime.level.program;
  return enterLine(code, line, instruction.place, instruction);
}

export function compileExecute(compiler: Compiler, { value, options }: StatementOf<"execute">): Run {
  takeOptions(compiler, options);
  const { runtime, instruction, code, next } = compiler;
  const text = stringOf(compiler, value);
  const prepare = compiler.once((): Invocation & { text: string } => ({ text: read(text) }));
  return () => {
    const invocation = prepare();
    if (invocation.outcome) {
      resultOf(invocation.outcome);
      return next;
    }
    runtime.budget.process(invocation.text.length << 4);
    if (/^\s*\d/.test(invocation.text)) return changeProgram(compiler, invocation.text);
    const unit = new Unit(
      { ...code.unit.source, text: invocation.text, encoding: "iso88591" },
      instruction.place,
    );
    runtime.enter("execute", runtime.level.code, instruction, invocation);
    return new Code(runtime, unit, code.scope, code).at(0);
  };
}
