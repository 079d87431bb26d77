import type { Target } from "../language/ast";
import { link } from "../language/link";
import { lineAt, type Program } from "../language/program";
import { shift, type Span, touches } from "../language/span";
import type { Line, Statement } from "../language/statements";
import { targetsOf, walkStatement } from "../language/walk";

/* Definitions and references of labels, line numbers and functions. Spans are offsets in the file. */

export interface Jump {
  readonly span: Span;
  readonly statement: Statement;
}

export interface Usage {
  /** The name or number under the cursor. */
  readonly origin: Span;
  readonly definition: Span;
  readonly references: () => readonly Span[];
}

const jumpsByProgram = new WeakMap<Program, ReadonlyMap<Line, readonly Jump[]>>();

interface Reference {
  readonly target: Target;
  readonly statement: Statement;
}

/** The outline and the folds ask after every edit, and nearly all lines are then as they were. */
const referencesByTree = new WeakMap<Line["statements"], readonly Reference[]>();

function referencesIn({ statements }: Line): readonly Reference[] {
  let references = referencesByTree.get(statements);
  if (!references) {
    references = statements.flatMap((statement) =>
      targetsOf(statement).map((target) => ({ target, statement })),
    );
    referencesByTree.set(statements, references);
  }
  return references;
}

/** Line 0, as in `SETERR 0`, means "nowhere". */
function destinationOf(program: Program, target: Target): Line | undefined {
  return target.kind === "line" && target.number === 0 ? undefined : link(program).lineOf(target);
}

/** For each line that something refers to, by its number or its label, those references. */
export function jumpsOf(program: Program): ReadonlyMap<Line, readonly Jump[]> {
  const known = jumpsByProgram.get(program);
  if (known) return known;
  const jumps = new Map<Line, Jump[]>();
  for (const line of program.lines) {
    for (const { target, statement } of referencesIn(line)) {
      const destination = destinationOf(program, target);
      if (!destination) continue;
      const list = jumps.get(destination) ?? [];
      if (list.push({ span: shift(target, line.offset), statement }) === 1) jumps.set(destination, list);
    }
  }
  jumpsByProgram.set(program, jumps);
  return jumps;
}

export function usageAt(program: Program, offset: number): Usage | undefined {
  const line = lineAt(program, offset);
  return line && (lineUsage(program, line, offset - line.offset) ?? functionUsage(program, line, offset));
}

function lineUsage(program: Program, line: Line, column: number): Usage | undefined {
  const own = [line.label, line.number].find((span) => span && touches(span, column));
  const target = line.statements.flatMap(targetsOf).find((span) => touches(span, column));
  const destination = target ? destinationOf(program, target) : line;
  const origin = target ?? own;
  const name = target ? (target.kind === "label" ? destination?.label : destination?.number) : own;
  if (!origin || !destination || !name) return undefined;
  return {
    origin: shift(origin, line.offset),
    definition: shift(name, destination.offset),
    references: () => (jumpsOf(program).get(destination) ?? []).map(({ span }) => span),
  };
}

interface FunctionName extends Span {
  readonly name: string;
  readonly defines: boolean;
}

function functionNames({ statements, offset }: Line): FunctionName[] {
  const names: FunctionName[] = [];
  for (const statement of statements) {
    if (statement.kind === "def-function") {
      names.push({ ...shift(statement.nameSpan, offset), name: statement.name, defines: true });
    }
    walkStatement(statement, (node) => {
      if (node.kind !== "user-function") return;
      const start = offset + node.start;
      names.push({ start, end: start + node.name.length, name: node.name, defines: false });
    });
  }
  return names;
}

function functionUsage(program: Program, line: Line, offset: number): Usage | undefined {
  const origin = functionNames(line).find((span) => touches(span, offset));
  if (!origin) return undefined;
  const all = program.lines.flatMap(functionNames).filter(({ name }) => name === origin.name);
  const definition = all.find(({ defines }) => defines);
  return definition && { origin, definition, references: () => all.filter(({ defines }) => !defines) };
}
