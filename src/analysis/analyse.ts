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

const NOTHING: Results = { sequences: [], slews: [], mappings: [], findings: [], uses: new Map() };

/** What was worked out for an analysis, for the next one to start from. */
interface Work {
  readonly code: Code;
  readonly study: Study | undefined;
  readonly printerNames: string;
}

const work = new WeakMap<Analysis, Work>();

/**
 * What a program prints to load keys and forms, where each byte comes from, and what is wrong with it.
 * `previous`, the analysis of an earlier version, saves time and makes no difference to the result.
 */
export function analyse(program: Program, options: AnalysisOptions = {}, previous?: Analysis): Analysis {
  const { printerNames = [], disabled = [] } = options;
  const done = workOn(program, printerNames, previous);
  const { sequences, slews, mappings, findings, uses } = done.study?.results() ?? NOTHING;
  const refusals =
    program.refusal === undefined
      ? []
      : [finding("unreadable-source", { start: 0, end: 0 }, program.refusal)];
  const all = [...refusals, ...syntaxFindings(program), ...nameFindings(done.code), ...findings];
  const problems = mergeFindings(
    all.filter(({ code }) => !disabled.includes(code)),
    uses,
  );
  const analysis = { sequences, problems, slews, mappings };
  work.set(analysis, done);
  return analysis;
}

function workOn(program: Program, names: readonly string[], previous: Analysis | undefined): Work {
  const printerNames = JSON.stringify(names);
  const earlier = previous && work.get(previous);
  // Revising changes the earlier work, so it serves only once.
  if (previous) work.delete(previous);
  if (earlier?.printerNames === printerNames && earlier.study?.revise(program)) return earlier;
  const code = new Code(program, earlier?.code);
  const groundwork = prepare(code);
  return { code, printerNames, study: groundwork && new Study(groundwork, names) };
}
