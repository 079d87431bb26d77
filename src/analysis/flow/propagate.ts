import type { EdgeTable } from "./edge-table";
import type { Graph } from "./final-graph";
import type { Block, Event } from "./graph";
import { NO_ROUTINE, type Routines } from "./routines";
import { Worklist } from "./worklist";

/** Something to be worked out for each point of a program, from the events on the ways that lead there. */
export interface Propagation<S> {
  /** At an entry, and wherever nothing better is known. */
  readonly unknown: S;
  /** Whether the event can change the state for good. A subroutine with no such event leaves it as it is. */
  changes(event: Event): boolean;
  /** May be called several times for an event; the last call has the final state. */
  apply(state: S, event: Event): S;
  /** Must give `a` itself when `b` adds nothing. */
  join(a: S, b: S): S;
  /** Whether any output at all can change the state. Blocks that it reaches are then revealed. */
  heedsAllOutput?(state: S): boolean;
  /** What is left of a state when an error or an interrupt cuts in. Only one that heeds all output may change. */
  interrupted?(state: S): S;
}

const MOST_RUNS = 24;

/** Applies every event to the state that it is reached with. */
export function propagate<S>(propagation: Propagation<S>, graph: Graph, routines: Routines): void {
  const { unknown } = propagation;
  // Often no event changes anything, and then the ways between them make no difference.
  const events = graph.allEvents();
  if (events.every((event) => propagation.apply(unknown, event) === unknown)) return;
  const own = routines.members.map(() => false);
  for (const event of events) {
    const routine = routines.at(event.block.last);
    if (routine !== NO_ROUTINE) own[routine] ||= propagation.changes(event);
  }
  new Propagator(
    propagation,
    graph,
    routines,
    routines.summarise(own, (a, b) => a || b),
  ).run();
}

/** Its nodes are the blocks, by id, and after them one for each routine, where its RETURNs meet. */
class Propagator<S> {
  private readonly worklist = new Worklist();
  private readonly edges: EdgeTable;
  private readonly blockCount: number;
  private readonly states: (S | undefined)[];
  /** What was joined into each node last. A handler gets the same from block after block. */
  private readonly latest: (S | undefined)[];
  private readonly runs: Uint8Array;
  /** For each routine, where its GOSUBs go on. */
  private readonly resumes = new Map<number, number[]>();
  /** The last state that was found to be one which plain output leaves alone. */
  private heedless: S | undefined;
  /** A block's state when its last step fails, and when any of its steps is interrupted. */
  private failed: S;
  private trapped: S;

  /** `changing` says of each routine whether it can change the state. */
  constructor(
    private readonly propagation: Propagation<S>,
    private readonly graph: Graph,
    private readonly routines: Routines,
    private readonly changing: readonly boolean[],
  ) {
    this.edges = graph.edges;
    this.blockCount = graph.reached.length;
    const nodes = this.blockCount + routines.members.length;
    this.states = new Array<S | undefined>(nodes).fill(undefined);
    this.latest = this.states.slice();
    this.runs = new Uint8Array(nodes);
    this.failed = this.trapped = propagation.unknown;
  }

  run(): void {
    const { entries, reached } = this.graph;
    for (const entry of entries) this.enter(entry);
    // What is still unreached lies behind a subroutine that never returns.
    for (let block = 0; block < this.blockCount; block++)
      if (reached[block] && this.states[block] === undefined) this.enter(block);
  }

  private enter(entry: number): void {
    const { worklist, blockCount } = this;
    this.sendTo(entry, this.propagation.unknown);
    for (let node = worklist.take(); node !== undefined; node = worklist.take()) {
      (this.runs[node] as number)++;
      const state = this.states[node] as S;
      if (node < blockCount) this.runBlock(node, state);
      else for (const to of this.resumes.get(node - blockCount) ?? []) this.sendTo(to, state);
    }
  }

  private sendTo(block: number, state: S): void {
    if (this.join(block, state)) this.worklist.add(block, this.edges.orders[block] as number);
  }

  /** Whether the node's state has changed. */
  private join(node: number, state: S): boolean {
    const old = this.states[node];
    const runs = this.runs[node] as number;
    if (old === state || this.latest[node] === state || runs > MOST_RUNS) return false;
    this.latest[node] = state;
    const joined = old === undefined ? state : this.propagation.join(old, state);
    if (joined === old) return false;
    this.states[node] = runs === MOST_RUNS ? this.propagation.unknown : joined;
    return true;
  }

  private runBlock(id: number, start: S): void {
    const { edges, graph } = this;
    if (this.heedsAllOutput(start)) graph.reveal(graph.blockAt(id));
    const block = graph.busy[id] ? graph.blockAt(id) : undefined;
    const after = block ? this.applyEvents(block, start) : start;
    const failed = block ? this.failed : start;
    const trapped = block ? this.trapped : start;
    for (let at = edges.start(id); at < edges.end(id); at++) {
      const kind = edges.kinds[at];
      const to = edges.to[at] as number;
      if (kind === "resume") this.resume(id, to, after);
      else this.sendTo(to, kind === "trap" ? trapped : kind === "error" ? failed : after);
    }
    const routine = block?.returns ? this.routines.at(block.last) : NO_ROUTINE;
    const meeting = this.blockCount + routine;
    if (routine !== NO_ROUTINE && this.join(meeting, this.propagation.join(after, failed)))
      this.worklist.add(meeting, (this.routines.members[routine]?.at(-1) ?? 0) + 0.99);
  }

  private resume(block: number, to: number, state: S): void {
    const { edges } = this;
    if (!edges.has(block, "call")) this.sendTo(to, this.propagation.unknown);
    for (let at = edges.start(block); at < edges.end(block); at++) {
      if (edges.kinds[at] !== "call") continue;
      const routine = this.routines.at(this.graph.blockAt(edges.to[at] as number).start);
      if (routine === NO_ROUTINE || !this.changing[routine]) this.sendTo(to, state);
      else if (this.runs[block] === 1) {
        if (!this.resumes.get(routine)?.push(to)) this.resumes.set(routine, [to]);
        const returned = this.states[this.blockCount + routine];
        if (returned !== undefined) this.sendTo(to, returned);
      }
    }
  }

  /** Gives the state at the block's end. */
  private applyEvents(block: Block, start: S): S {
    const { propagation, edges } = this;
    const { id, events } = block;
    const mayFail = block.returns || edges.has(id, "error");
    let after = start;
    let trapped = this.cut(start);
    let failed: S | undefined;
    for (let at = 0; at < events.length; at++) {
      const event = events[at] as Event;
      const before = after;
      after = propagation.apply(before, event);
      if (after !== before) {
        if (this.heedsAllOutput(after) && this.graph.reveal(block)) return this.applyEvents(block, start);
        if (edges.has(id, "trap")) trapped = propagation.join(trapped, this.cut(after));
      }
      if (event.step === block.last && event.kind !== "leave" && mayFail)
        failed = propagation.join(failed ?? this.cut(before), this.cut(after));
    }
    this.failed = failed ?? after;
    this.trapped = trapped;
    return after;
  }

  private heedsAllOutput(state: S): boolean {
    if (state === this.heedless) return false;
    if (this.propagation.heedsAllOutput?.(state)) return true;
    this.heedless = state;
    return false;
  }

  private cut(state: S): S {
    return this.propagation.interrupted?.(state) ?? state;
  }
}
