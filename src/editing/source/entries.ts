import type { SourceFile } from "../../analysis/workspace";
import { entryPointOf } from "../../language/entry-point";
import type { Span } from "../../language/span";
import type { Line } from "../../language/statements";
import { programsWith, type ProgramSearch } from "../workspace";
import { calledBy, callOf, type ProgramCall } from "./calls";
import { tokensOf } from "./tokens";

/** A string literal such as `"menu;start"` that leads, or may lead, into a program. */
export interface EntryString {
  readonly file: SourceFile;
  readonly line: Line;
  readonly span: Span;
  /** Set when the literal is all that a CALL, PERFORM or RUN names, so that it surely leads there. */
  readonly call: ProgramCall | undefined;
}

/** `entry` is a pattern for what follows the semicolon. */
export async function entryStrings(
  into: SourceFile,
  entry: string,
  workspace: ProgramSearch,
): Promise<EntryString[]> {
  const ending = new RegExp(`; *${entry} *"`, "i");
  const found: EntryString[] = [];
  for (const file of await programsWith(into, ending, workspace)) {
    for (const line of file.program.lines.filter(({ text, gaps }) => gaps.length > 0 || ending.test(text))) {
      const calls = line.statements.map((statement) => callOf(statement, line));
      for (const span of tokensOf(line).filter(({ kind, text }) => kind === "string" && ending.test(text))) {
        const call = calls.find((one) => one?.literal.start === span.start);
        const entryPoint = call ?? entryPointOf(span.text.slice(1, -1));
        // In P$+";start", the program could be any.
        const mayLead =
          (!call && entryPoint.program === "") ||
          (await calledBy(file, entryPoint, workspace))?.id === into.id;
        if (mayLead) found.push({ file, line, span, call });
      }
    }
  }
  return found;
}
