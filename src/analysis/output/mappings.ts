import { shift } from "../../language/span";
import type { Groundwork } from "../flow/groundwork";
import type { Graph } from "../flow/propagate";
import type { CtlMapping } from "../result";
import { toValue, toWhole } from "../values/known";

export function mappingsOf(graph: Graph, { code, stepper }: Groundwork): CtlMapping[] {
  const mappings = graph.defctls.flatMap(({ step, state }) => {
    const { statement, line } = code.stepAt(step);
    if (statement.kind !== "defctl" || !statement.to) return [];
    const evaluator = stepper.evaluator(state);
    const bytes = toValue(evaluator.evaluate(statement.from, line));
    const ctl = toWhole(evaluator.evaluate(statement.to, line)) ?? null;
    return typeof bytes === "string"
      ? { span: shift(statement, line.offset), line: line.physicalLine, bytes, ctl }
      : [];
  });
  return mappings.sort((a, b) => a.span.start - b.span.start);
}
