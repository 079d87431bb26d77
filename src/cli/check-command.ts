import { resolve, sep } from "node:path";
import type { ProblemCode, Severity } from "../analysis/problem-codes";
import { analyseInWorkspace, type FindProgram } from "../analysis/workspace";
import type { Encoding } from "../language/encoding";
import { parseProgram, refusedProgram, type Program } from "../language/program";
import type { Refusal, SourceText } from "../language/source-text";
import { counted, listed } from "../language/wording";
import { calledProgramFinder, folderOf } from "./called-programs";
import { EXIT, UsageError } from "./exit";
import { findSources } from "./find-sources";
import { inert, printJson, printLines, styled, type Style } from "./output";
import { placedProblems, type PlacedProblem } from "./placed-problems";
import { readSourceFile } from "./source-file";

export interface CheckOptions {
  readonly json?: boolean;
  readonly encoding?: Encoding;
  readonly disable?: readonly ProblemCode[];
  readonly printer?: readonly string[];
  readonly strict?: boolean;
}

const STYLES: Record<Severity, Style> = { error: "red", warning: "yellow", hint: "dim" };

/** Gives the exit status. */
export async function checkCommand(paths: readonly string[], options: CheckOptions): Promise<number> {
  let unreadable = false;
  const complain = (error: UsageError): void => {
    unreadable = true;
    process.stderr.write(`pxm: ${error.message}\n`);
  };
  const files = findSources(paths, complain);
  const finders = new Map<string, FindProgram>();
  const settings = { disabled: options.disable, printerNames: options.printer };
  // A fault in a called program may show in its own analysis and in those of its callers.
  const reported = new Set<string>();
  const isNew = ({ file, line, column, code }: PlacedProblem): boolean => {
    const key = `${resolve(file)} ${line} ${column} ${code}`;
    return !reported.has(key) && reported.add(key).size > 0;
  };
  const byFile: PlacedProblem[][] = [];
  for (const file of files) {
    try {
      const main = { id: file, program: programOf(await readSourceFile(file, options.encoding)) };
      const root = rootOf(file, paths);
      const find = finders.get(root) ?? calledProgramFinder(root, options.encoding);
      finders.set(root, find);
      const { analysis, called } = await analyseInWorkspace(main, settings, find);
      const problems = placedProblems(analysis.problems, main, called).filter(isNew);
      byFile.push(problems);
      // A compiled program that a search comes across is no reason to fail; one that was asked for is.
      unreadable ||= paths.includes(file) && problems.some(({ code }) => code === "unreadable-source");
      if (!options.json) printLines(problems.map(formatted));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      complain(error);
    }
  }

  const problems = byFile.flat();
  if (options.json) printJson({ problems, files: byFile.length });
  else if (byFile.length > 0 || !unreadable) printLines([summary(problems, byFile.length)]);
  const fails = problems.some(
    ({ severity }) => severity === "error" || (options.strict && severity === "warning"),
  );
  return unreadable ? EXIT.usage : fails ? EXIT.programError : EXIT.ok;
}

function programOf(source: SourceText | Refusal): Program {
  return "refusal" in source
    ? refusedProgram(source.refusal, "utf8")
    : parseProgram(source.text, source.encoding);
}

/** Calls may lead anywhere in a folder that was named, and otherwise only to the file's own. */
function rootOf(file: string, paths: readonly string[]): string {
  return paths.find((path) => resolve(file).startsWith(resolve(path) + sep)) ?? folderOf(file);
}

/** The form that the `pxm` problem matcher reads. */
function formatted({ file, line, column, severity, message, code }: PlacedProblem): string {
  return `${inert(file)}:${line}:${column}: ${styled(STYLES[severity], severity)}: ${inert(message)} ${styled("dim", `[${code}]`)}`;
}

function summary(problems: readonly PlacedProblem[], files: number): string {
  const counts = Object.keys(STYLES).flatMap((severity) => {
    const count = problems.filter((problem) => problem.severity === severity).length;
    return count > 0 ? counted(count, severity) : [];
  });
  return `${listed(counts) || "No problems"} in ${counted(files, "file")}.`;
}
