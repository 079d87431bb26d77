import type { Target } from "../../language/ast";
import { link } from "../../language/link";
import type { Program } from "../../language/program";
import { touches } from "../../language/span";
import type { Line, Statement } from "../../language/statements";
import { jumpTargetsOf, targetsOf } from "../../language/walk";
import { type Token, tokensIn, tokensOf } from "./tokens";

/** A mention of a line, by its number or its label. */
export interface LineReference {
  readonly target: Extract<Target, { kind: "line" | "label" }>;
  readonly statement: Statement;
  /** PGM( ) takes the line's number as a value, so a label cannot simply take its place. */
  readonly isValue?: true;
}

/** The lines that may hold a reference which the tree does not show. */
const HIDDEN = /lno|pgm|function|property|class/i;

/** The outline and the folds ask after every edit, and nearly all lines are then as they were. */
const referencesByTree = new WeakMap<Line["statements"], readonly LineReference[]>();

export function referencesIn(line: Line): readonly LineReference[] {
  const { statements, text, gaps } = line;
  let references = referencesByTree.get(statements);
  if (references) return references;
  const tokens = gaps.length > 0 || HIDDEN.test(text) ? tokensOf(line) : [];
  references = statements.flatMap((statement) => [
    ...targetsOf(statement).flatMap((target) =>
      (target.kind === "line" && !turnsOff(statement, target)) || target.kind === "label"
        ? { target, statement }
        : [],
    ),
    ...hiddenReferences(statement, tokensIn(tokens, statement)),
  ]);
  referencesByTree.set(statements, references);
  return references;
}

/** Line 0 takes a handler away. For a plain jump, it is the program's start. */
function turnsOff(statement: Statement, target: Target & { kind: "line" }): boolean {
  if (target.number !== 0) return false;
  return statement.kind.startsWith("set") || !jumpTargetsOf(statement).includes(target);
}

function hiddenReferences(statement: Statement, tokens: readonly Token[]): LineReference[] {
  if (tokens.length === 0) return [];
  const shown = targetsOf(statement);
  const computed = shown.filter(({ kind }) => kind === "computed");
  return tokens.flatMap((token, index): LineReference | [] => {
    const target = targetOf(token);
    if (!target || shown.some(({ start }) => start === token.start)) return [];
    const [name, before, after] = [index - 2, index - 1, index + 1].map((at) => tokens[at]?.text);
    const isOnlyArgument = before === "(" && after === ")";
    if (isOnlyArgument && name === "PGM" && target.kind === "line")
      return { target, statement, isValue: true };
    const isReference =
      (isOnlyArgument && name === "LNO") ||
      (name === "ERR" && before === "=" && computed.some((span) => touches(span, token.start))) ||
      (statement.kind === "other" && isLabelInClass(statement.name, tokens, index));
    return isReference ? { target, statement } : [];
  });
}

/** A class's declarations name the labels of its code. */
function isLabelInClass(directive: string, tokens: readonly Token[], index: number): boolean {
  const [before = "", word = ""] = [index - 1, index].map((at) => tokens[at]?.text);
  if (directive === "DEF CLASS") return before === "CREATE" || before === "DELETE";
  if (directive === "PROPERTY") return (before === "GET" || before === "SET") && word !== "ERR";
  if (directive !== "FUNCTION" || word === "FOR") return false;
  const endsBareMethod = index > 1 && index === tokens.length - 1 && tokens[index - 1]?.kind === "word";
  return before === ")" || (endsBareMethod && !/^(HIDE|LOCAL|PERFORM|EVENT)$/.test(before));
}

function targetOf({ kind, text, start, end }: Token): LineReference["target"] | undefined {
  if (kind === "word") return /[$%]/.test(text) ? undefined : { kind: "label", start, end, name: text };
  const number = kind === "number" && /^\d{1,5}$/.test(text) ? Number(text) : 0;
  return number > 0 ? { kind: "line", start, end, number } : undefined;
}

export interface Jump extends LineReference {
  readonly line: Line;
}

const jumpsByProgram = new WeakMap<Program, ReadonlyMap<Line, readonly Jump[]>>();

/** For each line that something in its program refers to, those references. */
export function jumpsOf(program: Program): ReadonlyMap<Line, readonly Jump[]> {
  const known = jumpsByProgram.get(program);
  if (known) return known;
  const linked = link(program);
  const jumps = new Map<Line, Jump[]>();
  for (const line of program.lines) {
    for (const reference of referencesIn(line)) {
      const destination = linked.lineOf(reference.target);
      const jump = { ...reference, line };
      if (destination && !jumps.get(destination)?.push(jump)) jumps.set(destination, [jump]);
    }
  }
  jumpsByProgram.set(program, jumps);
  return jumps;
}

/** Whether control comes back, as from a GOSUB. */
export function isSubroutineCall({ statement, target }: LineReference): boolean {
  const { kind } = statement;
  const calls =
    kind === "gosub" || kind === "setctl" || kind === "setesc" || (kind === "on" && statement.gosub);
  return calls && jumpTargetsOf(statement).includes(target);
}
