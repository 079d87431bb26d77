import type { Program } from "../language/program";
import { Flow } from "./flow/flow";
import type { Event } from "./flow/graph";
import type { Groundwork } from "./flow/groundwork";
import { moved, type Revision } from "./flow/moved";
import { Graph } from "./flow/propagate";
import { revisionOf } from "./flow/revision";
import { hasOpenLoad } from "./output/channels";
import { Forms, printsSlew, type FoundSlew } from "./output/forms";
import { collectLoads, compareLoads, withoutStrayEnds, type FoundLoad } from "./output/loads";
import { mappingsOf } from "./output/mappings";
import type { Sending } from "./output/sending";
import { SourceSequence } from "./output/sequences";
import { Streams } from "./output/streams";
import type { Finding } from "./problems/finding";
import { notResetFindings, utilityCalls } from "./problems/loaded-keys";
import { countUses, LoadChecker, LOOK_AHEAD } from "./problems/loads";
import { findTwins, stretchesOf } from "./problems/same-value";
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
  private readonly loadMayBeOpen: Uint8Array;
  private readonly stretches: Int32Array;
  private loads: readonly FoundLoad[];
  private mappings: readonly CtlMapping[];
  private hasSlews: boolean;

  constructor(
    private readonly groundwork: Groundwork,
    printerNames: readonly string[],
  ) {
    this.graph = new Graph(new Flow(groundwork), groundwork.routines);
    this.streams = new Streams(groundwork, printerNames);
    const channelsAt = this.graph.propagate(this.streams);
    const sendings = [...this.streams.sendings.values()];
    this.loadMayBeOpen = new Uint8Array(groundwork.code.steps.length);
    const leaving = sendings.filter(({ left }) => left).map(({ event }) => event.block);
    for (const { start, last } of [
      ...leaving,
      ...this.graph.blocks.filter((block) => hasOpenLoad(channelsAt(block))),
    ]) {
      this.loadMayBeOpen.fill(1, start, last + 1);
    }
    this.loads = collectLoads(sendings, [...this.streams.cutOff.values()], groundwork.code).sort(
      compareLoads,
    );
    this.hasSlews = sendings.some(printsSlew);
    this.checker = new LoadChecker(groundwork.code, this.streams);
    this.utilityCalls = utilityCalls(this.graph, groundwork);
    this.stretches = stretchesOf(groundwork);
    this.mappings = mappingsOf(this.graph, groundwork);
  }

  results(): Results {
    const { groundwork, graph, streams } = this;
    const loads = withoutStrayEnds(this.loads);
    for (const load of loads) load.checked ??= this.checker.check(load);
    findTwins(loads, this.stretches, groundwork);
    const ofLoads = loads
      .filter(hasFindings)
      .flatMap(({ checked, twins = [] }) => [...(checked?.findings ?? []), ...twins]);
    const slews = this.slews();
    return {
      sequences: loads.map(
        (load) => (load.sequence ??= SourceSequence.of(load.certain, groundwork.code.program)),
      ),
      slews: slews.map((slew) => (slew.form?.bytes ? slew : { ...slew, form: undefined })),
      mappings: this.mappings,
      findings: [
        ...ofLoads,
        ...notResetFindings(this.utilityCalls, graph, groundwork, streams),
        ...slewFindings(slews),
      ],
      uses: countUses(ofLoads, loads),
    };
  }

  /** False when the edit reaches beyond its line. The study is then of no more use. */
  revise(program: Program): boolean {
    const revision = revisionOf(this.groundwork, program, this.loadMayBeOpen);
    if (!revision) return false;
    const { code } = this.groundwork;
    const { from, to, line } = revision;
    code.revise(revision);
    const sendings = this.sendAgain(revision);
    if (!sendings) return false;
    this.hasSlews ||= sendings.some(printsSlew);

    const kept = this.loads.filter(({ step }) => step < from || step >= to);
    for (const load of kept) this.move(load, revision);
    const added = collectLoads(sendings, [], code);
    const top = added.reduce((least, load) => Math.min(least, load.line), line.physicalLine);
    const around = kept.filter((load) => top <= load.line && load.line <= line.physicalLine);
    this.loads = kept
      .filter((load) => load.line < top)
      .concat(
        [...around, ...added].sort(compareLoads),
        kept.filter((load) => load.line > line.physicalLine),
      );

    this.mappings = line.statements.some(({ kind }) => kind === "defctl")
      ? mappingsOf(this.graph, this.groundwork)
      : this.mappings.map((mapping) => ({ ...mapping, span: moved(mapping.span, revision) }));
    return true;
  }

  /** Undefined if what the edited line prints affects, or is affected by, what others print. */
  private sendAgain({ from, to }: Revision): Sending[] | undefined {
    const { streams } = this;
    const edited: Sending[] = [];
    streams.sendings.forEach((sending, { step }) => from <= step && step < to && edited.push(sending));
    const sendings: Sending[] = [];
    for (const old of edited) {
      streams.sendings.delete(old.event);
      if (!old.decoded) continue;
      const sending = streams.sendingOf(old.event);
      sending.send(old.channels);
      if (!old.standsAlone || !sending.standsAlone || sending.key !== old.key) return undefined;
      sendings.push(sending);
    }
    return sendings;
  }

  private move(load: FoundLoad, revision: Revision): void {
    const { from, to } = revision;
    const { stretches } = this;
    load.sequence = load.sequence?.movedBy(revision);
    if (load.checked && hasFindings(load)) {
      const isNear = load.outcomes.some(
        ({ event: { step } }) => from - LOOK_AHEAD <= step && step < to + LOOK_AHEAD,
      );
      load.checked = isNear
        ? undefined
        : { ...load.checked, findings: movedFindings(load.checked.findings, revision) };
      load.twins &&= movedFindings(load.twins, revision);
    }
    const stretch = stretches[load.step] ?? -1;
    if (to > from && (stretches[from] ?? 0) <= stretch && stretch <= (stretches[to - 1] ?? 0))
      load.twins = undefined;
  }

  private slews(): FoundSlew[] {
    if (!this.hasSlews) return [];
    const forms = new Forms(this.groundwork, this.streams);
    this.graph.propagate(forms);
    return forms.slews().map((slew) => (this.streams.hidesLoads ? { ...slew, form: undefined } : slew));
  }
}

function hasFindings({ checked, twins }: FoundLoad): boolean {
  return (checked?.findings.length ?? 0) + (twins?.length ?? 0) > 0;
}

function movedFindings(findings: readonly Finding[], revision: Revision): Finding[] {
  return findings.map((found) => {
    const fixes = found.fixes.map((fix) => ({
      ...fix,
      edits: fix.edits.map((edit) => ({ ...edit, ...moved(edit, revision) })),
    }));
    return { ...found, span: moved(found.span, revision), fixes };
  });
}
