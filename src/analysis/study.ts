import type { Program } from "../language/program";
import { Graph } from "./flow/final-graph";
import { Flow } from "./flow/flow";
import type { Block } from "./flow/graph";
import type { Groundwork } from "./flow/groundwork";
import { placedSlews } from "./output/forms";
import { withoutStrayEnds } from "./output/loads";
import { mappingsOf } from "./output/mappings";
import { SourceSequence } from "./output/sequences";
import { Printed } from "./printed";
import type { Finding } from "./problems/finding";
import { notResetFindings } from "./problems/loaded-keys";
import { countUses, LoadChecker } from "./problems/loads";
import { twinFindings } from "./problems/same-value";
import { slewFindings } from "./problems/slews";
import type { Analysis } from "./result";
import { carriedOver } from "./revision/carried-over";
import { Reviser } from "./revision/reviser";
import { editedEvents, reviseValues } from "./revision/stale-values";
import type { Definition } from "./values/definition";

export interface Results extends Pick<Analysis, "slews" | "mappings"> {
  /** On demand, since a check needs only the findings. */
  readonly sequences: () => Analysis["sequences"];
  readonly findings: readonly Finding[];
  readonly uses: ReadonlyMap<object, number>;
}

/** All that is worked out about a program's loads. Most edits leave the flow as it is, and many all that is printed. */
export class Study {
  private readonly graph: Graph;
  private readonly reviser: Reviser;
  /** The values that have decided which way the flow goes, and those that they are made from. */
  private readonly steering: ReadonlySet<Definition>;
  private readonly printed: Printed;

  constructor(
    private readonly groundwork: Groundwork,
    printerNames: readonly string[],
  ) {
    this.graph = new Graph(new Flow(groundwork));
    this.steering = new Set(groundwork.stepper.definitions.filter(({ isWorkedOut }) => isWorkedOut));
    this.reviser = new Reviser(groundwork);
    this.printed = new Printed(groundwork, this.graph, printerNames);
  }

  results(): Results {
    const { groundwork, graph, printed } = this;
    const { places } = groundwork.code;
    const loads = withoutStrayEnds(printed.loads);
    const checker = new LoadChecker(groundwork.code, graph, printed.streams);
    const ofLoads: Finding[] = [];
    for (const load of loads) {
      const { findings } = (load.checked ??= checker.check(load));
      if (findings.length > 0) ofLoads.push(...findings);
    }
    const slews = placedSlews(printed.slews, places);
    return {
      sequences: () => loads.map((load) => new SourceSequence(load, places)),
      slews: slews.map((slew) => (slew.form?.bytes ? slew : { ...slew, form: undefined })),
      mappings: mappingsOf(graph, groundwork),
      findings: ofLoads.concat(
        twinFindings(printed.twinsAmong(loads), places),
        notResetFindings(printed.loadedCalls, groundwork),
        slewFindings(slews),
      ),
      uses: countUses(ofLoads, loads),
    };
  }

  /** Undefined when the edit may change the flow. The study is then of no more use. */
  resultsAfterEdit(program: Program): Results | undefined {
    const { groundwork, graph } = this;
    const { code } = groundwork;
    const earlier = code.program;
    const revision = this.reviser.revisionTo(program);
    if (!revision) return undefined;
    code.revise(revision);
    graph.outdate(revision.outdated);
    const stale = reviseValues(groundwork, revision);
    if (graph.isSpoilt || [...stale].some((definition) => this.steering.has(definition))) return undefined;

    const edited = editedEvents(graph, groundwork, revision, stale);
    if (edited.size > 0) this.printed.revise(edited);
    const editedBlocks = new Set<Block>([...edited].map(({ block }) => block));
    for (const load of this.printed.loads)
      load.checked &&= carriedOver(load, editedBlocks, earlier, code.places);
    const results = this.results();
    return graph.isSpoilt ? undefined : results;
  }
}
