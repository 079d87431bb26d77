import type { Evaluator } from "../values/evaluator";
import { both, either, guardOf, isExcluded, NEVER, POSSIBLE, type Formula } from "../values/guards";
import type { BlockCursor } from "./cursor";
import { withGuard, type State } from "./state";

/** When each of a step's ways is taken, on one alternative of its operands. */
export type Test = (evaluator: Evaluator) => readonly Formula[];

export interface Fork {
  /** For each way, the state that takes it, if any can. */
  readonly ways: readonly (State | undefined)[];
  /** The source settles which way is taken, on each alternative that the current loop began with. */
  readonly isSettled: boolean;
}

/** Splits the state. Each way that is not the only one gets a guard, which `nameOf` words. */
export function fork(cursor: BlockCursor, test: Test, nameOf: (way: number) => string): Fork {
  const { state, context } = cursor;
  const alternatives = cursor.alternatives(test);
  const formulas: Formula[] = [];
  let isSettled = true;
  for (const { guards, result } of alternatives) {
    const premise = guards.reduce((all, { formula }) => both(all, formula), POSSIBLE);
    const possible = result.map((formula) => both(formula, premise));
    possible.forEach((formula, way) => (formulas[way] = either(formulas[way] ?? NEVER, formula)));
    const isOlder = guards.every(({ serial }) => serial < (context.pass?.since ?? 0));
    isSettled &&= result.filter((formula) => formula.length > 0).length === 1 && isOlder;
  }
  const open = formulas.map((formula) => !isExcluded(formula, state.path));
  const isOnly = open.filter(Boolean).length === 1;
  const ways = formulas.map((formula, way) => {
    if (!open[way]) return undefined;
    return isOnly
      ? state
      : withGuard(
          state,
          guardOf(formula, () => nameOf(way)),
        );
  });
  return { ways, isSettled };
}

/** Tells the current pass that the source has settled one of its loop's tests, which reads these variables. */
export function notePassSettled({ context: { pass }, block }: BlockCursor, reads: readonly string[]): void {
  if (pass && block.loop === pass.loop && reads.length > 0) pass.settledBy ??= reads;
}
