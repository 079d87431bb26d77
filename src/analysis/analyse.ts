import type { Program } from "../language/program";
import { Code } from "./flow/code";
import { prepare } from "./flow/groundwork";
import { finding, mergeFindings } from "./problems/finding";
import { sourceFindings } from "./problems/source";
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

class WorkedAnalysis implements Analysis {
  #sequences: Analysis["sequences"] | (() => Analysis["sequences"]);
  #work: Work | undefined;

  constructor(
    readonly problems: Analysis["problems"],
    readonly slews: Analysis["slews"],
    readonly mappings: Analysis["mappings"],
    sequences: () => Analysis["sequences"],
    work: Work,
  ) {
    this.#sequences = sequences;
    this.#work = work;
  }

  get sequences(): Analysis["sequences"] {
    if (typeof this.#sequences === "function") this.#sequences = this.#sequences();
    return this.#sequences;
  }

  /** Revising changes the work, so it serves only once. */
  takeWork(): Work | undefined {
    const work = this.#work;
    this.#work = undefined;
    return work;
  }
}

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
  const all = [...refusals, ...sourceFindings(program), ...findings];
  const problems = mergeFindings(
    all.filter(({ code }) => !disabled.includes(code)),
    uses,
  );
  return new WorkedAnalysis(problems, slews, mappings, sequences, done);
}

function workOn(program: Program, names: readonly string[], previous: Analysis | undefined): [Work, Results] {
  const printerNames = JSON.stringify(names);
  const earlier = previous instanceof WorkedAnalysis ? previous.takeWork() : undefined;
  const revised = earlier?.printerNames === printerNames && earlier.study?.resultsAfterEdit(program);
  if (revised) return [earlier, revised];
  const code = new Code(program, earlier?.code);
  const groundwork = prepare(code);
  const study = groundwork && new Study(groundwork, names);
  return [{ code, printerNames, study }, study?.results() ?? NOTHING];
}
