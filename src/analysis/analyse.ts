import type { Program } from "../language/program";
import { Code } from "./flow/code";
import { Flow } from "./flow/flow";
import { prepare } from "./flow/groundwork";
import { Graph } from "./flow/propagate";
import { Forms } from "./output/forms";
import { collectLoads } from "./output/loads";
import { mappingsOf } from "./output/mappings";
import { mayLeaveLoadOpen } from "./output/self-contained";
import { sequenceOf } from "./output/sequences";
import { Streams } from "./output/streams";
import { finding, mergeFindings, type Finding } from "./problems/finding";
import { LoadedKeys } from "./problems/loaded-keys";
import { loadFindings, useCounter } from "./problems/loads";
import { slewFindings } from "./problems/slews";
import { nameFindings, syntaxFindings } from "./problems/source";
import type { Analysis, Problem } from "./result";

export interface AnalysisOptions {
  /** More names on which OPEN gives a printer. */
  readonly printerNames?: readonly string[];
  /** Problem codes that are not reported. */
  readonly disabled?: readonly string[];
}

/** What a program prints to load keys and forms, where each byte comes from, and what is wrong with it. */
export function analyse(
  program: Program,
  { printerNames = [], disabled = [] }: AnalysisOptions = {},
): Analysis {
  const report = (findings: readonly Finding[], countUses: (source: object) => number = () => 0): Problem[] =>
    mergeFindings(
      findings.filter(({ code }) => !disabled.includes(code)),
      countUses,
    );
  const code = new Code(program);
  const ofSource =
    program.refusal === undefined
      ? [...syntaxFindings(program), ...nameFindings(code)]
      : [finding("unreadable-source", { start: 0, end: 0 }, program.refusal)];
  const groundwork = prepare(code, mayLeaveLoadOpen);
  if (!groundwork) return { sequences: [], problems: report(ofSource), slews: [], mappings: [] };

  const graph = new Graph(new Flow(groundwork), groundwork.routines);
  const streams = new Streams(groundwork, printerNames);
  graph.propagate(streams);
  const loads = collectLoads(streams.effects, code);

  const keys = new LoadedKeys(groundwork, streams.effects);
  if (!streams.hidesLoads && loads.some(({ certain }) => certain.load.kind !== "vfu")) graph.propagate(keys);
  const forms = new Forms(groundwork, streams);
  if (streams.slews) graph.propagate(forms);
  const slews = forms.slews().map((slew) => (streams.hidesLoads ? { ...slew, form: undefined } : slew));

  const findings = [
    ...ofSource,
    ...loadFindings(loads, code, graph, streams),
    ...keys.findings(),
    ...slewFindings(slews),
  ];
  return {
    sequences: loads.map(({ certain }) => sequenceOf(certain, program)),
    problems: report(findings, useCounter(loads)),
    slews: slews.map((slew) => (slew.form?.bytes ? slew : { ...slew, form: undefined })),
    mappings: mappingsOf(graph, groundwork),
  };
}
