import { analyse } from "../analysis/analyse";
import type { ProblemCode, Severity } from "../analysis/problem-codes";
import type { Encoding } from "../language/encoding";
import { parseProgram, positionAt, refusedProgram, type Program } from "../language/program";
import type { Refusal, SourceText } from "../language/source-text";
import { counted, listed } from "../language/wording";
import { tuneForOneFile, tuneForShortRun } from "./engine";
import { EXIT, UsageError } from "./exit";
import { findSources } from "./find-sources";
import { inert, printJson, printLines, styled, type Style } from "./output";
import { readSourceFile } from "./source-file";

export interface CheckOptions {
  readonly json?: boolean;
  readonly encoding?: Encoding;
  readonly disable?: readonly ProblemCode[];
  readonly printer?: readonly string[];
  readonly strict?: boolean;
}

interface Reported {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: ProblemCode;
  readonly message: string;
}

const STYLES: Record<Severity, Style> = { error: "red", warning: "yellow", hint: "dim" };

/** Gives the exit status. */
export async function checkCommand(paths: readonly string[], options: CheckOptions): Promise<number> {
  tuneForShortRun();
  let unreadable = false;
  const complain = (error: UsageError): void => {
    unreadable = true;
    process.stderr.write(`pxm: ${error.message}\n`);
  };
  const files = findSources(paths, complain);
  if (files.length === 1) tuneForOneFile();
  const byFile: Reported[][] = [];
  for (const file of files) {
    try {
      const problems = problemsOf(file, programOf(await readSourceFile(file, options.encoding)), options);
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

function problemsOf(file: string, program: Program, { disable, printer }: CheckOptions): Reported[] {
  return analyse(program, { disabled: disable, printerNames: printer }).problems.map(
    ({ span, severity, code, message }) => {
      const end = positionAt(program, span.end);
      return {
        file,
        ...positionAt(program, span.start),
        endLine: end.line,
        endColumn: end.column,
        severity,
        code,
        message,
      };
    },
  );
}

/** The form that the `pxm` problem matcher reads. */
function formatted({ file, line, column, severity, message, code }: Reported): string {
  return `${inert(file)}:${line}:${column}: ${styled(STYLES[severity], severity)}: ${inert(message)} ${styled("dim", `[${code}]`)}`;
}

function summary(problems: readonly Reported[], files: number): string {
  const counts = Object.keys(STYLES).flatMap((severity) => {
    const count = problems.filter((problem) => problem.severity === severity).length;
    return count > 0 ? counted(count, severity) : [];
  });
  return `${listed(counts) || "No problems"} in ${counted(files, "file")}.`;
}
