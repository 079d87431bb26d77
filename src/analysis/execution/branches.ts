import { sourceOf } from "../../language/literal";
import type { StatementOf } from "../../language/statements";
import { abridged } from "../../language/wording";
import { describeLine } from "../locations";
import { compared, outcomesOf } from "../values/conditions";
import { both, either, guardOf, NEVER, POSSIBLE, type Formula } from "../values/guards";
import type { Known } from "../values/known";
import { nameOf } from "../values/variable-names";
import { resolve } from "./assignments";
import { callSubroutine } from "./calls";
import type { BlockCursor } from "./cursor";
import { fork, notePassSettled, type Test } from "./forks";
import { withGuard } from "./state";

const LONGEST_NAME = 60;

/** Goes to each of the step's next steps that the test allows. Ways that it says nothing of are all taken. */
export function branch(
  cursor: BlockCursor,
  test: Test,
  nameOfWay: (way: number) => string,
  counts = true,
): void {
  const { block } = cursor;
  const { next } = block.exits;
  if (!cursor.isWanted) return goEveryWay(cursor, nameOfWay);
  const padded: Test = (evaluator) => {
    const formulas = test(evaluator);
    return next.map((_, way) => formulas[way] ?? POSSIBLE);
  };
  const { ways, isSettled } = fork(cursor, padded, nameOfWay);
  ways.forEach((state, way) => state && cursor.transfers.push({ to: next[way] as number, state }));
  const { graph } = cursor.program;
  const mayLeaveLoop = next.some((to) => {
    const order = graph.blockAt(to)?.order ?? -1;
    return block.loop && (order < block.loop.first || order > block.loop.last);
  });
  if (isSettled && counts && mayLeaveLoop) notePassSettled(cursor, cursor.facts.reads);
}

function goEveryWay(cursor: BlockCursor, nameOfWay: (way: number) => string): void {
  cursor.block.exits.next.forEach((to, way) =>
    cursor.transfers.push({
      to,
      state: withGuard(
        cursor.state,
        guardOf(POSSIBLE, () => nameOfWay(way)),
      ),
    }),
  );
}

/** For a step with one way on, or whose choice of way the source does not show. */
export function goOn(cursor: BlockCursor): void {
  const { next } = cursor.block.exits;
  const { line } = cursor.step;
  if (next.length === 1) cursor.go(next[0] as number);
  else goEveryWay(cursor, (way) => `way ${way + 1} from ${describeLine(line)}`);
}

export function runCondition(
  cursor: BlockCursor,
  { condition }: StatementOf<"if" | "while" | "until">,
): void {
  const { line } = cursor.step;
  const text = (): string => abridged(sourceOf(line, condition), LONGEST_NAME);
  branch(
    cursor,
    (evaluator) => outcomesOf(condition, line, evaluator),
    (way) => (way === 0 ? text() : `NOT(${text()})`),
  );
}

export function runSwitch(cursor: BlockCursor, { value }: StatementOf<"switch">): void {
  const { line, branches } = cursor.step;
  const cases = branches.map((index) => cursor.code.stepAt(index));
  const valuesOf = (way: number): StatementOf<"case">["values"] => {
    const step = cases[way];
    return step?.kind === "case" ? step.statement.values : [];
  };
  cases.forEach((step, way) => resolve(cursor, valuesOf(way), step.line));
  const test: Test = (evaluator) => {
    const subject = evaluator.evaluate(value, line);
    let unmatched = POSSIBLE;
    const formulas = cases.map((step, way): Formula => {
      let matched = NEVER;
      for (const one of valuesOf(way)) {
        const [equal, different] = compared(subject, "=", evaluator.evaluate(one, step.line));
        matched = either(matched, both(equal, unmatched));
        unmatched = both(unmatched, different);
      }
      return matched;
    });
    return [
      ...formulas.map((formula, way) => (cases[way]?.kind === "case" ? formula : unmatched)),
      unmatched,
    ];
  };
  branch(cursor, test, (way) => {
    const subject = sourceOf(line, value);
    const names = valuesOf(way).map((one) => `${subject}=${sourceOf(cases[way]?.line ?? line, one)}`);
    return abridged(names.join(" OR "), LONGEST_NAME) || `any other ${subject}`;
  });
}

export function runOn(cursor: BlockCursor, statement: StatementOf<"on">): void {
  const { selector, gosub, targets } = statement;
  const { line } = cursor.step;
  const last = targets.length - 1;
  const relationOf = (way: number): "<=" | "=" | ">=" => (way === 0 ? "<=" : way === last ? ">=" : "=");
  const test: Test = (evaluator) => {
    const value = evaluator.evaluate(selector, line);
    const number = (way: number): Known => ({ kind: "number", value: way });
    return targets.map((_, way) =>
      last === 0 ? POSSIBLE : compared(value, relationOf(way), number(way))[0],
    );
  };
  const nameOfWay = (way: number): string => `${sourceOf(line, selector)}${relationOf(way)}${way}`;
  if (!gosub) return branch(cursor, test, nameOfWay);
  fork(cursor, test, nameOfWay).ways.forEach((state, way) => {
    if (!state) return;
    cursor.aside(state, () => {
      if (callSubroutine(cursor, cursor.block.exits.calls[way] as number, statement, line))
        cursor.go(cursor.index + 1);
    });
  });
}

export function runGosub(cursor: BlockCursor, statement: StatementOf<"gosub">): void {
  const { line } = cursor.step;
  const bindings = statement.presets.flatMap(({ target, value }) => {
    if (target.kind !== "variable") return [];
    const isPlain = !target.subscripts && !target.substring;
    const definition = cursor.define((evaluator) =>
      isPlain ? evaluator.stored(target.name, evaluator.evaluate(value, line)) : undefined,
    );
    return { name: nameOf(target), definition, local: true };
  });
  if (callSubroutine(cursor, cursor.block.exits.calls[0] as number, statement, line, bindings))
    cursor.go(cursor.index + 1);
}
