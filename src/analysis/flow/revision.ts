import type { Target } from "../../language/ast";
import type { Program } from "../../language/program";
import type { Line, Statement } from "../../language/statements";
import { dependsOnProgram } from "./code";
import { factsOf, type Facts } from "./facts";
import type { Groundwork } from "./groundwork";
import type { Revision } from "./moved";
import { isOutput } from "./relevance";
import { standInFor } from "./stand-in";

/** Statements whose text matters to the flow only through their facts. */
const EDITABLE = new Set<Statement["kind"]>(["let", "expression", "dim", "other", "error"]);

/** Undefined when the flow has to be followed afresh. */
export function revisionOf(
  groundwork: Groundwork,
  program: Program,
  loadMayBeOpen: Uint8Array,
): Revision | undefined {
  const { code } = groundwork;
  const old = code.program;
  if (
    old.encoding !== program.encoding ||
    old.lines.length !== program.lines.length ||
    program.refusal !== undefined
  )
    return undefined;
  const growth = program.text.length - old.text.length;
  let edited = -1;
  for (let index = 0; index < old.lines.length; index++) {
    const before = old.lines[index] as Line;
    const after = program.lines[index] as Line;
    if (before.physicalLine !== after.physicalLine) return undefined;
    if (before.text !== after.text) {
      if (edited >= 0) return undefined;
      edited = index;
    }
    if (after.offset !== before.offset + (edited >= 0 && edited < index ? growth : 0)) return undefined;
  }
  const [before, after] = [old.lines[edited], program.lines[edited]];
  if (!before || !after || !isAlike(before, after)) return undefined;

  const from = code.steps.findIndex(({ line }) => line.physicalLine === after.physicalLine);
  const statements = after.statements.map((statement) => standInFor(statement, after));
  const facts = statements.map((statement) => factsOf(statement, after));
  if (from < 0 && facts.length > 0) return undefined;
  const fits = statements.every((statement, index) => {
    const [step, own] = [from + index, facts[index] as Facts];
    return (
      keepsFlow(groundwork, step, statement, after, own) ||
      (!loadMayBeOpen[step] &&
        (staysInert(groundwork, step, statement, own) || staysLoad(groundwork, step, statement, own)))
    );
  });
  if (!fits) return undefined;
  return {
    program,
    line: after,
    from,
    to: from + facts.length,
    movedFrom: before.offset + before.text.length,
    growth,
  };
}

function isAlike(before: Line, after: Line): boolean {
  return (
    before.number?.value === after.number?.value &&
    before.label?.name === after.label?.name &&
    before.statements.length === after.statements.length &&
    before.text.split(/[\r\n]/).length === after.text.split(/[\r\n]/).length
  );
}

function keepsFlow(
  { code, control, variables }: Groundwork,
  step: number,
  statement: Statement,
  line: Line,
  facts: Facts,
): boolean {
  const old = code.stepAt(step);
  // The values that these make point into the old text of the line.
  const makesValues =
    /^(?:data|def-function|for-each|iolist)$/.test(statement.kind) ||
    facts.stores.some(({ name }) => variables.follows(name));
  if (
    makesValues ||
    dependsOnProgram(statement, facts) ||
    shapeOf(statement, facts) !== shapeOf(old.statement, code.factsAt(step))
  )
    return false;
  const isEditable =
    isOutput(statement) ||
    EDITABLE.has(statement.kind) ||
    (statement.kind === "if" && !control.loops.around[step]);
  return (
    isEditable ||
    line.text.slice(statement.start, statement.end) ===
      old.line.text.slice(old.statement.start, old.statement.end)
  );
}

/** Most of what is typed, half-finished statements included, has nothing to do with any load. */
function staysInert(groundwork: Groundwork, step: number, statement: Statement, facts: Facts): boolean {
  const { code, control } = groundwork;
  const old = code.factsAt(step);
  const failsAlike = facts.infallible === old.infallible || !control.catchesErrors;
  return (
    failsAlike &&
    isInert(groundwork, statement, facts) &&
    isInert(groundwork, code.stepAt(step).statement, old)
  );
}

/** A load on the terminal may come to read other variables, if those are followed already. */
function staysLoad(
  { code, variables }: Groundwork,
  step: number,
  statement: Statement,
  facts: Facts,
): boolean {
  const isPlainLoad = (one: Statement, own: Facts): boolean =>
    one.kind === "print" &&
    !one.channel &&
    own.marked &&
    !own.slews &&
    !own.runsCode &&
    !own.changesAny &&
    own.changes.length + own.errorTargets.length + own.functions.length === 0;
  return (
    isPlainLoad(statement, facts) &&
    isPlainLoad(code.stepAt(step).statement, code.factsAt(step)) &&
    facts.reads.every((name) => variables.follows(name))
  );
}

function isInert({ relevance, variables }: Groundwork, statement: Statement, facts: Facts): boolean {
  const { kind } = statement;
  const isPlain =
    kind === "other"
      ? !/^(?:DIM|SELECT|NEXT)/.test(statement.name)
      : isOutput(statement) || EDITABLE.has(kind);
  if (!isPlain || dependsOnProgram(statement, facts) || facts.errorTargets.length > 0) return false;
  if (facts.changesAny || facts.runsCode || facts.marked || facts.slews) return false;
  const written = [...facts.changes, ...facts.stores.map(({ name }) => name)];
  return (
    !written.some((name) => variables.follows(name)) &&
    !facts.reads.some((name) => relevance.carriers.has(name))
  );
}

function shapeOf(statement: Statement, facts: Facts): string {
  const { reads, stores, changes, changesAny, runsCode, errorTargets, marked, slews, infallible } = facts;
  const detail = isOutput(statement)
    ? [statement.trailingComma, statement.channel?.kind]
    : statement.kind === "other" && statement.name;
  const lists = [reads, stores.map(({ name }) => name), changes, errorTargets.map(nameOfTarget)];
  return JSON.stringify([statement.kind, detail, lists, changesAny, runsCode, marked, slews, infallible]);
}

function nameOfTarget(target: Target): string | number {
  return target.kind === "line" ? target.number : target.name;
}
