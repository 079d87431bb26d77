import type { Program } from "../language/program";
import { Code } from "./flow/code";
import { prepare } from "./flow/groundwork";
import { revisionOf } from "./flow/revision";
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

const studies = new WeakMap<Analysis, { readonly study: Study; readonly printerNames: string }>();

/**
 * What a program prints to load keys and forms, where each byte comes from, and what is wrong with it.
 * `previous`, the analysis of an earlier version, saves work and makes no difference to the result.
 */
export function analyse(program: Program, options: AnalysisOptions = {}, previous?: Analysis): Analysis {
  const { printerNames = [], disabled = [] } = options;
  let study = previous && revised(previous, program, printerNames);
  const code = study?.groundwork.code ?? new Code(program);
  const groundwork = study ? undefined : prepare(code);
  if (groundwork) study = new Study(groundwork, printerNames);

  const { sequences, slews, mappings, findings, uses } = study?.results() ?? NOTHING;
  const refusals =
    program.refusal === undefined
      ? []
      : [finding("unreadable-source", { start: 0, end: 0 }, program.refusal)];
  const all = [...refusals, ...syntaxFindings(program), ...nameFindings(code), ...findings];
  const problems = mergeFindings(
    all.filter((found) => !disabled.includes(found.code)),
    uses,
  );
  const analysis = { sequences, problems, slews, mappings };
  if (study) studies.set(analysis, { study, printerNames: JSON.stringify(printerNames) });
  return analysis;
}

function revised(previous: Analysis, program: Program, printerNames: readonly string[]): Study | undefined {
  const earlier = studies.get(previous);
  // Revising changes the study, so it serves only once.
  studies.delete(previous);
  const revision =
    earlier?.printerNames === JSON.stringify(printerNames)
      ? revisionOf(earlier.study.groundwork, program)
      : undefined;
  return revision && earlier?.study.revise(revision) ? earlier.study : undefined;
}
