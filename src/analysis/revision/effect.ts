import type { Target } from "../../language/ast";
import type { Statement } from "../../language/statements";
import { jumpTargetsOf } from "../../language/walk";
import type { Written } from "../flow/code";
import type { Groundwork } from "../flow/groundwork";
import { readsOfStore, variablesIn } from "../flow/reads";
import { isOutput } from "../flow/relevance";

/* What the flow sees of a statement. Two statements that it sees alike can stand in for each other. */

/** These matter only through their facts. */
const PLAIN = new Set<Statement["kind"]>(["let", "expression", "dim", "error", "wait"]);
/** These also through their kind and their jumps. Any other matters through all of its text. */
const EDITABLE = new Set<Statement["kind"]>([
  ...(["open", "close", "defctl", "call", "goto", "gosub", "on", "return", "other"] as const),
  ...(["if", "for", "while", "until", "switch", "case"] as const),
]);

export class Effects {
  constructor(private readonly groundwork: Groundwork) {}

  /** It has nothing to do with any load, like most of what is typed, half-finished statements included. */
  isInert(written: Written): boolean {
    const { statement, facts } = written;
    return (
      isPlain(statement) && !this.isSeen(written) && facts.errorTargets.length + facts.labels.length === 0
    );
  }

  /** Equal for statements that can stand in for each other at a step, but for their reads and whether they can fail. */
  of(written: Written, step: number): string {
    const { statement, line, facts } = written;
    const { kind, start, end } = statement;
    const targets = [jumpTargetsOf(statement), facts.errorTargets].map((list) =>
      list.map((one) => this.destinationOf(one)),
    );
    if (isPlain(statement) && !this.isSeen(written)) return JSON.stringify(targets);
    const steers = (kind === "if" || kind === "for") && this.isInFollowedLoop(step);
    const detail =
      steers || !(isPlain(statement) || EDITABLE.has(kind))
        ? line.text.slice(start, end)
        : detailOf(statement);
    const { stores, changes, changesAny, runsCode, slews } = facts;
    const followed = changes.filter((name) => this.groundwork.variables.follows(name));
    const stored = stores.length > 0 && [
      stores.map((store) => [store.name, readsOfStore(store)]),
      written.reads,
    ];
    return JSON.stringify([
      kind,
      detail,
      targets,
      stored,
      followed,
      changesAny,
      runsCode,
      slews,
      this.mayHoldLoad(written),
    ]);
  }

  mayHoldLoad({ facts, reads }: Written): boolean {
    return facts.marked || reads.some((name) => this.groundwork.relevance.carriers.has(name));
  }

  private isSeen(written: Written): boolean {
    return (
      written.facts.slews ||
      this.mayHoldLoad(written) ||
      this.groundwork.variables.writesFollowed(written.facts)
    );
  }

  private isInFollowedLoop(step: number): boolean {
    for (const { opener, end } of this.groundwork.relevance.loops)
      if (opener <= step && step <= end) return true;
    return false;
  }

  /** All labels that do not exist lead to the same place. */
  private destinationOf(target: Target): string | number {
    if (target.kind === "line") return target.number;
    return target.kind === "label" && this.groundwork.code.names.stepOf(target) === undefined
      ? ""
      : target.name;
  }
}

function isPlain(statement: Statement): boolean {
  if (statement.kind === "other") return !/^(?:DIM|SELECT|NEXT)/.test(statement.name);
  return isOutput(statement) || PLAIN.has(statement.kind);
}

function detailOf(statement: Statement): unknown {
  switch (statement.kind) {
    case "other":
      return !isPlain(statement) && [statement.name, statement.changes];
    case "on":
      return statement.gosub;
    case "for":
      return statement.variable.name;
    case "call":
      return statement.program && variablesIn([statement.program]);
    default:
      return undefined;
  }
}
