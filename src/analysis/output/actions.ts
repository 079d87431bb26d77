import type { Step } from "../../language/link";
import type { StatementEvent } from "../execution/events";
import type { Facts } from "../flow/facts";
import { Evaluator } from "../values/evaluator";

/* From an event back to its statement. */

export function stepOf({ context, step }: StatementEvent): Step {
  return context.activation.program.code.stepAt(step);
}

export function factsOf({ context, step }: StatementEvent): Facts {
  return context.activation.program.code.factsAt(step);
}

/** Whether it may print the mnemonic of a load. */
export function mayStartLoad({ context, step }: StatementEvent): boolean {
  return context.activation.program.starts.has(step);
}

export function evaluatorOf({ environment, picks }: StatementEvent): Evaluator {
  return new Evaluator(environment, picks);
}
