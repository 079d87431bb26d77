import { BOUNDS } from "../bounds";
import type { Arm, Choice } from "./definition";
import { Evaluator, type Environment } from "./evaluator";
import { excludeEachOther, type Guard } from "./guards";

/** The arm that is taken of each choice. */
export type Picks = ReadonlyMap<Choice, Arm>;

export interface Alternative<T> {
  readonly picks: Picks;
  /** What sets it apart from the others; none if it is the only one. */
  readonly guards: readonly Guard[];
  readonly result: T;
}

export const NO_PICKS: Picks = new Map();

/**
 * Does some work once for each combination of arms that can hold together on the path. The work is repeated until
 * it meets no choice without a pick. Past the bound, it is done once with every choice taken as unknown.
 */
export function alternativesOf<T>(
  environment: Environment,
  path: readonly Guard[],
  work: (evaluator: Evaluator) => T,
): readonly Alternative<T>[] {
  const found: Alternative<T>[] = [];
  const pending: Omit<Alternative<T>, "result">[] = [{ picks: NO_PICKS, guards: [] }];
  let undivided: Alternative<T> | undefined;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { picks, guards } = next;
    const evaluator = new Evaluator(environment, picks);
    const alternative = { picks, guards, result: work(evaluator) };
    undivided ??= alternative;
    const choice = evaluator.openChoice;
    if (!choice) found.push(alternative);
    for (const arm of choice?.arms.toReversed() ?? []) {
      if (!excludeEachOther(arm.guards, guards) && !excludeEachOther(arm.guards, path))
        pending.push({
          picks: new Map(picks).set(choice as Choice, arm),
          guards: [...guards, ...arm.guards],
        });
    }
    if (found.length + pending.length > BOUNDS.alternatives.value) return [undivided];
  }
  const [first = undivided as Alternative<T>] = found;
  return found.length > 1 ? found.sort(inSourceOrder) : [{ ...first, guards: [] }];
}

/** By the arm of the earliest choice on which they differ. */
function inSourceOrder(
  { picks: mine }: Alternative<unknown>,
  { picks: theirs }: Alternative<unknown>,
): number {
  const [first] = [...mine.keys()]
    .filter((choice) => theirs.has(choice) && theirs.get(choice) !== mine.get(choice))
    .sort((a, b) => a.serial - b.serial);
  return first
    ? first.arms.indexOf(mine.get(first) as Arm) - first.arms.indexOf(theirs.get(first) as Arm)
    : 0;
}
