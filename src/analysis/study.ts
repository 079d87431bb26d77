import { shift, type Span } from "../language/span";
import { Flow } from "./flow/flow";
import type { Event } from "./flow/graph";
import type { Groundwork } from "./flow/groundwork";
import { Graph } from "./flow/propagate";
import type { Revision } from "./flow/revision";
import { Forms, type FoundSlew } from "./output/forms";
import { collectLoads, inSourceOrder, withoutStrayEnds, type FoundLoad } from "./output/loads";
import { mappingsOf } from "./output/mappings";
import { SourceSequence } from "./output/sequences";
import { Streams } from "./output/streams";
import type { Finding } from "./problems/finding";
import { notResetFindings, utilityCalls } from "./problems/loaded-keys";
import { countUses, LoadChecker, LOOK_AHEAD } from "./problems/loads";
import { sameValueFindings, stretchesOf } from "./problems/same-value";
import { slewFindings } from "./problems/slews";
import type { Analysis, CtlMapping } from "./result";

export interface Results extends Omit<Analysis, "problems"> {
  readonly findings: readonly Finding[];
  readonly uses: ReadonlyMap<object, number>;
}

/** All that is worked out about a program's loads. After most keystrokes only one line of it has to be redone. */
export class Study {
  private readonly graph: Graph;
  private readonly streams: Streams;
  private readonly checker: LoadChecker;
  private readonly utilityCalls: readonly Event[];
  private readonly stretches: Int32Array;
  private loads: FoundLoad[];
  private mappings: readonly CtlMapping[];

  constructor(
    readonly groundwork: Groundwork,
    printerNames: readonly string[],
  ) {
    this.graph = new Graph(new Flow(groundwork), groundwork.routines);
    this.streams = new Streams(groundwork, printerNames);
    this.graph.propagate(this.streams);
    this.checker = new LoadChecker(groundwork.code, this.streams);
    this.loads = inSourceOrder(
      collectLoads([...this.streams.sendings.values()], [...this.streams.cutOff.values()]),
      groundwork.code,
    );
    this.utilityCalls = utilityCalls(this.graph, groundwork);
    this.stretches = stretchesOf(groundwork);
    this.mappings = mappingsOf(this.graph, groundwork);
  }

  results(): Results {
    const { groundwork, graph, streams } = this;
    const loads = withoutStrayEnds(this.loads);
    const ofLoads: Finding[] = [];
    const sequences = loads.map((load) => {
      load.checked ??= this.checker.check(load);
      for (const found of load.checked.findings) ofLoads.push(found);
      return (load.sequence = new SourceSequence(load.certain, groundwork.code.program, load.sequence));
    });
    const slews = this.slews();
    return {
      sequences,
      slews: slews.map((slew) => (slew.form?.bytes ? slew : { ...slew, form: undefined })),
      mappings: this.mappings,
      findings: [
        ...ofLoads,
        ...sameValueFindings(loads, this.stretches, groundwork),
        ...notResetFindings(this.utilityCalls, graph, groundwork, streams),
        ...slewFindings(slews),
      ],
      uses: countUses(ofLoads, loads),
    };
  }

  /** False when the edit reaches beyond its line after all. The study is then of no more use. */
  revise(revision: Revision): boolean {
    const { streams, groundwork } = this;
    const { from, to } = revision;
    const isEdited = ({ step }: Event): boolean => from <= step && step < to;
    groundwork.code.revise(revision);
    const sendings = [];
    for (const [event, old] of [...streams.sendings].filter(([event]) => isEdited(event))) {
      streams.sendings.delete(event);
      if (!old.decoded) continue;
      const sending = streams.sendingOf(event);
      sending.send(old.channels);
      if (!old.standsAlone || !sending.standsAlone || sending.key !== old.key) return false;
      sendings.push(sending);
    }

    const kept = this.loads.filter(({ certain }) => !isEdited(certain.start.event));
    for (const load of kept) {
      if (!load.checked || load.checked.findings.length === 0) continue;
      const isNear = load.outcomes.some(
        ({ event: { step } }) => from - LOOK_AHEAD <= step && step < to + LOOK_AHEAD,
      );
      load.checked = isNear
        ? undefined
        : { ...load.checked, findings: load.checked.findings.map((found) => movedFinding(found, revision)) };
    }
    this.loads = inSourceOrder([...kept, ...collectLoads(sendings, [])], groundwork.code);
    const editsMapping = groundwork.code.steps
      .slice(from, to)
      .some(({ statement }) => statement.kind === "defctl");
    this.mappings = editsMapping
      ? mappingsOf(this.graph, groundwork)
      : this.mappings.map((mapping) => ({ ...mapping, span: moved(mapping.span, revision) }));
    return true;
  }

  private slews(): FoundSlew[] {
    const forms = new Forms(this.groundwork, this.streams);
    if (forms.hasSlews()) this.graph.propagate(forms);
    return forms.slews().map((slew) => (this.streams.hidesLoads ? { ...slew, form: undefined } : slew));
  }
}

function moved(span: Span, { movedFrom, growth }: Revision): Span {
  return span.start > movedFrom ? shift(span, growth) : span;
}

function movedFinding(found: Finding, revision: Revision): Finding {
  const fixes = found.fixes.map((fix) => ({
    ...fix,
    edits: fix.edits.map((edit) => ({ ...edit, ...moved(edit, revision) })),
  }));
  return { ...found, span: moved(found.span, revision), fixes };
}
