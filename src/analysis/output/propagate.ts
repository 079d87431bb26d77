import type { Event } from "../execution/events";

/** A forward data-flow problem on the graph of events. */
export interface Propagation<T> {
  /** The state where nothing is known. */
  readonly unknown: T;
  /** Gives `a` itself if `b` adds nothing to it. */
  join(a: T, b: T): T;
  apply(state: T, event: Event): T;
}

/** The head of a loop that has not settled by then is given up on, which keeps the whole in linear time. */
const MOST_ROUNDS = 12;

/** The graph of events, in the order of execution. */
export class EventGraph {
  /** By id. */
  private readonly successors: Event[][];

  constructor(readonly events: readonly Event[]) {
    this.successors = events.map(() => []);
    for (const event of events) for (const { id } of event.predecessors) this.successors[id]?.push(event);
  }

  successorsOf({ id }: Event): readonly Event[] {
    return this.successors[id] as Event[];
  }

  /** Applies each event to the state that reaches it, until nothing changes. */
  propagate<T extends object>(problem: Propagation<T>): void {
    const { events } = this;
    const [before, after] = [
      new Array<T | undefined>(events.length),
      new Array<T | undefined>(events.length),
    ];
    const isStale = new Uint8Array(events.length).fill(1);
    for (let from = 0, round = 0; from < events.length; round++) {
      let next = events.length;
      for (let id = from; id < events.length; id++) {
        if (!isStale[id]) continue;
        isStale[id] = 0;
        const event = events[id] as Event;
        // At the head of a loop the state only ever grows, so that the rounds come to an end.
        const isHead = (event.predecessors.at(-1)?.id ?? 0) > id;
        let state = isHead ? before[id] : undefined;
        for (const predecessor of event.predecessors) {
          const arriving = after[predecessor.id];
          if (arriving) state = state ? problem.join(state, arriving) : arriving;
        }
        if (!state || (isHead && round > MOST_ROUNDS)) state = problem.unknown;
        if (state === before[id]) continue;
        before[id] = state;
        const result = problem.apply(state, event);
        if (result === after[id]) continue;
        after[id] = result;
        for (const successor of this.successorsOf(event)) {
          isStale[successor.id] = 1;
          if (successor.id < id) next = Math.min(next, successor.id);
        }
      }
      from = next;
    }
  }
}
