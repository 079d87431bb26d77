import type { SourceFile } from "../../analysis/workspace";
import type { Expression, StringLiteral } from "../../language/ast";
import { type EntryPoint, entryPointOf, isOutsideWorkspace } from "../../language/entry-point";
import { fileName } from "../../language/file-name";
import { link, type Step } from "../../language/link";
import { byteSpans } from "../../language/literal";
import { lineAt, type Program } from "../../language/program";
import { type Span, touches } from "../../language/span";
import type { Line, Statement, StatementOf } from "../../language/statements";
import { escaped, type ProgramSearch } from "../workspace";

/** A CALL, PERFORM or RUN whose program is written out. */
export interface ProgramCall extends EntryPoint {
  readonly statement: StatementOf<"call" | "perform" | "run">;
  readonly line: Line;
  readonly literal: StringLiteral;
}

export interface IncomingCall {
  readonly caller: SourceFile;
  readonly call: ProgramCall;
  readonly called: SourceFile;
}

export function callOf(statement: Statement, line: Line): ProgramCall | undefined {
  if (statement.kind !== "call" && statement.kind !== "perform" && statement.kind !== "run") return undefined;
  const literal = literalOf(statement.program);
  return literal?.bytes ? { ...entryPointOf(literal.bytes), statement, line, literal } : undefined;
}

/** `PGN+";label"` names the running program, as `";label"` does. */
function literalOf(name: Expression | undefined): StringLiteral | undefined {
  if (name?.kind === "string") return name;
  if (name?.kind !== "binary" || name.left.kind !== "system-variable" || name.left.name !== "PGN")
    return undefined;
  return name.right.kind === "string" && name.right.bytes?.startsWith(";") ? name.right : undefined;
}

export function callsIn({ lines }: Program): ProgramCall[] {
  return lines.flatMap((line) => line.statements.flatMap((statement) => callOf(statement, line) ?? []));
}

/** The call whose program's name holds the offset. */
export function callAt(program: Program, offset: number): ProgramCall | undefined {
  const line = lineAt(program, offset);
  return line?.statements
    .map((statement) => callOf(statement, line))
    .find((call) => call && touches(call.literal, offset - line.offset));
}

/** Where the label or the line number stands in the call's line. */
export function entrySpanOf({ line, literal, target }: ProgramCall, { encoding }: Program): Span | undefined {
  const bytes = target && byteSpans(line, literal, encoding).slice(target.start, target.end);
  const [first, last] = [bytes?.[0], bytes?.at(-1)];
  return first && last && { start: first.start, end: last.end };
}

export async function calledBy(
  caller: SourceFile,
  { program }: EntryPoint,
  workspace: ProgramSearch,
): Promise<SourceFile | undefined> {
  if (program === "") return caller;
  return isOutsideWorkspace(program) ? undefined : workspace.find(program, caller.id);
}

/** Every call of these programs, their own included. */
export async function callersOf(
  files: readonly SourceFile[],
  workspace: ProgramSearch,
): Promise<IncomingCall[]> {
  const byId = new Map(files.map((file) => [file.id, file]));
  const names = new RegExp(files.map(({ id }) => escaped(stemOf(id))).join("|"), "i");
  const others = await workspace.programs(new RegExp(`"[^"\\r\\n]*(?:${names.source})`, "i"));
  const incoming: IncomingCall[] = [];
  for (const caller of [...files, ...others.filter(({ id }) => !byId.has(id))]) {
    for (const call of callsIn(caller.program)) {
      if (call.program !== "" && !names.test(call.program) && !/[^ -~]/.test(call.program)) continue;
      const called = byId.get((await calledBy(caller, call, workspace))?.id ?? "");
      if (called) incoming.push({ caller, call, called });
    }
  }
  return incoming;
}

/** What every name that leads to the file must hold. */
function stemOf(id: string): string {
  return fileName(id).replace(/(?<=.)\..*/, "");
}

/** The ENTER that a call reaches: the first from its entry point on, unless the subprogram ends before it. */
export function enterOf(program: Program, { target }: EntryPoint): (Step & { kind: "enter" }) | undefined {
  const linked = link(program);
  const { steps } = linked;
  // Up to this step, statements run only if an IF lets them.
  let certainFrom = 0;
  for (let at = (target ? linked.stepOf(target) : 0) ?? steps.length; at < steps.length; at++) {
    const step = steps[at] as Step;
    if (step.kind === "enter") return step;
    if (step.kind === "if" || step.kind === "else") certainFrom = Math.max(certainFrom, step.skip);
    else if (step.kind === "def-function") at = Math.max(at, step.closer);
    else if (at < certainFrom) continue;
    else if (step.kind === "goto") at = Math.max(at, (linked.stepOf(step.statement.target) ?? 0) - 1);
    else if (["exit", "end", "stop", "return"].includes(step.kind)) break;
  }
  return undefined;
}
