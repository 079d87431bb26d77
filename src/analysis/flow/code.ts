import type { Target, UserFunctionCall } from "../../language/ast";
import { link, type Linked, type Step } from "../../language/link";
import type { Program } from "../../language/program";
import type { Line, Statement, StatementOf } from "../../language/statements";
import { walkExpression } from "../../language/walk";
import { factsOf, factsOfExpression, nameOf, noFacts, placeOf, type Facts } from "./facts";
import { lineIn, type Revision } from "./moved";
import { standInFor } from "./stand-in";

export interface OneLineFunction {
  readonly statement: StatementOf<"def-function">;
  readonly line: Line;
}

/** IOLISTs, functions and DATA add their names to each statement that uses them, but no more than this. */
const MOST_NAMES = 200;
/** Further ones are not looked into, which also bounds how deep they call each other. */
const MOST_FUNCTIONS = 1000;

/** A program's steps, each with facts that take in the functions, IOLISTs and DATA that it uses. */
export class Code {
  steps: readonly Step[];
  readonly facts: Facts[];
  /** Null for a function that has several lines or several definitions. */
  readonly functions = new Map<string, OneLineFunction | null>();
  /** Values that were worked out before may point into lines that have since moved. */
  isRevised = false;
  private suspects: readonly number[] | undefined;
  private readonly linked: Linked;
  private readonly functionFacts = new Map<string, Facts | undefined>();

  /** Statements that an edit has left alone take their facts from `previous`. */
  constructor(
    public program: Program,
    previous?: Code,
  ) {
    this.linked = link(program);
    const steps = this.linked.steps.map((step) =>
      step.line.problems.length > 0 ? { ...step, statement: standInFor(step.statement, step.line) } : step,
    );
    this.steps = steps;
    const shift = (previous?.steps.length ?? 0) - steps.length;
    const data: Facts[] = [];
    const unresolved: number[] = [];
    this.facts = steps.map(({ statement, line }, index) => {
      const facts =
        previous?.ownFacts(index, statement) ??
        previous?.ownFacts(index + shift, statement) ??
        factsOf(statement, line);
      if (statement.kind === "def-function") {
        const single = statement.body && !this.functions.has(statement.name);
        this.functions.set(statement.name, single ? { statement, line } : null);
      } else if (statement.kind === "data") data.push(facts);
      if (dependsOnProgram(statement, facts)) unresolved.push(index);
      return facts;
    });
    const ofData = unresolved.length > 0 ? withFewNames(this.resolve(combined(data))) : undefined;
    for (const index of unresolved) {
      const facts = this.resolve(this.factsAt(index));
      const readsData = ofData && this.stepAt(index).statement.kind === "read-data";
      this.facts[index] = readsData ? combined([facts, ofData]) : facts;
    }
  }

  /** Nothing is linked afresh, so `steps` goes on holding lines that have moved. `stepAt` makes up for that. */
  revise({ program, line, from, to }: Revision): void {
    const steps = this.steps.slice();
    line.statements.forEach((written, index) => {
      const statement = standInFor(written, line);
      steps[from + index] = { ...this.stepAt(from + index), statement, line };
      this.facts[from + index] = factsOf(statement, line);
    });
    const edited = line.statements.map((_, index) => from + index);
    this.suspects &&= [...this.suspects.filter((step) => step < from || step >= to), ...edited];
    this.program = program;
    this.steps = steps;
    this.isRevised = true;
  }

  stepAt(index: number): Step {
    const step = this.steps[index] as Step;
    return this.isRevised ? { ...step, line: lineIn(this.program, step.line) } : step;
  }

  /** The steps that may name a label or a mnemonic that does not exist. */
  stepsWithUnknownNames(): readonly number[] {
    if (this.suspects) return this.suspects;
    const isMissing = (target: Target): boolean => target.kind === "label" && !this.labels.has(target.name);
    const suspects: number[] = [];
    this.facts.forEach(({ labels, unknownMnemonics }, step) => {
      if (unknownMnemonics.length > 0 || labels.some(isMissing)) suspects.push(step);
    });
    return (this.suspects = suspects);
  }

  factsAt(index: number): Facts {
    return this.facts[index] as Facts;
  }

  stepOf(target: Target): number | undefined {
    return this.linked.stepOf(target);
  }

  get labels(): Linked["labels"] {
    return this.linked.labels;
  }

  private ownFacts(index: number, statement: Statement): Facts | undefined {
    const facts = this.steps[index]?.statement === statement ? this.facts[index] : undefined;
    return facts && !dependsOnProgram(statement, facts) ? facts : undefined;
  }

  private resolve(facts: Facts): Facts {
    const used = [
      ...facts.functions.map((call) => this.factsOfCall(call)),
      ...facts.ioLists.map((target) => this.factsOfIoList(target)),
    ];
    const resolved = combined([facts, ...used.filter((one) => one !== undefined)]);
    if (!used.includes(undefined)) return resolved;
    return { ...resolved, changesAny: true, runsCode: facts.runsCode || facts.functions.length > 0 };
  }

  private factsOfCall(call: UserFunctionCall): Facts | undefined {
    const definition = this.functions.get(call.name)?.statement;
    const body = definition && this.factsOfBody(definition);
    if (!body) return undefined;
    const changed = definition.parameters.filter(
      ({ variable, local }, index) => !local && !passesItself(call, index, variable.name),
    );
    return { ...body, changes: [...body.changes, ...changed.map(({ variable }) => nameOf(variable))] };
  }

  private factsOfBody({ name, parameters, body }: StatementOf<"def-function">): Facts | undefined {
    if (!body || this.functionFacts.has(name)) return this.functionFacts.get(name);
    // Until the body is done, a call of the function is a recursion.
    this.functionFacts.set(name, undefined);
    if (this.functionFacts.size > MOST_FUNCTIONS) return undefined;
    const facts = this.resolve(factsOfExpression(body));
    const errorTargets = [...facts.errorTargets];
    walkExpression(body, (node) => {
      if ("options" in node) errorTargets.push(...node.options.flatMap(({ target }) => target ?? []));
    });
    const reads = facts.reads.filter((read) => !parameters.some(({ variable }) => nameOf(variable) === read));
    const result = withFewNames({ ...facts, reads, errorTargets });
    this.functionFacts.set(name, result);
    return result;
  }

  private factsOfIoList(target: Target): Facts | undefined {
    const index = this.stepOf(target) ?? -1;
    const statement = this.steps[index]?.statement;
    if (statement?.kind !== "iolist" || statement.items.length > MOST_NAMES) return undefined;
    if (statement.items.some((item) => item.kind === "iolist")) return undefined;
    const places = statement.items.flatMap((item) => (item.kind === "value" && placeOf(item)) || []);
    return { ...this.factsAt(index), reads: [], changes: places.map(nameOf) };
  }
}

export function dependsOnProgram({ kind }: Statement, { functions, ioLists }: Facts): boolean {
  return kind === "read-data" || functions.length + ioLists.length > 0;
}

/** A parameter is a variable of the program, so FNA(I) with `DEF FNA(I)` leaves I as it is. */
export function passesItself(call: UserFunctionCall, index: number, parameter: string): boolean {
  const argument = call.args[index];
  return argument?.kind === "variable" && !argument.substring && nameOf(argument) === parameter;
}

/** A variable that is not listed as read is unknown there. */
function withFewNames(facts: Facts): Facts {
  if (facts.changes.length > MOST_NAMES) return { ...facts, reads: [], changes: [], changesAny: true };
  return facts.reads.length > MOST_NAMES ? { ...facts, reads: [] } : facts;
}

/** The first facts, with what the others read and change. */
function combined(all: readonly Facts[]): Facts {
  const union = <T>(part: (facts: Facts) => readonly T[]): T[] => [...new Set(all.flatMap(part))];
  return {
    ...(all[0] ?? noFacts()),
    reads: union((facts) => facts.reads),
    changes: union((facts) => facts.changes),
    functions: union((facts) => facts.functions),
    errorTargets: union((facts) => facts.errorTargets),
    changesAny: all.some((facts) => facts.changesAny),
    runsCode: all.some((facts) => facts.runsCode),
    marked: all.some((facts) => facts.marked),
    slews: all.some((facts) => facts.slews),
  };
}
