import assert from "node:assert/strict";
import type { Analysis } from "../../src/analysis/result";
import type { Program } from "../../src/language/program";
import { bestOf, percentile, timeOf } from "./measure";
import { loadCore } from "./product";
import { count, duration, type Result } from "./result";
import { application, EDITED_VALUE } from "./source";

const LINES = 20_000;
const PLACES = 20;
const MOST_TIME = 30;
const LEAST_GAIN = 5;

/** Each types one character at a distance from the start of a load's value, and so many problems appear. */
const KEYSTROKES = [
  { where: "inside a literal", distance: 2, typed: "X", breaks: 1 },
  { where: "changing a statement's form", distance: 0, typed: "(", breaks: 1 },
  { where: "Enter after a line", distance: EDITED_VALUE.length + 1, typed: "\n", breaks: 0 },
];

export default async function* keystroke(): AsyncIterable<Result> {
  const { analyse, explain, lineAt, parseProgram, sequencesAt } = loadCore();
  const text = application(LINES);

  /** What the extension does between a change and the messages to the panel and the Problems view. */
  const refresh = (source: string, cursor: number, last?: { program: Program; analysis: Analysis }) => {
    const program = parseProgram(source, "utf8", last?.program);
    const analysis = analyse(program, {}, last?.analysis);
    const line = lineAt(program, cursor)!;
    const span = { start: line.offset, end: line.offset + line.text.length };
    return { program, analysis, explained: sequencesAt(analysis.sequences, cursor, span).map(explain) };
  };
  const valueAt = (share: number): number => text.indexOf(EDITED_VALUE, text.length * share);

  const [cold] = await bestOf(5, () => refresh(text, valueAt(0)));
  let state = refresh(text, valueAt(0));
  const problems = state.analysis.problems.length;

  for (const { where, distance, typed, breaks } of KEYSTROKES) {
    const times: number[] = [];
    for (let place = 0; place < PLACES; place++) {
      const cursor = valueAt(place / PLACES) + distance;
      // The keystroke, then Backspace.
      for (const inserted of [typed, ""]) {
        // An editor hands over a flat string, not a rope.
        const source = Buffer.from(text.slice(0, cursor) + inserted + text.slice(cursor)).toString();
        times.push(await timeOf(() => (state = refresh(source, cursor, state))));
        assert.equal(state.analysis.problems.length, problems + inserted.length * breaks);
      }
      assert.equal(state.explained.length, 1);
    }
    const median = percentile(times, 0.5);
    yield {
      work: `One keystroke in ${count(LINES)} lines, ${where}`,
      measured: `${duration(median)} (9 in 10 within ${duration(percentile(times, 0.9))})`,
      against: `cold analysis ${duration(cold)}`,
      ratio: cold / median,
      target: `${MOST_TIME} ms, speed ${LEAST_GAIN}×`,
      held: median < MOST_TIME && cold / median > LEAST_GAIN,
    };
  }
}
