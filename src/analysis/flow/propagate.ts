import type { Flow } from "./flow";
import type { Block, Event } from "./graph";
import { NO_ROUTINE, type Routines } from "./routines";
import { Worklist, type Queued } from "./worklist";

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
  /** What is left of a state when an error or an interrupt cuts in. */
  interrupted?(state: S): S;
}

interface Node<S> extends Queued {
  /** Undefined for the place where a routine's RETURNs meet. */
  readonly block: Block | undefined;
  state: S | undefined;
  runs: number;
  /** For a meeting place: where its GOSUBs go on. */
  resumes: Node<S>[] | undefined;
}

const MOST_RUNS = 24;

/** The blocks that the final edges lead to. Passes of loops that were given up on are not among them. */
export class Graph {
  readonly calls: Event[] = [];
  readonly defctls: Event[] = [];
  readonly blocks: Block[] = [];

  constructor(
    private readonly flow: Flow,
    private readonly routines: Routines,
  ) {
    const seen = new Uint8Array(flow.size);
    const add = (block: Block): void => {
      if (!seen[block.id]) this.blocks.push(block);
      seen[block.id] = 1;
    };
    flow.entries.forEach(add);
    for (const { edges, events } of this.blocks) {
      for (const { to } of edges) add(to);
      for (const event of events) {
        if (event.kind === "call") this.calls.push(event);
        else if (event.kind === "defctl") this.defctls.push(event);
      }
    }
  }

  /** Gives the state at the start of each block. */
  propagate<S>(propagation: Propagation<S>): (block: Block) => S {
    const { routines } = this;
    const nodes = new Array<Node<S> | undefined>(this.flow.size).fill(undefined);
    const nodeOf = (block: Block): Node<S> => (nodes[block.id] ??= newNode(block, block.order));
    const meetings = routines.members.map((steps) =>
      newNode<S>(undefined, steps.reduce((a, b) => Math.max(a, b)) + 0.99),
    );
    const changing = this.routinesThatChange(propagation);
    const worklist = new Worklist<Node<S>>();
    const send = (node: Node<S> | undefined, state: S): void => {
      if (!node || node.runs > MOST_RUNS) return;
      const joined = node.state === undefined ? state : propagation.join(node.state, state);
      if (joined === node.state) return;
      node.state = node.runs === MOST_RUNS ? propagation.unknown : joined;
      worklist.add(node);
    };

    const resume = (block: Block, to: Node<S>, state: S, first: boolean): void => {
      const calls = block.edges.filter(({ kind }) => kind === "call");
      if (calls.length === 0) send(to, propagation.unknown);
      for (const call of calls) {
        const routine = routines.at(call.to.start);
        const meeting = changing[routine] ? meetings[routine] : undefined;
        if (!meeting) send(to, state);
        else if (first && (meeting.resumes ??= []).push(to) && meeting.state !== undefined)
          send(to, meeting.state);
      }
    };

    const run = (node: Node<S>, block: Block, start: S): void => {
      const { after, failed, trapped } = applyEvents(propagation, block, start);
      for (const { to, kind } of block.edges) {
        if (kind === "resume") resume(block, nodeOf(to), after, node.runs === 1);
        else send(nodeOf(to), kind === "trap" ? trapped : kind === "error" ? failed : after);
      }
      if (block.returns) send(meetings[routines.at(block.last)], propagation.join(after, failed));
    };

    const enter = (block: Block): void => {
      send(nodeOf(block), propagation.unknown);
      for (let node = worklist.take(); node; node = worklist.take()) {
        node.runs++;
        const state = node.state as S;
        if (node.block) run(node, node.block, state);
        else for (const to of node.resumes ?? []) send(to, state);
      }
    };
    this.flow.entries.forEach(enter);
    // What is still unreached lies behind a subroutine that never returns.
    for (const block of this.blocks) if (nodes[block.id]?.state === undefined) enter(block);
    return (block) => nodes[block.id]?.state ?? propagation.unknown;
  }

  private routinesThatChange<S>(propagation: Propagation<S>): readonly boolean[] {
    const own = this.routines.members.map(() => false);
    for (const { last, events } of this.blocks) {
      const routine = this.routines.at(last);
      if (routine !== NO_ROUTINE) own[routine] ||= events.some((event) => propagation.changes(event));
    }
    return this.routines.summarise(own, (a, b) => a || b);
  }
}

function newNode<S>(block: Block | undefined, order: number): Node<S> {
  return { block, order, queued: false, state: undefined, runs: 0, resumes: undefined };
}

/** The state at a block's end, when its last step fails, and when any of its steps is interrupted. */
function applyEvents<S>(
  propagation: Propagation<S>,
  block: Block,
  start: S,
): { after: S; failed: S; trapped: S } {
  const cut = (state: S): S => propagation.interrupted?.(state) ?? state;
  const traps = block.edges.at(-1)?.kind === "trap";
  const mayFail = block.returns || block.edges[0]?.kind === "error";
  let after = start;
  let trapped = traps ? cut(start) : start;
  let failed: S | undefined;
  for (const event of block.events) {
    const before = after;
    after = propagation.apply(before, event);
    if (traps && after !== before) trapped = propagation.join(trapped, cut(after));
    if (event.step === block.last && event.kind !== "leave" && mayFail) {
      failed = propagation.join(failed ?? cut(before), cut(after));
    }
  }
  return { after, failed: failed ?? after, trapped };
}
