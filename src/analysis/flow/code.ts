import { linkAfresh, withStatement, type Step } from "../../language/link";
import type { Program } from "../../language/program";
import type { Line, Statement } from "../../language/statements";
import { Borrower, dependsOnProgram, type OneLineFunction } from "./borrowed-facts";
import { noFacts, type Facts } from "./facts";
import { Names } from "./names";
import { Places } from "./places";
import { readsOf } from "./reads";
import { standInFor } from "./stand-in";
import { factsOf } from "./statement-facts";

/** A statement as the analysis reads it. */
export interface Written {
  readonly statement: Statement;
  readonly line: Line;
  readonly facts: Facts;
  readonly reads: readonly string[];
}

/** What an edit does to the steps. Their numbers stay as they are, so a statement that is added gets none. */
export interface Revision {
  readonly program: Program;
  /** Undefined for a step that is removed. */
  readonly replaced: ReadonlyMap<number, Written | undefined>;
  /** The statements that have no step. */
  readonly stepless: readonly Written[];
  readonly goneLines: readonly Line[];
  /** The steps at which what is printed has changed in a way that the flow has not prepared for. */
  readonly outdated: readonly number[];
}

/** How far ahead the steps of an earlier version are searched for a statement. */
const RESYNC = 32;

const NO_STATEMENT: Statement = { kind: "let", start: -1, end: -1, assignments: [] };

/** A program's steps, each with facts that take in the functions, IOLISTs and DATA that it uses. */
export class Code {
  readonly steps: readonly Step[];
  readonly facts: Facts[];
  readonly names: Names;
  /** Null for a function that has several lines or several definitions. */
  readonly functions = new Map<string, OneLineFunction | null>();
  /** Added by edits. */
  readonly stepless = new WeakSet<Statement>();
  /** After an edit, steps and values go on pointing into lines that have moved. */
  places: Places;
  private readonly ranks = new Map<number, number>();
  private readonly borrower = new Borrower(this);
  private readonly reads: (readonly string[] | undefined)[];

  /** Statements that an edit has left alone take their facts from `previous`. */
  constructor(program: Program, previous?: Code) {
    this.places = new Places(program);
    const linked = linkAfresh(program);
    const steps = (this.steps = linked.steps as Step[]);
    steps.forEach((step, index) => {
      if (step.kind === "error") steps[index] = withStatement(step, standInFor(step.statement, step.line));
    });
    this.reads = new Array<undefined>(steps.length).fill(undefined);
    this.facts = previous
      ? previous.factsFor(steps)
      : steps.map(({ statement, line }) => factsOf(statement, line));
    this.names = new Names(linked, this.facts);
    const borrowers: number[] = [];
    steps.forEach(({ kind, statement, line }, index) => {
      const facts = this.factsAt(index);
      if (kind === "def-function") this.define({ statement, line });
      if (dependsOnProgram(kind, facts)) borrowers.push(index);
    });
    const borrowed = borrowers.map((step) =>
      this.borrower.complete(this.stepAt(step).kind, this.factsAt(step)),
    );
    borrowers.forEach((step, at) => (this.facts[step] = borrowed[at] as Facts));
  }

  get program(): Program {
    return this.places.program;
  }

  /** Its line may have moved since; `lineAt` gives that as it stands now. */
  stepAt(index: number): Step {
    return this.steps[index] as Step;
  }

  lineAt(step: number): Line {
    return this.places.of(this.stepAt(step).line);
  }

  /** Orders steps as the source does. No edit that keeps the steps changes that. */
  rankOf(step: number): number {
    return this.ranks.get(step) ?? this.stepAt(step).line.physicalLine;
  }

  factsAt(step: number): Facts {
    return this.facts[step] as Facts;
  }

  readsAt(step: number): readonly string[] {
    return (this.reads[step] ??= allReadsOf(this.stepAt(step).statement, this.factsAt(step)));
  }

  /** For a statement of any version of the program. */
  written(parsed: Statement, line: Line): Written {
    const statement = standInFor(parsed, line);
    const own = factsOf(statement, line);
    const facts = dependsOnProgram(statement.kind, own) ? this.borrower.complete(statement.kind, own) : own;
    return { statement, line, facts, reads: allReadsOf(statement, facts) };
  }

  revise({ program, replaced, stepless, goneLines }: Revision): void {
    this.places = new Places(program, true);
    const added = [...stepless];
    for (const [index, written] of replaced) {
      const step = this.stepAt(index);
      this.ranks.set(index, this.rankOf(index));
      const { statement = NO_STATEMENT, line = step.line, facts = noFacts() } = written ?? {};
      (this.steps as Step[])[index] = withStatement(step, statement, line);
      this.facts[index] = facts;
      this.reads[index] = undefined;
      if (written) added.push(written);
    }
    for (const { statement } of stepless) this.stepless.add(statement);
    this.names.revise(goneLines, added);
  }

  private define(definition: OneLineFunction): void {
    const { name, body } = definition.statement;
    this.functions.set(name, body && !this.functions.has(name) ? definition : null);
  }

  /** For the steps of a later version. */
  private factsFor(steps: readonly Step[]): Facts[] {
    const mine = this.steps;
    let next = 0;
    const find = (statement: Statement, fromEnd: number): number => {
      for (let at = next; at < next + RESYNC && at < mine.length; at++)
        if ((mine[at] as Step).statement === statement) return at;
      return fromEnd <= mine.length && mine[mine.length - fromEnd]?.statement === statement
        ? mine.length - fromEnd
        : -1;
    };
    return steps.map(({ kind, statement, line }, index) => {
      const at = find(statement, steps.length - index);
      if (at < 0) return factsOf(statement, line);
      next = at + 1;
      const facts = this.factsAt(at);
      return dependsOnProgram(kind, facts) ? factsOf(statement, line) : facts;
    });
  }
}

function allReadsOf(statement: Statement, { readsElsewhere }: Facts): readonly string[] {
  const own = readsOf(statement);
  return readsElsewhere.length > 0 ? [...new Set([...own, ...readsElsewhere])] : own;
}
