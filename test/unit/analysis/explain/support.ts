import { analyse } from "../../../../src/analysis/analyse";
import { hintsOf } from "../../../../src/analysis/explain/hints";
import { START } from "../../../../src/analysis/explain/paging";
import { loadsAt } from "../../../../src/analysis/explain/queries";
import { sequenceOfSent } from "../../../../src/analysis/sent";
import { parseProgram, positionAt } from "../../../../src/language/program";
import { Rig } from "../../runtime/rig";

/** The loads that a run sends when these lines are typed at its INPUTs. */
export function observe(text: string, ...typed: string[]) {
  const rig = new Rig(text);
  rig.run();
  for (const line of typed) rig.answer(line);
  return rig.machine.loads.all.map((sent) => sequenceOfSent(sent, "main"));
}

/** What the editor would show of a program. Answers pass through JSON, as they do from the server. */
export function editorOn(text: string, observed = []) {
  const program = parseProgram(text, "utf8");
  const analysis = analyse(program);
  const ask = (query) => JSON.parse(JSON.stringify(loadsAt(program, analysis, query, observed)));
  return {
    program,
    analysis,
    ask,
    /** With the cursor at the first occurrence of `near`. */
    at: (near: string, step = 0) =>
      ask({ scope: "cursor", offset: text.indexOf(near), position: { ...START, step } }),
    onLine: (near: string) => ask({ scope: "line", offset: text.indexOf(near) }).sequences,
    hints: () =>
      hintsOf(analysis, { start: 0, end: text.length }, observed).map(
        ({ offset, label }) => `${positionAt(program, offset).line}: ${label}`,
      ),
  };
}
