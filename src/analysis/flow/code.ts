import type { Target, UserFunctionCall } from "../../language/ast";
import { link, type Linked, type Step } from "../../language/link";
import type { Program } from "../../language/program";
import type { Line, StatementOf } from "../../language/statements";
import { walkExpression } from "../../language/walk";
import { factsOfExpression, factsOfLine, nameOf, noFacts, placeOf, type Facts } from "./facts";
import type { Revision } from "./revision";

export interface OneLineFunction {
  readonly statement: StatementOf<"def-function">;
  readonly line: Line;
}

/** An IOLIST or a function that would add more names than this to each statement using it counts as all names. */
const MOST_NAMES = 200;

/** A program's steps, each with facts that take in the functions, IOLISTs and DATA that it uses. */
export class Code {
  steps: readonly Step[];
  readonly facts: Facts[] = [];
  /** Null for a function that has several lines or several definitions. */
  readonly functions = new Map<string, OneLineFunction | null>();
  /** Values that were worked out before may point into lines that have since moved. */
  isRevised = false;
  private linked: Linked;
  private readonly functionFacts = new Map<string, Facts | undefined>();

  constructor(public program: Program) {
    this.linked = link(program);
    const { steps } = this.linked;
    this.steps = steps;
    const data: Facts[] = [];
    const unresolved: number[] = [];
    let ofLine: readonly Facts[] = [];
    for (let index = 0; index < steps.length; index++) {
      const { statement, line, lineStart } = steps[index] as Step;
      if (index === lineStart) ofLine = factsOfLine(line.statements);
      const facts = ofLine[index - lineStart] as Facts;
      this.facts.push(facts);
      if (statement.kind === "def-function") {
        const single = statement.body && !this.functions.has(statement.name);
        this.functions.set(statement.name, single ? { statement, line } : null);
      } else if (statement.kind === "data") data.push(facts);
      if (statement.kind === "read-data" || facts.functions.length + facts.ioLists.length > 0)
        unresolved.push(index);
    }
    const ofData = unresolved.length > 0 ? this.resolve(combined(data)) : undefined;
    for (const index of unresolved) {
      const facts = this.resolve(this.factsAt(index));
      const readsData = ofData && this.stepAt(index).statement.kind === "read-data";
      this.facts[index] = readsData ? combined([facts, ofData]) : facts;
    }
  }

  revise({ program, from, to }: Revision): void {
    this.program = program;
    this.linked = link(program);
    this.steps = this.linked.steps;
    this.isRevised = true;
    if (to > from) this.facts.splice(from, to - from, ...factsOfLine(this.stepAt(from).line.statements));
  }

  stepAt(index: number): Step {
    return this.steps[index] as Step;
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
    if (this.functionFacts.size > MOST_NAMES * 5) return undefined;
    const facts = this.resolve(factsOfExpression(body));
    const errorTargets = [...facts.errorTargets];
    walkExpression(body, (node) => {
      if ("options" in node) errorTargets.push(...node.options.flatMap(({ target }) => target ?? []));
    });
    const reads = facts.reads.filter((read) => !parameters.some(({ variable }) => nameOf(variable) === read));
    const result = facts.changes.length > MOST_NAMES ? undefined : { ...facts, reads, errorTargets };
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

/** A parameter is a variable of the program, so FNA(I) with `DEF FNA(I)` leaves I as it is. */
export function passesItself(call: UserFunctionCall, index: number, parameter: string): boolean {
  const argument = call.args[index];
  return argument?.kind === "variable" && !argument.substring && nameOf(argument) === parameter;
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
