import type { ShownSequence } from "./observed";
import { placeOf, variantOf } from "./places";
import { stepsOf } from "./select";
import { briefOf } from "./summary";

export const LOADS_PER_PAGE = 12;
const MOST_STEPS_NAMED = 100;

/** Which call, pass or alternative is shown, and from which of its loads. Both count from 0. */
export interface Position {
  readonly step: number;
  readonly first: number;
}

export const START: Position = { step: 0, first: 0 };

/** As much of a list of loads as the panel shows at once, as plain data. */
export interface Page extends Position {
  readonly sequences: readonly ShownSequence[];
  /** How many loads the step has. */
  readonly total: number;
  readonly stepCount: number;
  /** The steps around this one. */
  readonly steps: readonly { readonly step: number; readonly name: string; readonly brief: string }[];
}

/** A position past the end gives the last page. Without one, all the loads are on one page. */
export function pageOf(sequences: readonly ShownSequence[], position?: Position): Page {
  if (!position)
    return { ...START, sequences: sequences.map(asData), total: sequences.length, stepCount: 1, steps: [] };
  const steps = stepsOf(sequences);
  const step = Math.max(0, Math.min(position.step, steps.length - 1));
  const loads = steps[step] ?? [];
  const first = Math.max(0, Math.min(position.first, loads.length - 1));
  const from = Math.max(0, Math.min(step - MOST_STEPS_NAMED / 2, steps.length - MOST_STEPS_NAMED));
  return {
    step,
    first,
    sequences: loads.slice(first, first + LOADS_PER_PAGE).map(asData),
    total: loads.length,
    stepCount: steps.length,
    steps: steps.slice(from, from + MOST_STEPS_NAMED).map((group, index) => {
      const sequence = group[0] as ShownSequence;
      const brief = briefOf(sequence) + (group.length > 1 ? "; …" : "");
      return { step: from + index, name: variantOf(sequence) || placeOf(sequence), brief };
    }),
  };
}

/** A sequence may work its parts out in getters, which JSON would leave out. */
function asData(sequence: ShownSequence): ShownSequence {
  const data: ShownSequence = {
    load: sequence.load,
    cells: sequence.cells,
    after: sequence.after,
    line: sequence.line,
    file: sequence.file,
    printed: sequence.printed,
    skipped: sequence.skipped,
    statements: sequence.statements,
    calls: sequence.calls,
    condition: sequence.condition,
    deviceReason: sequence.deviceReason,
    pass: sequence.pass,
  };
  const { observed } = sequence;
  return observed ? { ...data, observed: { claim: observed.claim && asData(observed.claim) } } : data;
}
