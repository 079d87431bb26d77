import { BOUNDS } from "../bounds";
import { RETURN } from "./control";
import { isOutput } from "./kinds";
import { IN_PASSING, NEEDED, type ProgramSlice, type Want } from "./program-slice";

/**
 * The output that may be the rest of a load: all that follows its start for as long as each PRINT ends in a comma,
 * and then the PRINTs that come straight after, whose commas may be missing.
 */
export function continuationsOf({ code, graph, starts, needed }: ProgramSlice): [number, Want][] {
  const found: [number, Want][] = [];
  const seen = new Set<number>(starts);
  const onward = (index: number): readonly number[] => {
    const exits = graph.control.exits[index];
    return exits ? [...exits.next, ...exits.calls] : [index + 1];
  };
  // So far a call is needed mostly because its subroutine may start a load.
  const returnPoints = [...needed].filter(({ callees }) => callees.length > 0).map(({ last }) => last + 1);
  const firsts = [...starts].flatMap(onward);
  for (const first of firsts) {
    const ahead = [first];
    for (const [at, index] of ahead.entries()) {
      if (at > BOUNDS.loadStatements.value) break;
      if (index === RETURN) for (const point of returnPoints.splice(0)) firsts.push(point);
      if (index < 0 || seen.has(index)) continue;
      seen.add(index);
      const step = code.stepAt(index);
      const staysOpen = !isOutput(step) || step.statement.trailingComma || step.kind === "write-record";
      if (isOutput(step)) found.push([index, staysOpen ? NEEDED : IN_PASSING]);
      if (staysOpen || (step.kind === "print" && code.steps[index + 1]?.kind === "print"))
        ahead.push(...onward(index));
    }
  }
  return found;
}
