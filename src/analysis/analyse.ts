import type { Program } from "../language/program";
import { Code } from "./flow/code";
import { prepare } from "./flow/groundwork";
import { finding, mergeFindings } from "./problems/finding";
import { nameFindings, syntaxFindings } from "./problems/source";
import type { Analysis } from "./result";
import { Study, type Results } from "./study";

export interface AnalysisOptions {
  /** More names on which OPEN gives a printer. */
  readonly printerNames?: readonly string[];
  /** Problem codes that are not reported. */
  readonly disabled?: readonly string[];
}

const NOTHING: Results = { sequences: () => [], slews: [], mappings: [], findings: [], uses: new Map() };

/** What was worked out for an analysis, for the next one to start from. */
interface Work {
  readonly code: Code;
  readonly study: Study | undefined;
  readonly printerNames: string;
}

const work = new WeakMap<Analysis, Work>();

/**
 * What a program prints to load keys and forms, where each byte comes from, and what is wrong with it.
 * `previous`, the analysis of the version that `program` was parsed from, only saves time.
 */
export function analyse(program: Program, options: AnalysisOptions = {}, previous?: Analysis): Analysis {
  const { printerNames = [], disabled = [] } = options;
  const [done, { sequences, slews, mappings, findings, uses }] = workOn(program, printerNames, previous);
  const refusals =
    program.refusal === undefined
      ? []
      : [finding("unreadable-source", { start: 0, end: 0 }, program.refusal)];
  const all = [...refusals, ...syntaxFindings(program), ...nameFindings(done.code), ...findings];
  const problems = mergeFindings(
    all.filter(({ code }) => !disabled.includes(code)),
    uses,
  );
  let made: Analysis["sequences"] | undefined;
  const analysis: Analysis = {
    get sequences() {
      return (made ??= sequences());
    },
    problems,
    slews,
    mappings,
  };
  work.set(analysis, done);
  return analysis;
}

function workOn(program: Program, names: readonly string[], previous: Analysis | undefined): [Work, Results] {
  const printerNames = JSON.stringify(names);
  const earlier = previous && work.get(previous);
  // Revising changes the earlier work, so it serves only once.
  if (previous) work.delete(previous);
  const revised = earlier?.printerNames === printerNames && earlier.study?.resultsAfterEdit(program);
  if (revised) return [earlier, revised];
  const code = new Code(program, earlier?.code);
  const groundwork = prepare(code);
  const study = groundwork && new Study(groundwork, names);
  return [{ code, printerNames, study }, study?.results() ?? NOTHING];
}
