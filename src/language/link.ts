import type { Target } from "./ast";
import { pairBranches, pairLoops, type Unpaired } from "./pairing";
import type { Program } from "./program";
import { countWhile } from "./search";
import type { Line, Statement, StatementOf } from "./statements";

/** A statement in its place. The numbers are indexes into `steps`, whose length stands for the program's end. */
export type Step = Position & Kinded;

/** Statements have too many shapes for reading their own `kind` to be quick. */
type Kinded = {
  [Kind in Statement["kind"]]: { readonly kind: Kind; readonly statement: StatementOf<Kind> };
}[Statement["kind"]];

interface Position {
  readonly line: Line;
  /** The first step of this line, and of the next: where *SAME and *NEXT lead. */
  readonly lineStart: number;
  readonly nextLine: number;
  /** Where an IF goes when it is false, and where an ELSE goes when its THEN branch has run. */
  readonly skip: number;
  /** The step that ends this loop, SWITCH, TRY, function or block in the text, or -1. */
  readonly closer: number;
  /** A SWITCH's CASE and DEFAULT steps, or a TRY's CATCH and FINALLY steps. */
  readonly branches: readonly number[];
}

/** The step with another statement in its place. */
export function withStatement(step: Step, statement: Statement, line = step.line): Step {
  const { lineStart, nextLine, skip, closer, branches } = step;
  return { statement, kind: statement.kind, line, lineStart, nextLine, skip, closer, branches } as Step;
}

export interface Linked {
  /** In the order of execution. */
  readonly steps: readonly Step[];
  /** By name in upper case. Of two equal labels, the first counts. */
  readonly labels: ReadonlyMap<string, Line>;
  /** The step of each label. */
  readonly labelled: readonly number[];
  /** A missing line number leads to the next higher one. Undefined for a missing label and for *NEXT and its kin. */
  stepOf(target: Target): number | undefined;
  lineOf(target: Target): Line | undefined;
}

const NO_BRANCHES: readonly number[] = [];

const linked = new WeakMap<Program, Linked>();

export function link(program: Program): Linked {
  let result = linked.get(program);
  if (!result) linked.set(program, (result = linkAfresh(program)));
  return result;
}

/** Not shared, and not kept: what a WeakMap holds outlives every quick garbage collection. */
export function linkAfresh(program: Program): Linked {
  const lines = inExecutionOrder(program.lines);
  const firstSteps = new Int32Array(lines.length + 1);
  const byLabel = new Map<string, number>();
  const labelled: number[] = [];
  const numbered: number[] = [];
  const numbers: number[] = [];
  let count = 0;
  for (let index = 0; index < lines.length; index++) {
    const { number, label, statements } = lines[index] as Line;
    if (number) {
      numbered.push(index);
      numbers.push(number.value);
    }
    if (label && !byLabel.has(label.name)) {
      byLabel.set(label.name, index);
      labelled.push(count);
    }
    firstSteps[index + 1] = count += statements.length;
  }

  const indexOfNumber = (number: number): number =>
    numbered[countWhile(numbers.length, (rank) => (numbers[rank] as number) < number)] ?? lines.length;
  const indexOf = (target: Target): number | undefined =>
    target.kind === "label"
      ? byLabel.get(target.name)
      : target.kind === "line"
        ? indexOfNumber(target.number)
        : undefined;
  const found = <T>(list: ArrayLike<T>, index: number | undefined): T | undefined =>
    index === undefined ? undefined : list[index];
  let labels: ReadonlyMap<string, Line> | undefined;
  return {
    steps: stepsOf(lines, count),
    labelled,
    get labels() {
      return (labels ??= new Map(Array.from(byLabel, ([name, index]) => [name, lines[index] as Line])));
    },
    stepOf: (target) => found(firstSteps, indexOf(target)),
    lineOf: (target) => found(lines, indexOf(target)),
  };
}

function stepsOf(lines: readonly Line[], count: number): Step[] {
  const steps = new Array<Unpaired>(count);
  let index = 0;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as Line;
    const lineStart = index;
    const nextLine = index + line.statements.length;
    for (; index < nextLine; index++) {
      const statement = line.statements[index - lineStart] as Statement;
      const { kind } = statement;
      steps[index] = {
        statement,
        kind,
        line,
        lineStart,
        nextLine,
        skip: nextLine,
        closer: -1,
        branches: NO_BRANCHES,
      } as Step;
    }
  }
  pairBranches(steps);
  pairLoops(steps);
  return steps;
}

/** As if the lines were typed in: by number, a later one replacing an equal one. Others follow the line before. */
function inExecutionOrder(lines: readonly Line[]): readonly Line[] {
  let last = -1;
  const ascending = lines.every(({ number }) => !number || last < (last = number.value));
  if (ascending) return lines;

  const latest = new Map<number, Line>();
  let rank = -1;
  const ranked = lines.map((line) => {
    if (line.number) latest.set((rank = line.number.value), line);
    return { line, rank };
  });
  return ranked
    .filter(({ line, rank }) => !line.number || latest.get(rank) === line)
    .sort((a, b) => a.rank - b.rank || Number(!a.line.number) - Number(!b.line.number))
    .map(({ line }) => line);
}
