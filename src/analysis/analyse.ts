import { linkAfresh } from "../language/link";
import type { Program } from "../language/program";
import { Executor } from "./execution/executor";
import { CallGraph, codeOf, type ProgramFinder } from "./flow/call-graph";
import { unprintedLoads } from "./output/builds";
import { findSlews } from "./output/forms";
import { collectLoads, inOrder } from "./output/loads";
import { mappingsOf } from "./output/mappings";
import { EventGraph } from "./output/propagate";
import { SourceSequence } from "./output/sequences";
import { Streams } from "./output/streams";
import { findingsOfLoads } from "./problems/evidence";
import { finding, mergeFindings, type Finding } from "./problems/finding";
import { notResetFindings } from "./problems/loaded-keys";
import { countUses, LoadChecker } from "./problems/loads";
import { sameValueFindings } from "./problems/same-value";
import { slewFindings } from "./problems/slews";
import { sourceFindings } from "./problems/source";
import type { Analysis } from "./result";

export interface AnalysisOptions {
  /** More names on which OPEN gives a printer. */
  readonly printerNames?: readonly string[];
  /** Problem codes that are not reported. */
  readonly disabled?: readonly string[];
}

/** The program's own id, and the programs around it. */
export interface Neighbourhood {
  readonly id: string;
  readonly find: ProgramFinder;
}

interface Loads extends Omit<Analysis, "problems"> {
  readonly findings: readonly Finding[];
  readonly uses: ReadonlyMap<object, number>;
}

const NO_LOADS: Loads = { sequences: [], slews: [], mappings: [], findings: [], uses: new Map() };

/**
 * What a program prints to load keys and forms, where each byte comes from, and what is wrong with it. The result
 * depends on nothing but the program, the options and the programs that the neighbourhood gives.
 */
export function analyse(
  program: Program,
  options: AnalysisOptions = {},
  neighbourhood?: Neighbourhood,
): Analysis {
  const { id, find } = neighbourhood ?? { id: "", find: () => undefined };
  const linked = linkAfresh(program);
  const main = codeOf(linked);
  const programs = main && new CallGraph(main, id, find);
  const executor = programs && execute(programs);
  const { findings, uses, ...loads } = executor ? loadsOf(executor, program, id, options) : NO_LOADS;
  const all = [
    ...(program.refusal === undefined
      ? []
      : [finding("unreadable-source", { start: 0, end: 0 }, program.refusal)]),
    ...sourceFindings(
      program,
      neighbourhood && ((name) => !find(name, id)),
      linked,
      (name) => programs?.defineMnemonic(name) ?? false,
    ),
    // A called program's own analysis gives its hints.
    ...findings.filter(({ span, severity }) => span.file === undefined || severity !== "hint"),
  ];
  return {
    ...loads,
    problems: mergeFindings(
      all.filter(({ code }) => !options.disabled?.includes(code)),
      uses,
    ),
  };
}

/** A run may come to a computed program name or a text for EXECUTE, which the next run then includes. */
function execute(programs: CallGraph): Executor | undefined {
  programs.choose();
  if (!programs.mayBearOnLoads()) return undefined;
  for (;;) {
    const executor = new Executor(programs);
    if (!programs.isProvisional) return executor;
    programs.choose();
  }
}

function loadsOf(
  executor: Executor,
  program: Program,
  id: string,
  { printerNames = [] }: AnalysisOptions,
): Loads {
  const { log, slice, settings } = executor;
  const graph = new EventGraph(log.events);
  const streams = new Streams(graph, {
    printerNames,
    carriers: slice.carriers,
    ignoresInvalid: settings.parameters.has("EG"),
  });
  const checker = new LoadChecker(program.encoding, graph, streams);
  const loads = inOrder([...collectLoads(streams), ...unprintedLoads(log.events, streams)]).map((load) =>
    checker.check(load),
  );
  const ofLoads = findingsOfLoads(loads, id);
  const slews = findSlews(graph, streams);
  return {
    sequences: loads.map((load) => new SourceSequence(load, program)),
    slews: slews.map(({ span, channel, form }) => ({
      span,
      channel,
      form: form?.bytes ? { bytes: form.bytes, line: form.line.physicalLine } : undefined,
    })),
    mappings: mappingsOf(log.events),
    findings: [
      ...ofLoads,
      ...sameValueFindings(loads, graph, program.encoding),
      ...notResetFindings(graph, streams, program, id),
      ...slewFindings(slews),
    ],
    uses: countUses(ofLoads, loads),
  };
}
