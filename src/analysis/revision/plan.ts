import type { Program } from "../../language/program";
import type { Line, Statement } from "../../language/statements";
import type { Revision, Written } from "../flow/code";
import type { Groundwork } from "../flow/groundwork";
import { isOutput } from "../flow/relevance";
import type { Effects } from "./effect";
import type { Spot, Surroundings } from "./surroundings";

/** The values that these make point into the old text of their line. */
const MAKES_VALUES = new Set<Statement["kind"]>(["data", "read-data", "def-function", "for-each"]);

/** One way to account for an edit: by statements that stand in for old ones, and inert ones that come or go. */
export class Plan {
  private readonly replaced = new Map<number, Written | undefined>();
  private readonly stepless: Written[] = [];
  private readonly outdated: number[] = [];
  /** The statements that can fail and have nothing in the other version to do so in their place. */
  private readonly risks = new Map<Statement, () => boolean>();
  private readonly stepsOfLines = new Map<Line, readonly number[]>();
  private addsStatements = false;

  constructor(
    private readonly groundwork: Groundwork,
    private readonly effects: Effects,
    private readonly firstReads: Map<number, readonly string[]>,
    private readonly before: Surroundings,
    private readonly later: Surroundings,
  ) {}

  pairLines(from: number, to: number): boolean {
    const [old, now] = [this.before.lines[from] as Line, this.later.lines[to] as Line];
    const [had, has] = [old.statements.length, now.statements.length];
    if (labelOf(old) !== labelOf(now) || (old.label && (had === 0) !== (has === 0))) return false;
    const isRenumbered = old.number?.value !== now.number?.value;
    if (isRenumbered && !(this.before.canDoWithoutNumber(from) && this.later.canDoWithoutNumber(to)))
      return false;
    const most = Math.min(had, has);
    let [head, tail] = [0, 0];
    while (head < most && this.swap({ line: from, index: head }, { line: to, index: head })) head++;
    while (
      head + tail < most &&
      this.swap({ line: from, index: had - 1 - tail }, { line: to, index: has - 1 - tail })
    )
      tail++;
    return (
      range(head, had - tail).every((index) => this.leaveOut(this.before, { line: from, index })) &&
      range(head, has - tail).every((index) => this.leaveOut(this.later, { line: to, index }))
    );
  }

  leaveOutLine(version: Surroundings, line: number): boolean {
    const { label, statements } = version.lines[line] as Line;
    return (
      !label &&
      version.canDoWithoutNumber(line) &&
      statements.every((_, index) => this.leaveOut(version, { line, index }))
    );
  }

  failsAlike(): boolean {
    return (
      !this.groundwork.control.catchesErrors || [...this.risks.values()].every((isCovered) => isCovered())
    );
  }

  revision(program: Program, first: number, goneLines: readonly Line[]): Revision {
    const { replaced, stepless, outdated } = this;
    if (this.addsStatements) {
      const from = this.nearestStep({ line: first, index: 0 }, -1) ?? 0;
      const to =
        this.nearestStep({ line: first + goneLines.length, index: -1 }, 1) ??
        this.groundwork.code.steps.length;
      outdated.push(...range(from, to + 1));
    }
    return { program, replaced, stepless, goneLines, outdated };
  }

  private leaveOut(version: Surroundings, spot: Spot): boolean {
    const written = version.writtenAt(spot);
    if (!this.effects.isInert(written) || !version.canDoWithout(spot)) return false;
    this.noteRisk(version, spot, written);
    if (version === this.later) {
      this.stepless.push(written);
      return (this.addsStatements = true);
    }
    const step = this.stepAt(spot);
    if (step === undefined) return this.groundwork.code.stepless.has(written.statement);
    this.replaced.set(step, undefined);
    this.outdated.push(step - 1, step, step + 1);
    return true;
  }

  private swap(from: Spot, to: Spot): boolean {
    const { effects, before, later } = this;
    const [old, now] = [before.writtenAt(from), later.writtenAt(to)];
    const step = this.stepAt(from);
    const areInert = effects.isInert(old) && effects.isInert(now);
    const failsAlike = riskOf(old) === riskOf(now);
    if (step === undefined) {
      if (!areInert || !this.groundwork.code.stepless.has(old.statement)) return false;
      this.stepless.push(now);
    } else {
      if (MAKES_VALUES.has(now.statement.kind) || effects.of(old, step) !== effects.of(now, step))
        return false;
      if (
        !this.knowsReads(step, old, now) ||
        !(failsAlike || areInert || !this.groundwork.control.catchesErrors)
      )
        return false;
      if (!failsAlike || this.printsOtherwise(step, old, now)) this.outdated.push(step);
      this.replaced.set(step, now);
    }
    if (!failsAlike) {
      this.noteRisk(before, from, old);
      this.noteRisk(later, to, now);
    }
    return true;
  }

  /** A statement whose values are worked out may come to read other variables, if those are followed already. */
  private knowsReads(step: number, old: Written, now: Written): boolean {
    const { statement, facts, reads } = now;
    const isWorkedOut = isOutput(statement)
      ? facts.slews || this.effects.mayHoldLoad(now)
      : /^(?:close|defctl)$/.test(statement.kind);
    if (!this.firstReads.has(step)) this.firstReads.set(step, old.reads);
    return (
      !isWorkedOut ||
      reads.every((name) => this.groundwork.variables.follows(name) || old.reads.includes(name))
    );
  }

  /** Whether an open load, or the search for the rest of a faulty one, would find what the flow has not prepared. */
  private printsOtherwise(step: number, old: Written, now: Written): boolean {
    const [was, is] = [old.statement, now.statement];
    if (was.kind !== is.kind) return true;
    if (!isOutput(was) || !isOutput(is)) return false;
    const isRelevant = this.effects.mayHoldLoad(now);
    const known = isRelevant ? this.firstReads.get(step) : old.reads;
    return (
      now.reads.some((name) => !known?.includes(name)) ||
      (!isRelevant && was.trailingComma !== is.trailingComma)
    );
  }

  private noteRisk(version: Surroundings, spot: Spot, { facts }: Written): void {
    if (!facts.infallible)
      this.risks.set(version.statementAt(spot), () =>
        version.failsInCompany(spot, (other) => this.risks.has(other)),
      );
  }

  /** For a spot in the earlier version. */
  private stepAt(spot: Spot): number | undefined {
    const { steps } = this.groundwork.code;
    const line = this.before.lines[spot.line] as Line;
    let own = this.stepsOfLines.get(line);
    if (!own) {
      const found: number[] = [];
      steps.forEach((step, index) => step.line.id === line.id && found.push(index));
      this.stepsOfLines.set(line, (own = found));
    }
    const { start } = this.before.statementAt(spot);
    return own.find((index) => steps[index]?.statement.start === start);
  }

  private nearestStep(from: Spot, direction: 1 | -1): number | undefined {
    const line = Math.min(from.line, this.before.lines.length - 1);
    const index = line < from.line ? (this.before.lines[line] as Line).statements.length : from.index;
    for (const spot of this.before.beyond({ line, index }, direction)) {
      const step = this.groundwork.code.stepless.has(this.before.statementAt(spot))
        ? undefined
        : this.stepAt(spot);
      if (step !== undefined) return step;
    }
    return undefined;
  }
}

/** SETCTL cuts in only where a statement waits for a key. */
function riskOf({ statement: { kind }, facts }: Written): string {
  return facts.infallible ? "none" : kind === "input" || kind === "obtain" ? "key" : "error";
}

function labelOf({ text, label }: Line): string | undefined {
  return label && text.slice(label.start, label.end);
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}
