import type { Graph } from "./flow/final-graph";
import type { Event } from "./flow/graph";
import type { Groundwork } from "./flow/groundwork";
import { propagate } from "./flow/propagate";
import { ChannelOperands } from "./output/channel-operands";
import { findSlews, mayAffectForms, type PrintedSlew } from "./output/forms";
import { collectLoads, replaceLoads, type FoundLoad } from "./output/loads";
import { Streams } from "./output/streams";
import { effectOnKeys, findLoadedCalls, type LoadedCall } from "./problems/loaded-keys";
import { findTwins, stretchesOf, type Twin } from "./problems/same-value";

/** What a program prints. It holds lines and steps rather than places, so it outlasts an edit that only moves them. */
export class Printed {
  streams: Streams;
  loads: readonly FoundLoad[] = [];
  slews: readonly PrintedSlew[] = [];
  loadedCalls: readonly LoadedCall[] = [];
  private readonly stretches: Int32Array;
  private twins: readonly Twin[] = [];
  /** The stretches whose twins are out of date; undefined for all. */
  private changedStretches: Set<number> | undefined;

  constructor(
    private readonly groundwork: Groundwork,
    private readonly graph: Graph,
    printerNames: readonly string[],
  ) {
    this.stretches = stretchesOf(groundwork);
    this.streams = new Streams(groundwork, graph, new ChannelOperands(groundwork, printerNames));
    this.follow();
  }

  /** Redoes as little as the edited events allow. */
  revise(edited: ReadonlySet<Event>): void {
    const { groundwork, graph, streams } = this;
    streams.operands.forget(edited);
    const resent = streams.resend(edited);
    if (!resent) {
      this.streams = new Streams(groundwork, graph, streams.operands, { streams, edited });
      return this.follow();
    }
    const wasUnended = this.hasUnendedForm();
    this.loads = replaceLoads(this.loads, resent, groundwork.code);
    for (const [{ event }] of resent) this.changedStretches?.add(this.stretches[event.step] as number);
    // That decides whether a bare 'EL' anywhere is a load.
    if (wasUnended !== this.hasUnendedForm()) this.changedStretches = undefined;
    if (resent.flat().some(mayAffectForms) || (this.slews.length > 0 && resent.length < edited.size))
      this.slews = findSlews(graph, groundwork, streams);
    const callsChange = [...edited].some(({ kind }) => kind === "call");
    if (callsChange || resent.some(([old, now]) => effectOnKeys(old) !== effectOnKeys(now)))
      this.loadedCalls = findLoadedCalls(graph, groundwork, streams);
  }

  /** For those of its loads that count, once they are checked. */
  twinsAmong(loads: readonly FoundLoad[]): readonly Twin[] {
    const changed = this.changedStretches;
    const kept = this.twins.filter(({ stretch }) => changed && !changed.has(stretch));
    this.changedStretches = new Set();
    return (this.twins = changed?.size === 0 ? kept : kept.concat(findTwins(loads, this.stretches, changed)));
  }

  private hasUnendedForm(): boolean {
    return this.loads.some(({ isUnended }) => isUnended);
  }

  private follow(): void {
    const { groundwork, graph, streams } = this;
    propagate(streams, graph, groundwork.routines);
    this.loads = collectLoads(streams, groundwork.code);
    this.slews = findSlews(graph, groundwork, streams);
    this.loadedCalls = findLoadedCalls(graph, groundwork, streams);
    this.changedStretches = undefined;
  }
}
