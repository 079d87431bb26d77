import type { Flow } from "./flow";
import type { Block, Event } from "./graph";

/** The blocks that the final edges lead to. Passes of loops that were given up on are not among them. */
export class Graph {
  readonly blocks: Block[] = [];
  /** The events that are there from the start. */
  readonly events: Event[] = [];
  /** Something has relied on steps that no longer show all that is printed there. */
  isSpoilt = false;
  private readonly revealed = new Set<Block>();
  /** The steps near which an edit has added, removed or reshaped a statement that may print. */
  private readonly outdated = new Set<number>();

  constructor(readonly flow: Flow) {
    const { blocks, events } = this;
    const seen = new Uint8Array(flow.blocks.length);
    const pending = flow.entries.slice();
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (seen[block.id]) continue;
      seen[block.id] = 1;
      for (let edge = block.edge; edge; edge = edge.next) pending.push(edge.to);
    }
    flow.blocks.forEach((block) => {
      if (!seen[block.id]) return;
      blocks.push(block);
      for (let at = 0; at < block.events.length; at++) events.push(block.events[at] as Event);
    });
  }

  /** Adds to a block's events all its output, and its ways to other code. False if that was done before. */
  reveal(block: Block): boolean {
    if (this.revealed.has(block)) return false;
    this.revealed.add(block);
    this.isSpoilt ||= this.isOutdated(block);
    block.events = this.flow.runner.allEventsOf(block);
    return true;
  }

  /** With those of the revealed blocks, some of which then come twice. */
  allEvents(): readonly Event[] {
    return this.revealed.size === 0
      ? this.events
      : this.events.concat([...this.revealed].flatMap(({ events }) => events));
  }

  /** For work that reads the steps themselves, wherever they are. */
  relyOnAllSteps(): void {
    this.isSpoilt ||= this.outdated.size > 0;
  }

  outdate(steps: readonly number[]): void {
    if (steps.length === 0) return;
    for (const step of steps) this.outdated.add(step);
    for (const block of this.revealed) this.isSpoilt ||= this.isOutdated(block);
  }

  private isOutdated({ start, last }: Block): boolean {
    for (const step of this.outdated) if (start <= step && step <= last) return true;
    return false;
  }
}
