import { shift } from "../../language/span";
import type { Groundwork } from "../flow/groundwork";
import type { Graph } from "../flow/propagate";
import type { CtlMapping } from "../result";
import { toValue, toWhole } from "../values/known";

export function mappingsOf({ blocks }: Graph, { code, stepper }: Groundwork): CtlMapping[] {
  const mappings: CtlMapping[] = [];
  for (const { events } of blocks) {
    for (const { kind, step, state } of events) {
      if (kind !== "defctl") continue;
      const { statement, line } = code.stepAt(step);
      if (statement.kind !== "defctl" || !statement.to) continue;
      const evaluator = stepper.evaluator(state);
      const bytes = toValue(evaluator.evaluate(statement.from, line));
      if (typeof bytes !== "string") continue;
      const ctl = toWhole(evaluator.evaluate(statement.to, line)) ?? null;
      mappings.push({ span: shift(statement, line.offset), line: line.physicalLine, bytes, ctl });
    }
  }
  return mappings.sort((a, b) => a.span.start - b.span.start);
}
