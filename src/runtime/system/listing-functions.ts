import type { Expression, FunctionCall, Target } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { HIGHEST_LINE_NUMBER } from "../../language/numbering";
import type { Compiler } from "../compile/compiler";
import { valueOf } from "../compile/expressions";
import { findTarget, missingTarget } from "../compile/jumps";
import type { Instruction } from "../engine/code";
import { Operand, read } from "../engine/operand";
import { stringAt, type Arguments } from "../functions/built-in";
import { listedForm, parseOneLine, textOfCompiled, toCompiled } from "../values/compiled-form";
import { toInteger, type Value } from "../values/value";
import { withValues, type SystemFunction } from "./definition";
import { levelNumbered } from "./levels";
import { programName } from "./program-name";

/* A program's lines as strings. */

/** Every program ends in this line, which no listing shows. */
const LAST_LINE = HIGHEST_LINE_NUMBER + 1;

function compileLine(args: Arguments): ByteString {
  const text = stringAt(args, 0);
  parseOneLine(text);
  return toCompiled(text);
}

/** With ERR=, a missing line is an error. Without, the next one stands for it. */
function programLine([first = 0, which]: Arguments, running: Instruction, exact: boolean): ByteString {
  const { runtime } = running.code;
  const wanted = toInteger(first, -3, Infinity, "PGM's line");
  const level = which === undefined ? runtime.level : levelNumbered(running, which).level;
  if (wanted < 0)
    return (wanted === -3 && level.program.calledAs) || programName(wanted === -1 ? runtime.main : level);
  const { unit } = level.code;
  runtime.budget.process(unit.linked.steps.length);
  const found = unit.lineFrom(wanted);
  if (!found && (wanted === LAST_LINE || (wanted < LAST_LINE && !exact)))
    return toCompiled(`${LAST_LINE} END `);
  if (!found || (exact && found.number !== wanted))
    throw new PxError(21, `The program has no line ${wanted}`);
  return toCompiled(unit.bytesOf(found.line));
}

function compileProgramLine(compiler: Compiler, call: FunctionCall): () => Value {
  const exact = call.options.some(({ name }) => name === "ERR");
  return withValues((args, _, at) => programLine(args, at, exact))(compiler, call);
}

/** A name with no `$` is a label, and not a variable. */
function compileLineNumber(compiler: Compiler, call: FunctionCall): () => Value {
  const given = call.args[0] as Expression;
  const isLabel = given.kind === "variable" && !given.name.endsWith("$");
  const operand = isLabel ? new Operand(given.name) : valueOf(compiler, given);
  return () => {
    const value = read(operand);
    if (typeof value !== "string") return value;
    if (/^\d{1,5}$/.test(value)) return Number(value);
    const target: Target = { kind: "label", name: value.toUpperCase(), start: call.start, end: call.end };
    const found = findTarget(compiler.code, target);
    if (!found) throw missingTarget(target);
    return found.lineNumber;
  };
}

export function listingFunctions(): SystemFunction[] {
  return [
    { name: "CPL", note: "The compiled form is the emulator's own.", compile: withValues(compileLine) },
    {
      name: "LST",
      note: "The line as it was written. No `EDIT`, and no colours.",
      compile: withValues((args) => listedForm(textOfCompiled(stringAt(args, 0)))),
    },
    {
      name: "LNO",
      note: "It gives a number, and cannot stand for the line of a jump.",
      compile: compileLineNumber,
    },
    { name: "PGM", compile: compileProgramLine },
  ];
}
