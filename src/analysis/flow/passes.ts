import { LIMITS } from "../../language/limits";
import type { Step } from "../../language/link";
import type { Line, StatementOf } from "../../language/statements";
import { Definition } from "../values/definition";
import type { Evaluator } from "../values/evaluator";
import { slicePieces, textOf, toValue, toWhole, type Known } from "../values/known";
import { newFrame, type Block, type Frame } from "./graph";
import type { Groundwork } from "./groundwork";
import type { Loop } from "./loops";
import { nameOf } from "./reads";
import type { State } from "./variables";

const MOST_PASSES = LIMITS.loopPasses.value;

/** All the passes of a program's loops may together have this many steps, and this many for each of its own. */
const BASE_BUDGET = 20_000;
const BUDGET_PER_STEP = 2;

interface Unrolled {
  /** The values of its passes. */
  readonly signature: string;
  readonly first: Frame;
}

interface Way {
  readonly step: number;
  readonly frame: Frame;
  readonly state: State;
}

/** Follows a FOR loop with known bounds pass by pass, each in a frame of its own. */
export class Unroller {
  private budget: number;
  /** By loop, then by the block that ends in its FOR. */
  private readonly unrolled = new Map<Loop, Map<Block, Unrolled>>();
  private readonly refused = new Set<Loop>();

  constructor(
    private readonly groundwork: Groundwork,
    private readonly runAgain: (block: Block) => void,
  ) {
    this.budget = BASE_BUDGET + BUDGET_PER_STEP * groundwork.code.steps.length;
  }

  /**
   * Where a block that ends in FOR or NEXT goes. Undefined when the loop is not followed, and "again" when it turns
   * out that it cannot be, because its body may change its variable.
   */
  advance(block: Block, loop: Loop, before: State, after: State): Way | "again" | undefined {
    if (block.last === loop.opener) return this.into(this.firstPass(block, loop, before), after);
    const { pass } = block.frame;
    if (pass?.loop !== loop) return undefined;
    if (
      !pass.counter ||
      this.groundwork.variables.get(before, pass.counter.name) === pass.counter.definition
    ) {
      return this.into(pass.next, after) ?? { step: block.last + 1, frame: pass.outer, state: after };
    }
    this.refused.add(loop);
    for (const opener of this.unrolled.get(loop)?.keys() ?? []) this.runAgain(opener);
    this.unrolled.delete(loop);
    return "again";
  }

  private into(frame: Frame | undefined, state: State): Way | undefined {
    if (!frame?.pass) return undefined;
    const { loop, counter } = frame.pass;
    return {
      step: loop.opener + 1,
      frame,
      state: counter ? this.groundwork.variables.with(state, counter.name, counter.definition) : state,
    };
  }

  private firstPass(block: Block, loop: Loop, state: State): Frame | undefined {
    const { code, relevance, stepper } = this.groundwork;
    if (!relevance.loops.has(loop) || this.refused.has(loop)) return undefined;
    const step = code.stepAt(loop.opener);
    const values = valuesOfPasses(step, stepper.evaluator(state));
    if (!values) return undefined;

    const signature = JSON.stringify(values.map(toValue));
    const byBlock = this.unrolled.get(loop) ?? new Map<Block, Unrolled>();
    this.unrolled.set(loop, byBlock);
    const earlier = byBlock.get(block);
    if (earlier?.signature === signature) return earlier.first;
    const cost = values.length * (loop.end - loop.opener);
    if (cost > this.budget) return undefined;
    this.budget -= cost;

    const variable = "variable" in step.statement ? step.statement.variable : undefined;
    const first = values.reduceRight<Frame | undefined>((next, value, index) => {
      const counter = variable && { name: nameOf(variable), definition: Definition.of(value) };
      return newFrame(loop.opener + 1, loop.end - loop.opener, {
        loop,
        outer: block.frame,
        index,
        counter,
        next,
      });
    }, undefined);
    if (first) byBlock.set(block, { signature, first });
    return first;
  }
}

/** The value of a FOR loop's variable in each pass; undefined when the source does not show them all. */
function valuesOfPasses({ statement, line }: Step, evaluator: Evaluator): readonly Known[] | undefined {
  if (statement.kind === "for") return counting(statement, line, evaluator);
  if (statement.kind !== "for-each" || statement.form === "index") return undefined;
  const source = evaluator.evaluate(statement.source, line);
  if (statement.form === "from") return fields(source);
  const count = toWhole(source);
  return count === undefined || count < 1 ? undefined : numbers(1, count, 1);
}

function counting(statement: StatementOf<"for">, line: Line, evaluator: Evaluator): Known[] | undefined {
  const from = toWhole(evaluator.evaluate(statement.from, line));
  // Whether the bounds see the variable's old value or its first is not documented.
  evaluator.forget(statement.variable.name);
  const to = toWhole(evaluator.evaluate(statement.to, line));
  const step = statement.step ? toWhole(evaluator.evaluate(statement.step, line)) : 1;
  if (from === undefined || to === undefined || !step) return undefined;
  // The test comes at NEXT, so there is always a first pass.
  return numbers(from, Math.max(1, Math.floor((to - from) / step) + 1), step);
}

function numbers(first: number, count: number, step: number): Known[] | undefined {
  if (count > MOST_PASSES) return undefined;
  return Array.from({ length: count }, (_, index) => ({ kind: "number", value: first + index * step }));
}

/** The last byte is the separator. */
function fields(source: Known): Known[] | undefined {
  const text = toValue(source);
  if (typeof text !== "string" || text === "" || source.kind !== "text") return undefined;
  const parts = text.slice(0, -1).split(text.slice(-1));
  if (parts.length > MOST_PASSES) return undefined;
  let offset = 0;
  return parts.map((part) =>
    textOf(slicePieces(source.pieces, offset, (offset += part.length + 1) - 1) ?? []),
  );
}
