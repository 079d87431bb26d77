import { contextFor } from "../values/settings";
import type { Code } from "./code";
import { Control } from "./control";
import type { Facts } from "./facts";
import { Relevance } from "./relevance";
import { Routines } from "./routines";
import { Stepper } from "./steps";
import { Variables } from "./variables";

/** What is worked out about a program before its values are followed. */
export interface Groundwork {
  readonly code: Code;
  readonly control: Control;
  readonly relevance: Relevance;
  readonly routines: Routines;
  readonly variables: Variables;
  readonly stepper: Stepper;
}

/** Undefined for a program with nothing in it that could be a load, a slew or a DEFCTL. */
export function prepare(code: Code): Groundwork | undefined {
  const matters = ({ marked, slews }: Facts, step: number): boolean =>
    marked || slews || code.stepAt(step).kind === "defctl";
  if (!code.facts.some(matters)) return undefined;
  const control = new Control(code);
  const relevance = new Relevance(code, control);
  const routines = new Routines(code, control);
  const variables = new Variables(code, control, routines, relevance.slots);
  const stepper = new Stepper(code, control, variables, {
    context: contextFor(code.steps),
    functions: code.functions,
  });
  return { code, control, relevance, routines, variables, stepper };
}
