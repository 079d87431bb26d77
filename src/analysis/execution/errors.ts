import type { Step } from "../../language/link";
import { expressionsOf } from "../../language/walk";
import { cannotFail } from "../flow/cannot-fail";
import { describeLine } from "../locations";
import type { Definition } from "../values/definition";
import { guardOf, POSSIBLE } from "../values/guards";
import { toValue } from "../values/known";
import { callSubroutine } from "./calls";
import type { BlockCursor } from "./cursor";
import { withGuard, type State } from "./state";

/** How a step has turned out. */
export interface Verdict {
  /** It does not go on in the usual way: it has added its own transfers, or it always fails. */
  readonly stops: boolean;
  /** It has taken the ways of its errors itself, or has none. */
  readonly cannotFail?: boolean;
  /** It only stores values, so it has worked if they are all known. */
  readonly stores?: boolean;
  /** What it has stored stays when it fails. */
  readonly keepsStores?: boolean;
}

const STORING: ReadonlySet<Step["kind"]> = new Set(["let", "dim", "read-data"]);

function isKnown(definition: Definition | undefined): boolean {
  if (definition?.arms) return definition.arms.every((arm) => isKnown(arm.definition));
  const known = definition?.known;
  if (known?.kind === "array")
    return (
      known.rest !== undefined && [...known.elements.values()].every((one) => toValue(one) !== undefined)
    );
  return known !== undefined && toValue(known) !== undefined;
}

function hasWorked(cursor: BlockCursor, verdict: Verdict): boolean {
  const { facts, step } = cursor;
  if (verdict.cannotFail ?? cannotFail(step.statement)) return true;
  return (
    verdict.stores === true &&
    !facts.hasSideEffects &&
    facts.changes.every((name) => isKnown(cursor.get(name)))
  );
}

/** Its operands are all known, and it is of a kind that has no other cause to fail. */
function willWork(cursor: BlockCursor): boolean {
  const { kind, statement, line } = cursor.step;
  if (cannotFail(statement)) return true;
  const isSimple =
    kind === "print" ? statement.options.length === 0 : /^(?:if|while|until|for|next|on|switch)$/.test(kind);
  const operands = kind === "for" ? expressionsOf(statement).slice(1) : expressionsOf(statement);
  return (
    isSimple &&
    !cursor.facts.hasSideEffects &&
    cursor
      .alternatives((evaluator) =>
        operands.every((node) => toValue(evaluator.evaluate(node, line)) !== undefined),
      )
      .every(({ result }) => result)
  );
}

/** A step that may fail may be tried again, after a handler has changed variables and the step has done part of its work. */
export function runWithRetries(cursor: BlockCursor, run: (cursor: BlockCursor) => Verdict): Verdict {
  if (!cursor.summaries.mayResume) return run(cursor);
  const { state, facts, index, execution, transfers } = cursor;
  const { maps } = execution.variables;
  const mask = cursor.summaries.resumedAt(index);
  const mayRepeat = cursor.summaries.mayRetry && STORING.has(cursor.step.kind);
  const isRepeatable = !mayRepeat || (!facts.hasSideEffects && facts.changes.length <= 1);
  if ((isRepeatable && maps.without(state.values, mask) === state.values) || willWork(cursor))
    return run(cursor);
  if (mayRepeat && !facts.hasSideEffects) {
    const [events, ways] = [execution.log.events.length, transfers.length];
    const verdict = run(cursor);
    // The end of the data is an error too, after which a handler may RESTORE.
    if (!verdict.stops && hasWorked(cursor, verdict)) return verdict;
    execution.log.rollBackTo(events);
    transfers.length = ways;
    cursor.state = state;
  }
  cursor.forget(mask);
  if (!isRepeatable) cursor.forgetChanges(facts);
  return run(cursor);
}

/** ERR= and its kin, and the CATCH around the step. `before` is the state in which the step began. */
export function takeErrorExits(cursor: BlockCursor, before: State, verdict: Verdict): void {
  const { block, facts, step, summaries, execution } = cursor;
  const { errors } = block.exits;
  if (errors.length === 0 || hasWorked(cursor, verdict)) return;
  const { values, last } = cursor.state;
  const guard = guardOf(POSSIBLE, () => `an error in ${describeLine(step.line)}`);
  const kept = verdict.keepsStores
    ? cursor.state
    : { ...before, last, values: execution.variables.maps.common(before.values, values) };
  cursor.aside(withGuard(kept, guard), () => {
    // An error deep in a call may come after any of its changes.
    if (!verdict.keepsStores) cursor.forgetChanges(facts);
    cursor.forget(summaries.resumedAt(cursor.index));
    for (const entry of block.callees) cursor.forget(summaries.ofCall(entry).changes);
    if (facts.runsCode || block.callees.length > 0) cursor.pass("unseen");
    cursor.pass("failure");
    for (const to of errors) cursor.go(to);
  });
}

/**
 * A handler can be entered from any statement while it is in force. One way stands for all those: from where it is
 * set, with all that may change in the meantime unknown.
 */
export function enterHandlers(cursor: BlockCursor): void {
  for (const handler of cursor.block.exits.handlers) {
    const guard = guardOf(POSSIBLE, () => `${handler.kind.toUpperCase()} is taken`);
    cursor.aside(withGuard(cursor.state, guard), () => {
      cursor.forget(cursor.summaries.before(handler));
      cursor.pass("unseen");
      cursor.pass("failure");
      if (handler.kind === "seterr") cursor.go(handler.entry);
      // What it changes before it returns is allowed for at each statement.
      else callSubroutine(cursor, handler.entry, handler.setter.statement, handler.setter.line);
    });
  }
}
