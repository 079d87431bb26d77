import type { StatementOf } from "../../language/statements";
import type { Event } from "../execution/events";
import { locate } from "../locations";
import type { CtlMapping } from "../result";
import { alternativesOf } from "../values/alternatives";
import { toValue, toWhole } from "../values/known";
import { stepOf } from "./actions";

/** Those of the program that is analysed. One that several contexts give alike is listed once. */
export function mappingsOf(events: readonly Event[]): CtlMapping[] {
  const mappings = new Map<string, CtlMapping>();
  for (const event of events) {
    if (event.kind !== "defctl") continue;
    const { statement, line } = stepOf(event);
    const { from, to } = statement as StatementOf<"defctl">;
    const span = locate(line, statement);
    if (!to || span.file !== undefined) continue;
    const alternatives = alternativesOf(event.environment, event.path, (evaluator) => ({
      bytes: toValue(evaluator.evaluate(from, line)),
      ctl: toWhole(evaluator.evaluate(to, line)) ?? null,
    }));
    for (const { bytes, ctl } of alternatives.map(({ result }) => result))
      if (typeof bytes === "string")
        mappings.set(`${span.start} ${ctl} ${bytes}`, { span, line: line.physicalLine, bytes, ctl });
  }
  return [...mappings.values()].sort((a, b) => a.span.start - b.span.start);
}
