import type { Graph } from "./final-graph";
import { orderOf, type Block, type Edge, type Event } from "./graph";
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
  /** What is left of a state when an error or an interrupt cuts in. */
  interrupted?(state: S): S;
}

const MOST_RUNS = 24;

/** Applies every event to the state that it is reached with. */
export function propagate<S>(propagation: Propagation<S>, graph: Graph, routines: Routines): void {
  const { unknown } = propagation;
  // Often no event changes anything, and then the ways between them make no difference.
  if (graph.allEvents().every((event) => propagation.apply(unknown, event) === unknown)) return;
  new Propagator(propagation, graph, routines).run();
}

/** Its nodes are the blocks, by id, and after them one for each routine, where its RETURNs meet. */
class Propagator<S> {
  private readonly worklist = new Worklist();
  private readonly blocks: readonly Block[];
  private readonly states: (S | undefined)[];
  private readonly runs: Uint8Array;
  private readonly changing: readonly boolean[];
  /** For each routine, where its GOSUBs go on. */
  private readonly resumes = new Map<number, Block[]>();
  /** A block's state when its last step fails, and when any of its steps is interrupted. */
  private failed: S;
  private trapped: S;

  constructor(
    private readonly propagation: Propagation<S>,
    private readonly graph: Graph,
    private readonly routines: Routines,
  ) {
    this.blocks = graph.flow.blocks;
    const nodes = this.blocks.length + routines.members.length;
    this.states = new Array<S | undefined>(nodes).fill(undefined);
    this.runs = new Uint8Array(nodes);
    this.changing = this.routinesThatChange();
    this.failed = this.trapped = propagation.unknown;
  }

  run(): void {
    this.graph.flow.entries.forEach((block) => this.enter(block));
    // What is still unreached lies behind a subroutine that never returns.
    this.graph.blocks.forEach((block) => this.states[block.id] === undefined && this.enter(block));
  }

  private enter(entry: Block): void {
    const { worklist, blocks } = this;
    this.sendTo(entry, this.propagation.unknown);
    for (let node = worklist.take(); node !== undefined; node = worklist.take()) {
      (this.runs[node] as number)++;
      const state = this.states[node] as S;
      if (node < blocks.length) this.runBlock(blocks[node] as Block, state);
      else for (const to of this.resumes.get(node - blocks.length) ?? []) this.sendTo(to, state);
    }
  }

  private sendTo(block: Block, state: S): void {
    if (this.join(block.id, state)) this.worklist.add(block.id, orderOf(block));
  }

  /** Whether the node's state has changed. */
  private join(node: number, state: S): boolean {
    const old = this.states[node];
    const runs = this.runs[node] as number;
    if (old === state || runs > MOST_RUNS) return false;
    const joined = old === undefined ? state : this.propagation.join(old, state);
    if (joined === old) return false;
    this.states[node] = runs === MOST_RUNS ? this.propagation.unknown : joined;
    return true;
  }

  private runBlock(block: Block, start: S): void {
    const after = this.applyEvents(block, start);
    const { failed, trapped } = this;
    for (let edge = block.edge; edge; edge = edge.next) {
      const { to, kind } = edge;
      if (kind === "resume") this.resume(block, to, after);
      else this.sendTo(to, kind === "trap" ? trapped : kind === "error" ? failed : after);
    }
    const routine = block.returns ? this.routines.at(block.last) : NO_ROUTINE;
    const meeting = this.blocks.length + routine;
    if (routine !== NO_ROUTINE && this.join(meeting, this.propagation.join(after, failed)))
      this.worklist.add(meeting, (this.routines.members[routine]?.at(-1) ?? 0) + 0.99);
  }

  private resume(block: Block, to: Block, state: S): void {
    if (!hasEdge(block, "call")) this.sendTo(to, this.propagation.unknown);
    for (let edge = block.edge; edge; edge = edge.next) {
      if (edge.kind !== "call") continue;
      const routine = this.routines.at(edge.to.start);
      if (routine === NO_ROUTINE || !this.changing[routine]) this.sendTo(to, state);
      else if (this.runs[block.id] === 1) {
        if (!this.resumes.get(routine)?.push(to)) this.resumes.set(routine, [to]);
        const returned = this.states[this.blocks.length + routine];
        if (returned !== undefined) this.sendTo(to, returned);
      }
    }
  }

  /** Gives the state at the block's end. */
  private applyEvents(block: Block, start: S): S {
    const { propagation } = this;
    if (propagation.heedsAllOutput?.(start)) this.graph.reveal(block);
    const { events } = block;
    const mayFail = block.returns || block.edge?.kind === "error";
    let after = start;
    let trapped = this.cut(start);
    let failed: S | undefined;
    for (let at = 0; at < events.length; at++) {
      const event = events[at] as Event;
      const before = after;
      after = propagation.apply(before, event);
      if (after !== before) {
        if (propagation.heedsAllOutput?.(after) && this.graph.reveal(block))
          return this.applyEvents(block, start);
        if (hasEdge(block, "trap")) trapped = propagation.join(trapped, this.cut(after));
      }
      if (event.step === block.last && event.kind !== "leave" && mayFail)
        failed = propagation.join(failed ?? this.cut(before), this.cut(after));
    }
    this.failed = failed ?? after;
    this.trapped = trapped;
    return after;
  }

  private cut(state: S): S {
    return this.propagation.interrupted?.(state) ?? state;
  }

  private routinesThatChange(): readonly boolean[] {
    const own = this.routines.members.map(() => false);
    this.graph.blocks.forEach(({ last, events }) => {
      const routine = events.length > 0 ? this.routines.at(last) : NO_ROUTINE;
      if (routine !== NO_ROUTINE) own[routine] ||= events.some((event) => this.propagation.changes(event));
    });
    return this.routines.summarise(own, (a, b) => a || b);
  }
}

function hasEdge(block: Block, kind: Edge["kind"]): boolean {
  for (let edge = block.edge; edge; edge = edge.next) if (edge.kind === kind) return true;
  return false;
}
