import type { Line, Statement } from "../../language/statements";
import type { Written } from "../flow/code";
import type { Groundwork } from "../flow/groundwork";
import type { Effects } from "./effect";

/** What pairs up, or is jumped to, by being next to something. */
const BINDS_NEXT = new Set<Statement["kind"] | undefined>(["if", "else"]);
const BINDS_PREVIOUS = new Set<Statement["kind"] | undefined>([
  ...(["else", "block-open", "end-if"] as const),
  ...(["enter", "call", "perform", "run"] as const),
]);

const MOST_NEIGHBOURS = 12;

/** A statement's line in its program, and its place in that line. */
export interface Spot {
  readonly line: number;
  readonly index: number;
}

/** Says whether one version of a program would flow the same without an inert statement or a line number. */
export class Surroundings {
  private ordered: boolean | undefined;

  constructor(
    private readonly groundwork: Groundwork,
    private readonly effects: Effects,
    readonly lines: readonly Line[],
  ) {}

  statementAt({ line, index }: Spot): Statement {
    return (this.lines[line] as Line).statements[index] as Statement;
  }

  writtenAt(spot: Spot): Written {
    return this.groundwork.code.written(this.statementAt(spot), this.lines[spot.line] as Line);
  }

  /** The statements from a spot on, or back from it, without its own. */
  *beyond({ line, index }: Spot, direction: 1 | -1): Generator<Spot> {
    for (let at = line; at >= 0 && at < this.lines.length; at += direction) {
      const count = (this.lines[at] as Line).statements.length;
      const first = at === line ? index + direction : direction > 0 ? 0 : count - 1;
      for (let next = first; next >= 0 && next < count; next += direction) yield { line: at, index: next };
    }
  }

  canDoWithout(spot: Spot): boolean {
    const [before, after] = ([-1, 1] as const).map((direction) => {
      const [next] = this.beyond(spot, direction);
      return next && this.statementAt(next).kind;
    });
    return this.isInOrder() && !BINDS_NEXT.has(before) && !BINDS_PREVIOUS.has(after);
  }

  /** No jump leads to the line by its number, and it has no effect on the order of the lines. */
  canDoWithoutNumber(at: number): boolean {
    const { lines } = this;
    const number = lines[at]?.number?.value;
    if (number === undefined) return true;
    const isUnique = lines.every((line, other) => other === at || line.number?.value !== number);
    return isUnique && this.isInOrder() && (this.isBareNumber(at) || !this.isTarget(at));
  }

  /**
   * Whether a handler is entered with the same knowledge whether or not the statement can fail, because one that
   * always runs with it can. `isEdited` tells the statements that cannot be relied on for that.
   */
  failsInCompany(spot: Spot, isEdited: (statement: Statement) => boolean): boolean {
    const { control, routines } = this.groundwork;
    const { setctl, setesc } = control.handlers;
    if (setctl.size > 0 && /^(?:input|obtain)$/.test(this.statementAt(spot).kind)) return false;
    const onlyLeaves = !routines.retries && !control.hasTry && setctl.size + setesc.size === 0;
    for (const direction of [1, -1] as const) {
      let looks = MOST_NEIGHBOURS;
      for (const next of this.beyond(spot, direction)) {
        const written = this.writtenAt(next);
        const isInert = this.effects.isInert(written);
        const counts = !written.facts.infallible && !isEdited(this.statementAt(next));
        if (direction < 0 && !(isInert && this.runsStraight(next.line, spot.line))) break;
        if (counts && (isInert || (onlyLeaves && written.statement.kind !== "read-data"))) return true;
        if (!isInert || --looks === 0) break;
      }
    }
    return false;
  }

  /** Whether the only way into a line is from an earlier one that holds nothing but inert statements. */
  private runsStraight(from: number, to: number): boolean {
    for (let at = from; at < to; at++) {
      const { statements } = this.lines[at] as Line;
      if (this.lines[at + 1]?.label || this.isTarget(at + 1)) return false;
      if (!statements.every((_, index) => this.effects.isInert(this.writtenAt({ line: at, index }))))
        return false;
    }
    return true;
  }

  /** A jump to a missing number leads to the next higher one. */
  private isTarget(at: number): boolean {
    const number = this.lines[at]?.number?.value;
    if (number === undefined) return false;
    let before = at - 1;
    while (before >= 0 && (!this.lines[before]?.number || this.isBareNumber(before))) before--;
    const lower = this.lines[before]?.number?.value ?? -1;
    for (const target of this.groundwork.code.names.targetNumbers)
      if (lower < target && target <= number) return true;
    return false;
  }

  /** A number that is still being typed is out of order, but with nothing under it that makes no difference. */
  private isBareNumber(at: number): boolean {
    const { statements, label } = this.lines[at] as Line;
    return (
      statements.length === 0 && !label && (at + 1 === this.lines.length || !!this.lines[at + 1]?.number)
    );
  }

  private isInOrder(): boolean {
    let last = -1;
    return (this.ordered ??= this.lines.every(
      ({ number }, at) => !number || this.isBareNumber(at) || last < (last = number.value),
    ));
  }
}
