import type { Variable } from "../../language/ast";
import type { StatementOf } from "../../language/statements";
import { applyBinary } from "../../runtime/values/operators";
import { BOUNDS } from "../bounds";
import { describeLine } from "../locations";
import { compared, decided, UNDECIDED, type Outcomes } from "../values/conditions";
import type { Evaluator } from "../values/evaluator";
import { elementOf, slicePieces, textOf, toValue, toWhole, type Known } from "../values/known";
import { emptyValueOf } from "../values/stores";
import { loopName, nameOf } from "../values/variable-names";
import { branch, goOn } from "./branches";
import { makeLocal } from "./calls";
import type { BlockCursor } from "./cursor";

/* FOR and NEXT. What a loop remembers is a variable of its own: its limit and step, or its values and its place. */

const number = (value: number): Known => ({ kind: "number", value });

function remembered(fields: Record<string, Known>): Known {
  return { kind: "array", elements: new Map(Object.entries(fields)) };
}

export function runFor(cursor: BlockCursor, { variable, local, from, to, step }: StatementOf<"for">): void {
  const { line } = cursor.step;
  const first = cursor.define((evaluator) => evaluator.stored(variable.name, evaluator.evaluate(from, line)));
  if (local) makeLocal(cursor, nameOf(variable));
  // Whether the bounds see the variable's old value or its first is not documented.
  cursor.set(nameOf(variable), undefined);
  cursor.assign(loopName(cursor.code.id, cursor.index), (evaluator) =>
    remembered({
      limit: evaluator.evaluate(to, line),
      step: step ? evaluator.evaluate(step, line) : number(1),
    }),
  );
  if (!variable.subscripts) cursor.set(variable.name, first);
}

export function runForEach(cursor: BlockCursor, statement: StatementOf<"for-each">): void {
  const { form, source, variable, local } = statement;
  const { line } = cursor.step;
  cursor.assign(loopName(cursor.code.id, cursor.index), (evaluator) =>
    form === "index" ? undefined : remembered({ source: evaluator.evaluate(source, line), place: number(0) }),
  );
  if (variable && local) makeLocal(cursor, nameOf(variable));
  advanceSeries(cursor, cursor.index, statement);
}

export function runNext(cursor: BlockCursor): void {
  const opener = cursor.code.constructs.paired.get(cursor.index)?.opener ?? -1;
  const head = cursor.code.steps[opener];
  if (head?.kind === "for") advanceCounter(cursor, opener, head.statement);
  else if (head?.kind === "for-each") advanceSeries(cursor, opener, head.statement);
  else {
    cursor.forgetChanges(cursor.facts);
    goOn(cursor);
  }
}

function advanceCounter(cursor: BlockCursor, opener: number, { variable, local }: StatementOf<"for">): void {
  const [name, loop] = [nameOf(variable), loopName(cursor.code.id, opener)];
  const fieldOf = (evaluator: Evaluator, field: string): Known | undefined =>
    elementOf(evaluator.variable(loop), field);
  cursor.assign(name, (evaluator) => {
    const [counter, step] = [evaluator.variable(name), fieldOf(evaluator, "step")].map(
      (known) => known && toValue(known),
    );
    if (counter === undefined || step === undefined) return undefined;
    const value = evaluator.settings.resultOf((context) => applyBinary("+", counter, step, context));
    return value === undefined || typeof value === "string" ? undefined : { kind: "number", value };
  });
  const passesLeft = cursor.alternatives((evaluator) => {
    const [counter = 0, limit = 0, step = 1] = [
      evaluator.variable(name),
      fieldOf(evaluator, "limit"),
      fieldOf(evaluator, "step"),
    ].map(toWhole);
    return (limit - counter) / step;
  });
  const test = (evaluator: Evaluator): Outcomes => {
    const [limit, step] = [fieldOf(evaluator, "limit"), fieldOf(evaluator, "step")];
    const direction = step?.kind === "number" ? Math.sign(Number(step.value)) : 0;
    if (!limit || direction === 0) return UNDECIDED;
    return compared(evaluator.variable(name), direction > 0 ? "<=" : ">=", limit);
  };
  goOnOrEnd(
    cursor,
    loop,
    test,
    local ? variable : undefined,
    passesLeft.every(({ result }) => result < BOUNDS.passes.value),
  );
}

function advanceSeries(
  cursor: BlockCursor,
  opener: number,
  { form, variable, local }: StatementOf<"for-each">,
): void {
  const loop = loopName(cursor.code.id, opener);
  const next = (evaluator: Evaluator): Series | undefined => nextOf(evaluator.variable(loop));
  const isShort = cursor
    .alternatives(next)
    .every(({ result }) => (result?.count ?? 0) <= BOUNDS.passes.value);
  if (variable)
    cursor.assign(nameOf(variable), (evaluator) => {
      const series = variable.subscripts ? undefined : next(evaluator);
      return (
        series && (series.value ?? (form === "from" ? emptyValueOf("$") : evaluator.variable(variable.name)))
      );
    });
  cursor.assign(loop, (evaluator) => next(evaluator)?.rest);
  const test = (evaluator: Evaluator): Outcomes => {
    const isOver = toWhole(elementOf(evaluator.variable(loop), "over"));
    return decided(isOver === undefined ? undefined : isOver === 0);
  };
  goOnOrEnd(cursor, loop, test, local ? variable : undefined, isShort);
}

/** `isShort` is false for a loop that is known to have too many passes, which is then not even tried. */
function goOnOrEnd(
  cursor: BlockCursor,
  loop: string,
  test: (evaluator: Evaluator) => Outcomes,
  local: Variable | undefined,
  isShort: boolean,
): void {
  const { line } = cursor.step;
  const { transfers } = cursor;
  const earlier = transfers.length;
  branch(
    cursor,
    test,
    (way) => `the loop at ${describeLine(line)} ${way === 0 ? "goes on" : "ends"}`,
    isShort,
  );
  const end = cursor.block.exits.next[1];
  for (const { to, state } of transfers.splice(earlier)) {
    cursor.aside(state, () => {
      if (to === end) for (const name of local ? [loop, nameOf(local)] : [loop]) cursor.set(name, undefined);
      cursor.go(to);
    });
  }
}

interface Series {
  /** Undefined when there are no more. */
  readonly value: Known | undefined;
  /** What the loop remembers afterwards. */
  readonly rest: Known;
  /** Of a count; text has no more parts than the bound on its length allows. */
  readonly count?: number;
}

/** The next value of `FOR N` or `FOR A$ FROM B$`, in which the last byte is the separator. */
function nextOf(loop: Known): Series | undefined {
  const [source, place] = [elementOf(loop, "source"), toWhole(elementOf(loop, "place"))];
  if (!source || place === undefined) return undefined;
  const after = (to: number, value: Known | undefined): Series => ({
    value,
    rest: remembered({ source, place: number(to), over: number(value ? 0 : 1) }),
  });
  const count = toWhole(source);
  if (count !== undefined)
    return { ...after(place + 1, place < count ? number(place + 1) : undefined), count };
  const text = toValue(source);
  if (typeof text !== "string" || source.kind !== "text") return undefined;
  const end = place < text.length ? text.indexOf(text.slice(-1), place) : -1;
  return after(end + 1, end < 0 ? undefined : textOf(slicePieces(source.pieces, place, end) ?? []));
}
