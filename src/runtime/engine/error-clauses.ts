import type { Step } from "../../language/link";
import { isErrorClause } from "../../language/opaque-forms";
import type { Instruction, Run } from "./code";
import { continueLoop } from "./flow";
import type { Entry, Stack } from "./stack";
import type { Unit } from "./unit";

/* ON ERR after a GOSUB or the head of a loop. It is linked as an IF, whose branch only an error leads into. */

/** The loops whose clause has run in the current pass. */
const failed = new WeakSet<Entry>();
/** The first step of the body of each loop that has a clause. */
const guardedBodies = new WeakMap<Unit, ReadonlySet<number>>();

function isClause(step: Step | undefined): boolean {
  return step?.kind === "if" && isErrorClause(step.statement.condition);
}

export function hasErrorClause({ opener }: Entry): boolean {
  return opener !== undefined && isClause(opener.code.unit.linked.steps[opener.index + 1]);
}

/** For the top entry. The clause of a loop runs inside it, and that of a GOSUB after the subroutine has ended. */
export function enterErrorClause(stack: Stack): Instruction {
  const { top } = stack;
  const { code, index } = top.opener as Instruction;
  if (top.kind === "gosub") stack.pop();
  else failed.add(top);
  return code.at(index + 2);
}

/** What the words ON ERR do when they are reached. */
export function passErrorClause({ code, index }: Instruction, end: Instruction): Run {
  const { stack } = code.runtime;
  return () => {
    if (stack.top.opener === code.at(index - 1)) failed.delete(stack.top);
    return end;
  };
}

/** A loop's clause ends where its body starts. From there it goes on to the next pass, and not into the body. */
export function afterErrorClause({ code: { unit, runtime }, index }: Instruction, run: Run): Run {
  let bodies = guardedBodies.get(unit);
  if (!bodies) {
    const { steps } = unit.linked;
    const clauses = steps.filter((step, at) => isClause(step) && steps[at - 1]?.kind !== "gosub");
    guardedBodies.set(unit, (bodies = new Set(clauses.map(({ skip }) => skip))));
  }
  return bodies.has(index) ? () => (failed.delete(runtime.stack.top) ? continueLoop(runtime) : run()) : run;
}
