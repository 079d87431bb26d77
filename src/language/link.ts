import type { Target } from "./ast";
import { pairBranches, pairLoops, type Unpaired } from "./pairing";
import type { Program } from "./program";
import { countWhile } from "./search";
import type { Line, Statement } from "./statements";

/** A statement in its place. The numbers are indexes into `steps`, whose length stands for the program's end. */
export interface Step {
  readonly statement: Statement;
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

export interface Linked {
  /** In the order of execution. */
  readonly steps: readonly Step[];
  /** By name in upper case. Of two equal labels, the first counts. */
  readonly labels: ReadonlyMap<string, Line>;
  /** A missing line number leads to the next higher one. Undefined for a missing label and for *NEXT and its kin. */
  stepOf(target: Target): number | undefined;
  lineOf(target: Target): Line | undefined;
}

const NO_BRANCHES: readonly number[] = [];

const linked = new WeakMap<Program, Linked>();

export function link(program: Program): Linked {
  let result = linked.get(program);
  if (!result) linked.set(program, (result = linkLines(inExecutionOrder(program.lines))));
  return result;
}

function linkLines(lines: readonly Line[]): Linked {
  const firstSteps = new Int32Array(lines.length + 1);
  const labels = new Map<string, Line>();
  const labelled = new Map<string, number>();
  const numbered: number[] = [];
  let count = 0;
  lines.forEach((line, index) => {
    firstSteps[index + 1] = count += line.statements.length;
    if (line.number) numbered.push(index);
    if (line.label && !labels.has(line.label.name)) {
      labels.set(line.label.name, line);
      labelled.set(line.label.name, index);
    }
  });
  const steps = stepsOf(lines, count);

  const numberAt = (rank: number): number => lines[numbered[rank] ?? 0]?.number?.value ?? 0;
  const indexOf = (target: Target): number => {
    if (target.kind !== "line")
      return (target.kind === "label" ? labelled.get(target.name) : undefined) ?? -1;
    return numbered[countWhile(numbered.length, (rank) => numberAt(rank) < target.number)] ?? lines.length;
  };
  return {
    steps,
    labels,
    stepOf: (target) => firstSteps[indexOf(target)],
    lineOf: (target) => lines[indexOf(target)],
  };
}

function stepsOf(lines: readonly Line[], count: number): Step[] {
  const steps = new Array<Unpaired>(count);
  // Statements have too many shapes for reading `kind` to be quick, so it is read once.
  const kinds = new Array<Statement["kind"]>(count);
  let index = 0;
  for (const line of lines) {
    const lineStart = index;
    const nextLine = index + line.statements.length;
    for (; index < nextLine; index++) {
      const statement = line.statements[index - lineStart] as Statement;
      steps[index] = {
        statement,
        line,
        lineStart,
        nextLine,
        skip: nextLine,
        closer: -1,
        branches: NO_BRANCHES,
      };
      kinds[index] = statement.kind;
    }
  }
  pairBranches(steps, kinds);
  pairLoops(steps, kinds);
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
