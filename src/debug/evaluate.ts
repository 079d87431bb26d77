import type { Expression, FunctionCall } from "../language/ast";
import { errorHeading, Fault, LimitError, PxError } from "../language/errors";
import { parseExpression } from "../language/program";
import { typeOf } from "../language/types";
import { walkExpression } from "../language/walk";
import { Compiler } from "../runtime/compile/compiler";
import { valueOf } from "../runtime/compile/expressions";
import type { ArraySlot } from "../runtime/engine/arrays";
import { Instruction } from "../runtime/engine/code";
import { read } from "../runtime/engine/operand";
import { Pausing } from "../runtime/engine/signals";
import { systemFunctions } from "../runtime/system/functions";
import type { Value } from "../runtime/values/value";
import { Refusal } from "./host";

const LONGEST_MILLISECONDS = 1000;
/** What an evaluation costs the slice that it interrupts. */
const FUEL = 20;

/** The system functions that only look. Any other may read input, reset a timer or run more code. */
const LOOKING = new Set("CPL DIM ERR IOL LST MNM MSG PFX PGM PRM REC STK TBL TCB TRY XFA".split(" "));
/** These only look at a channel. Given a file's name in its place, they would open one. */
const LOOKING_AT_CHANNEL = new Set(
  "CTL FIB FID FIN HWN IND KEC KEF KEL KEN KEP KEY MXC MXL PTH RNO".split(" "),
);

/** An expression that changes nothing. */
export function parsePure(text: string, encoding: string): Expression {
  const parsed = parseExpression(text.trim(), encoding);
  if ("problem" in parsed) throw new Refusal(parsed.problem.message);
  const effect = sideEffectOf(parsed.expression);
  if (effect) throw new Refusal(`${effect} could change the run. The debug console evaluates it.`);
  return parsed.expression;
}

/** Names the first part that could change anything. */
export function sideEffectOf(expression: Expression): string | undefined {
  let effect: string | undefined;
  walkExpression(expression, (node) => {
    if (node.kind === "increment") effect ??= node.by > 0 ? "++" : "--";
    if (node.kind === "system-variable" && node.name === "RND") effect ??= node.name;
    if (node.kind === "user-function" || (node.kind === "function" && !onlyLooks(node))) {
      effect ??= `${node.name}()`;
    }
  });
  return effect;
}

function onlyLooks({ name, args }: FunctionCall): boolean {
  if (name === "GBL") return args.length === 1;
  if (LOOKING_AT_CHANNEL.has(name)) return args[0] !== undefined && typeOf(args[0]) !== "string";
  return LOOKING.has(name) || !systemFunctions().some((known) => known.name === name);
}

/** Evaluates a pure expression with the variables of a statement. */
export function compileValue(expression: Expression, at: Instruction): () => Value {
  const operand = isolated(at, () => valueOf(compilerFor(at), expression));
  const arrays: ArraySlot[] = [];
  walkExpression(expression, (node) => {
    if (node.kind === "variable" && node.subscripts) arrays.push(at.code.scope.variables.array(node.name));
  });
  return () => {
    const restorers = arrays.map(sizeRestorer);
    try {
      return isolated(at, () => read(operand));
    } finally {
      for (const restore of restorers) restore();
    }
  };
}

/** Reading a key that an associative array lacks adds it. The result takes such elements away again. */
function sizeRestorer(slot: ArraySlot): () => void {
  const { array } = slot;
  const size = array?.values.length ?? 0;
  return () => {
    if (!array) return slot.replace(undefined);
    while (array.values.length > size) array.remove(array.values.length - 1, slot.emptyElement);
  };
}

/** On a copy of the instruction, because compiling an ERR= marks it. */
function compilerFor({ code, index }: Instruction): Compiler {
  return new Compiler(new Instruction(code, index), false);
}

/** On a level of its own, so that a statement that is half done keeps its journal. Errors set no ERR. */
export function isolated<T>({ code }: Instruction, work: () => T): T {
  const { runtime } = code;
  const { budget, channels, context } = runtime;
  const [fuel, lastAccessed, lastMatch] = [budget.fuel, channels.lastAccessed, context.lastMatch];
  const deadline = Date.now() + LONGEST_MILLISECONDS;
  const { journal } = runtime.enter("direct", code, undefined);
  try {
    for (;;) {
      try {
        journal.rewind();
        return work();
      } catch (thrown) {
        const sliceOver = thrown instanceof Pausing && thrown.pause.kind === "running";
        if (!sliceOver || Date.now() > deadline) throw refusalOf(thrown);
      }
    }
  } finally {
    runtime.leave();
    budget.fuel = fuel - FUEL;
    channels.lastAccessed = lastAccessed;
    context.lastMatch = lastMatch;
  }
}

function refusalOf(thrown: unknown): unknown {
  if (thrown instanceof Pausing) return new Refusal("This takes too long, or would have to wait.");
  if (thrown instanceof PxError) return new Refusal(`${errorHeading(thrown.number)}. ${thrown.message}.`);
  const fault = thrown instanceof RangeError ? new LimitError("nesting") : thrown;
  return fault instanceof Fault ? new Refusal(`${fault.message}.`) : thrown;
}
