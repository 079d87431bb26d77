import type { Target, UserFunctionCall } from "../../language/ast";
import type { Line, Statement, StatementOf } from "../../language/statements";
import { walkExpression } from "../../language/walk";
import type { Code } from "./code";
import { scan } from "./expression-facts";
import { noFacts, type Facts } from "./facts";
import { nameOf, readsOf, variablesIn } from "./reads";
import { placeOf } from "./statement-facts";

export interface OneLineFunction {
  readonly statement: StatementOf<"def-function">;
  readonly line: Line;
}

/** IOLISTs, functions and DATA add their names to each statement that uses them, but no more than this. */
const MOST_NAMES = 200;
/** Further ones are not looked into, which also bounds how deep they call each other. */
const MOST_FUNCTIONS = 1000;

/** Adds to a statement's facts those of the functions, IOLISTs and DATA that it uses. */
export class Borrower {
  private readonly functionFacts = new Map<string, Facts | undefined>();
  private ofData: Facts | undefined;

  constructor(private readonly code: Code) {}

  complete(kind: Statement["kind"], own: Facts): Facts {
    const facts = this.resolve(own);
    return kind === "read-data" ? combined([facts, this.factsOfData()]) : facts;
  }

  private factsOfData(): Facts {
    if (this.ofData) return this.ofData;
    const all = this.code.steps.flatMap(({ kind, statement }, step) =>
      kind === "data" ? { ...this.code.factsAt(step), readsElsewhere: readsOf(statement) } : [],
    );
    return (this.ofData = withFewNames(this.resolve(combined(all))));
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
    const definition = this.code.functions.get(call.name)?.statement;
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
    const own = { ...noFacts(), readsElsewhere: variablesIn([body]) };
    scan(own, body);
    const facts = this.resolve(own);
    const errorTargets = [...facts.errorTargets];
    walkExpression(body, (node) => {
      if ("options" in node) errorTargets.push(...node.options.flatMap(({ target }) => target ?? []));
    });
    const readsElsewhere = facts.readsElsewhere.filter(
      (read) => !parameters.some(({ variable }) => nameOf(variable) === read),
    );
    const result = withFewNames({ ...facts, readsElsewhere, errorTargets });
    this.functionFacts.set(name, result);
    return result;
  }

  private factsOfIoList(target: Target): Facts | undefined {
    const index = this.code.names.stepOf(target) ?? -1;
    const statement = this.code.steps[index]?.statement;
    if (statement?.kind !== "iolist" || statement.items.length > MOST_NAMES) return undefined;
    if (statement.items.some((item) => item.kind === "iolist")) return undefined;
    const places = statement.items.flatMap((item) => (item.kind === "value" && placeOf(item)) || []);
    return { ...this.code.factsAt(index), readsElsewhere: [], changes: places.map(nameOf) };
  }
}

export function dependsOnProgram(kind: Statement["kind"], { functions, ioLists }: Facts): boolean {
  return kind === "read-data" || functions.length + ioLists.length > 0;
}

/** A parameter is a variable of the program, so FNA(I) with `DEF FNA(I)` leaves I as it is. */
export function passesItself(call: UserFunctionCall, index: number, parameter: string): boolean {
  const argument = call.args[index];
  return argument?.kind === "variable" && !argument.substring && nameOf(argument) === parameter;
}

/** A variable that is not listed as read is unknown there. */
function withFewNames(facts: Facts): Facts {
  if (facts.changes.length > MOST_NAMES)
    return { ...facts, readsElsewhere: [], changes: [], changesAny: true };
  return facts.readsElsewhere.length > MOST_NAMES ? { ...facts, readsElsewhere: [] } : facts;
}

/** The first facts, with what the others read and change. */
function combined(all: readonly Facts[]): Facts {
  const union = <T>(part: (facts: Facts) => readonly T[]): T[] => [...new Set(all.flatMap(part))];
  return {
    ...(all[0] ?? noFacts()),
    readsElsewhere: union((facts) => facts.readsElsewhere),
    changes: union((facts) => facts.changes),
    functions: union((facts) => facts.functions),
    errorTargets: union((facts) => facts.errorTargets),
    changesAny: all.some((facts) => facts.changesAny),
    runsCode: all.some((facts) => facts.runsCode),
    marked: all.some((facts) => facts.marked),
    slews: all.some((facts) => facts.slews),
  };
}
