import type { Target } from "../../language/ast";
import { linkAfresh, withStatement, type Linked, type Step } from "../../language/link";
import type { Program } from "../../language/program";
import type { Line, Statement } from "../../language/statements";
import { Borrower, dependsOnProgram, type OneLineFunction } from "./borrowed-facts";
import { noFacts, type Facts } from "./facts";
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

type Suspect = Omit<Written, "reads">;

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
const FEW_LABELS = 16;

const NO_STATEMENT: Statement = { kind: "let", start: -1, end: -1, assignments: [] };

/** A program's steps, each with facts that take in the functions, IOLISTs and DATA that it uses. */
export class Code {
  readonly steps: readonly Step[];
  readonly facts: Facts[];
  /** Null for a function that has several lines or several definitions. */
  readonly functions = new Map<string, OneLineFunction | null>();
  /** The line numbers that have been asked for as targets. */
  readonly targetNumbers = new Set<number>();
  /** Added by edits. */
  readonly stepless = new WeakSet<Statement>();
  /** After an edit, steps and values go on pointing into lines that have moved. */
  places: Places;
  private suspects: readonly Suspect[];
  private readonly linked: Linked;
  /** Where the labels of each step lead, from its index in `firstLabels` on. */
  private readonly labelSteps: (number | undefined)[] = [];
  private readonly firstLabels: Int32Array;
  private readonly ranks = new Map<number, number>();
  private readonly borrower = new Borrower(this);
  private readonly reads: (readonly string[] | undefined)[];

  /** Statements that an edit has left alone take their facts from `previous`. */
  constructor(program: Program, previous?: Code) {
    this.places = new Places(program);
    this.linked = linkAfresh(program);
    const steps = (this.steps = this.linked.steps as Step[]);
    steps.forEach((step, index) => {
      if (step.kind === "error") steps[index] = withStatement(step, standInFor(step.statement, step.line));
    });
    this.reads = new Array<undefined>(steps.length).fill(undefined);
    this.facts = previous
      ? previous.factsFor(steps)
      : steps.map(({ statement, line }) => factsOf(statement, line));
    this.firstLabels = new Int32Array(steps.length);
    const borrowers: number[] = [];
    const suspects: Suspect[] = (this.suspects = []);
    steps.forEach(({ kind, statement, line }, index) => {
      const facts = this.factsAt(index);
      if (kind === "def-function") this.define({ statement, line });
      if (dependsOnProgram(kind, facts)) borrowers.push(index);
      this.firstLabels[index] = this.labelSteps.length;
      if (this.isSuspect(facts)) suspects.push({ statement, line, facts });
    });
    const borrowed = borrowers.map((step) =>
      this.borrower.complete(this.stepAt(step).kind, this.factsAt(step)),
    );
    borrowers.forEach((step, at) => (this.facts[step] = borrowed[at] as Facts));
  }

  get program(): Program {
    return this.places.program;
  }

  get labels(): Linked["labels"] {
    return this.linked.labels;
  }

  get labelled(): Linked["labelled"] {
    return this.linked.labelled;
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

  stepOf(target: Target): number | undefined {
    if (target.kind === "line") this.targetNumbers.add(target.number);
    return this.linked.stepOf(target);
  }

  /** As `stepOf`, for a target of a step that no edit has touched. Its labels are looked up only once. */
  stepFrom(step: number, target: Target): number | undefined {
    const { labels } = this.factsAt(step);
    const at = target.kind === "label" && labels.length <= FEW_LABELS ? labels.indexOf(target) : -1;
    return at < 0 ? this.stepOf(target) : this.labelSteps[(this.firstLabels[step] as number) + at];
  }

  /** The statements that name a label or a mnemonic that may not exist, in the order of the source. */
  withUnknownNames(): Suspect[] {
    return this.suspects
      .map((written) => ({ ...written, line: this.places.of(written.line) }))
      .sort((a, b) => a.line.offset - b.line.offset || a.statement.start - b.statement.start);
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
    const gone = new Set(goneLines.map(({ id }) => id));
    this.suspects = [
      ...this.suspects.filter(({ line }) => !gone.has(line.id)),
      ...added.filter(({ facts }) => this.isSuspect(facts)),
    ];
  }

  private define(definition: OneLineFunction): void {
    const { name, body } = definition.statement;
    this.functions.set(name, body && !this.functions.has(name) ? definition : null);
  }

  /** Looks its labels up, and notes where they lead. */
  private isSuspect({ labels, unknownMnemonics }: Facts): boolean {
    let isSuspect = unknownMnemonics.length > 0;
    for (let at = 0; at < labels.length; at++) {
      const step = this.stepOf(labels[at] as Target);
      this.labelSteps.push(step);
      isSuspect ||= step === undefined;
    }
    return isSuspect;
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
