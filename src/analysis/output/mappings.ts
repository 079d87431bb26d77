import { shift } from "../../language/span";
import type { Graph } from "../flow/final-graph";
import type { Groundwork } from "../flow/groundwork";
import type { CtlMapping } from "../result";
import { toValue, toWhole } from "../values/known";

export function mappingsOf(graph: Graph, { code, stepper }: Groundwork): CtlMapping[] {
  const mappings = graph.events
    .filter(({ kind }) => kind === "defctl")
    .flatMap(({ step, state }) => {
      const { kind, statement } = code.stepAt(step);
      if (kind !== "defctl" || !statement.to) return [];
      const line = code.lineAt(step);
      const evaluator = stepper.evaluator(state);
      const bytes = toValue(evaluator.evaluate(statement.from, line));
      const ctl = toWhole(evaluator.evaluate(statement.to, line)) ?? null;
      return typeof bytes === "string"
        ? { span: shift(statement, line.offset), line: line.physicalLine, bytes, ctl }
        : [];
    });
  return mappings.sort((a, b) => a.span.start - b.span.start);
}
