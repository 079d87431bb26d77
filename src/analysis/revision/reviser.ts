import type { Program } from "../../language/program";
import type { Line } from "../../language/statements";
import type { Revision } from "../flow/code";
import type { Groundwork } from "../flow/groundwork";
import { Effects } from "./effect";
import { Plan, range } from "./plan";
import { Surroundings } from "./surroundings";

/** A larger edit is hardly ever without effect, and is not worth the search. */
const MOST_LINES = 40;
const MOST_STATEMENTS = 200;

/** Finds out whether an edit leaves every way through the program as it was, so that its flow can be kept. */
export class Reviser {
  private readonly effects: Effects;
  /** What each edited step read when the flow was followed. Those variables have an identity there. */
  private readonly firstReads = new Map<number, readonly string[]>();

  constructor(private readonly groundwork: Groundwork) {
    this.effects = new Effects(groundwork);
  }

  /** Undefined when the flow has to be followed afresh. */
  revisionTo(program: Program): Revision | undefined {
    const { groundwork, effects } = this;
    const earlier = groundwork.code.program;
    const [old, now] = [earlier.lines, program.lines];
    if (earlier.encoding !== program.encoding || program.refusal !== undefined) return undefined;
    const most = Math.min(old.length, now.length);
    let [first, after] = [0, 0];
    while (first < most && isSame(old[first], now[first])) first++;
    while (first + after < most && isSame(old[old.length - 1 - after], now[now.length - 1 - after])) after++;
    // Ids mean nothing between programs that were parsed apart, and those share no tree.
    const areRelated = old.some(
      ({ statements }, at) => statements.length > 0 && (at < first || at >= old.length - after),
    );
    if (!areRelated || old.length + now.length - 2 * (first + after) > MOST_LINES) return undefined;

    const [gone, come] = [range(first, old.length - after), range(first, now.length - after)];
    const edited = [...gone.map((at) => old[at]), ...come.map((at) => now[at])];
    if (edited.flatMap((line) => line?.statements ?? []).length > MOST_STATEMENTS) return undefined;
    const [before, later] = [
      new Surroundings(groundwork, effects, old),
      new Surroundings(groundwork, effects, now),
    ];
    // One line may be an edited version of another. The rest are added or removed whole.
    const pairs = gone.length > 0 && come.length > 0 ? [0, -1].map((at) => [gone.at(at), come.at(at)]) : [];
    for (const [from, to] of [...pairs, []]) {
      const plan = new Plan(groundwork, effects, this.firstReads, before, later);
      const fits =
        (from === undefined || to === undefined || plan.pairLines(from, to)) &&
        gone.every((at) => at === from || plan.leaveOutLine(before, at)) &&
        come.every((at) => at === to || plan.leaveOutLine(later, at)) &&
        plan.failsAlike();
      if (fits) return plan.revision(program, first, old.slice(first, old.length - after));
    }
    return undefined;
  }
}

function isSame(a: Line | undefined, b: Line | undefined): boolean {
  return a?.id === b?.id && a?.statements === b?.statements && a?.text === b?.text;
}
