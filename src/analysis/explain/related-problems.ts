import { touches, type Span } from "../../language/span";
import type { Problem } from "../result";
import type { Location, Sequence } from "../sequence";
import { originsOf } from "./cells";
import { sharesText } from "./places";

/** The problems that lie in the text of these loads, or on `line`, but for those that only other calls show. */
export function problemsOf(
  problems: readonly Problem[],
  sequences: readonly Sequence[],
  line?: Span,
): Problem[] {
  const texts: Location[] = sequences.flatMap(({ statements, cells, after }) => [
    ...statements,
    ...originsOf([...cells, ...after]),
  ]);
  if (line) texts.push(line);
  return problems.filter(
    (problem) =>
      texts.some((text) => text.file === problem.span.file && touches(text, problem.span.start)) &&
      (sequences.length === 0 || sequences.some((sequence) => showsInCalls(problem, sequence))),
  );
}

/** A subroutine may be at fault for one of its callers alone. */
function showsInCalls({ calls = [] }: Problem, sequence: Sequence): boolean {
  return calls.every((call) => sequence.calls?.some((site) => sharesText(site, call)));
}
