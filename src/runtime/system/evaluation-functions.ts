import type { Expression, FunctionCall } from "../../language/ast";
import { PxError, UnsupportedError } from "../../language/errors";
import { parseExpression } from "../../language/program";
import { Compiler } from "../compile/compiler";
import { integerOf, numberOf, scannedStringOf, stringOf, valueOf } from "../compile/expressions";
import { compileIndirectName, variableNamed } from "../compile/indirect";
import { isClaimed } from "../engine/errors";
import { read, type Operand } from "../engine/operand";
import { Diversion } from "../engine/signals";
import { emptyValueOf } from "../engine/variables";
import { compileInvocation } from "../statements/invocation";
import { compileArgument } from "../statements/programs";
import { compare } from "../values/operators";
import { checkSpecificationLength } from "../values/specification";
import { asNum, asString, type Value } from "../values/value";
import type { SystemFunction } from "./definition";

/** PxPlus's own limit. */
const LONGEST_EXPRESSION = 8192;

/** The first of the operands that raises no error. */
function firstGood(compiler: Compiler, operands: readonly Operand<Value>[]): () => Value {
  // A failure is journaled too, so that it does not happen again after a pause.
  const attempts = operands.map((operand) =>
    compiler.part(() => {
      try {
        return read(operand);
      } catch (thrown) {
        if (thrown instanceof PxError && !isClaimed(thrown)) return thrown;
        throw thrown;
      }
    }),
  );
  return () => {
    let result: Value | PxError = 0;
    for (const attempt of attempts) if (!((result = attempt()) instanceof PxError)) return result;
    throw result as PxError;
  };
}

function compileEvaluation(operandOf: (compiler: Compiler, expression: Expression) => Operand<Value>) {
  return (compiler: Compiler, call: FunctionCall): (() => Value) => {
    compiler.pausesInExpressions = true;
    const [source, fallback] = call.args as [Expression, Expression?];
    const text = stringOf(compiler, source);
    const otherwise = fallback && operandOf(compiler, fallback);
    const site = compiler.site(call);
    const prepare = compiler.once(() => {
      const bytes = read(text);
      if (bytes.length > LONGEST_EXPRESSION) throw new PxError(46, `The text for ${call.name} is too long`);
      const parsed = parseExpression(bytes, "iso88591");
      if ("problem" in parsed) throw new PxError(20, parsed.problem.message.replace(/\.$/, ""));
      const inner = new Compiler(compiler.instruction, true);
      const operand = inner.borrow(site, () => operandOf(inner, parsed.expression));
      return otherwise ? firstGood(inner, [operand, otherwise]) : () => read(operand);
    });
    return () => prepare()();
  };
}

function compileArraySize(compiler: Compiler, { args: [query] }: FunctionCall): () => Value {
  const [array, dimension] = query?.kind === "function" ? query.args : [];
  if (query?.kind !== "function" || (array?.kind !== "variable" && array?.kind !== "whole-array")) {
    throw new UnsupportedError("this form of DIM()");
  }
  const slot = compiler.variables.array(array.name);
  const which = dimension && integerOf(compiler, dimension, [1, 3], "A dimension");
  return () => {
    const index = which ? read(which) - 1 : 0;
    const { low, high } = slot.array
      ? (slot.array.bounds[index] ?? { low: 0, high: 0 })
      : { low: 0, high: -1 };
    if (query.name !== "NUM") return query.name === "MIN" ? low : high;
    return which || !slot.array ? high - low + 1 : slot.array.values.length;
  };
}

function indirectValue(name: "VIN" | "VIS"): SystemFunction {
  const compile = (compiler: Compiler, { args }: FunctionCall): (() => Value) => {
    const [first, field] = args as [Expression, Expression?];
    const nameFor = compileIndirectName(compiler, field ?? first, field && first);
    const check = name === "VIS" ? asString : asNum;
    return () => check(read(compiler.variables.scalar(nameFor(name === "VIS"))));
  };
  return { name, note: "No subscripts.", arity: [1, 2], compile };
}

/** The value that each variable had when CHG() last asked about it. */
const lastSeen = new WeakMap<Operand<Value>, Value>();

function compileChanged(compiler: Compiler, { args, marker }: FunctionCall): () => Value {
  const list = valueOf(compiler, args[0] as Expression);
  const hasChanged = (name: string): boolean => {
    const slot = compiler.variables.scalar(name);
    const [before, now] = [lastSeen.get(slot) ?? emptyValueOf(name), read(slot)];
    if (marker !== "READ") lastSeen.set(slot, now);
    return compare(before, now) !== 0;
  };
  return () => {
    const names = read(list);
    if (typeof names !== "string") throw new UnsupportedError("CHG() of a program");
    checkSpecificationLength(names.length, "A list of variables");
    return names.split(",").filter(Boolean).map(variableNamed).filter(hasChanged).join(",");
  };
}

/** XEQ() calls a program, and only then evaluates its second argument. */
function compileInlineCall(compiler: Compiler, { args: all, marker }: FunctionCall): () => Value {
  compiler.pausesInExpressions = true;
  const [program, result, ...rest] = all as [Expression, Expression, ...Expression[]];
  const name = scannedStringOf(compiler, program);
  const args = rest.map((value) =>
    compileArgument(compiler, { kind: "value", start: value.start, end: value.end, value }),
  );
  const kind = marker ? "perform" : "call";
  const request = compiler.once(() => ({ kind, name: read(name), args: args.map((get) => get()) }) as const);
  const invoke = compileInvocation(compiler);
  const value = valueOf(compiler, result);
  return () => {
    const start = invoke(request());
    if (start) throw new Diversion(start);
    return read(value);
  };
}

export function evaluationFunctions(): SystemFunction[] {
  return [
    { name: "DIM", note: "No `LIST` or `CLASS`.", arity: [1, 1], marker: "READ", compile: compileArraySize },
    {
      name: "CHG",
      note: "A value that has changed and changed back counts as the same.",
      compile: compileChanged,
    },
    { name: "CHG", marker: "READ", arity: [1, 1], compile: compileChanged },
    { name: "EVN", compile: compileEvaluation(numberOf) },
    { name: "EVS", compile: compileEvaluation(stringOf) },
    indirectValue("VIN"),
    indirectValue("VIS"),
    { name: "XEQ", compile: compileInlineCall },
    { name: "XEQ", marker: "*", arity: [2, 2], compile: compileInlineCall },
    {
      name: "TRY",
      compile: (compiler, { args }) =>
        firstGood(
          compiler,
          args.map((arg) => valueOf(compiler, arg)),
        ),
    },
  ];
}
