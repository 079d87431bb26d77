import { EdgeTable } from "./edge-table";
import type { Flow } from "./flow";
import type { Block, Event } from "./graph";

/** What the flow leaves behind. Blocks go by their ids. */
export class Graph {
  readonly edges: EdgeTable;
  readonly entries: readonly number[];
  /** 1 for a block that the final edges lead to. Passes of loops that were given up on are not among them. */
  readonly reached: Uint8Array;
  /** 1 for a block that has events, or returns. */
  readonly busy: Uint8Array;
  /** The events that are there from the start. */
  readonly events: Event[] = [];
  /** Something has relied on steps that no longer show all that is printed there. */
  isSpoilt = false;
  private readonly revealed = new Set<Block>();
  /** The steps near which an edit has added, removed or reshaped a statement that may print. */
  private readonly outdated = new Set<number>();

  constructor(private readonly flow: Flow) {
    this.edges = new EdgeTable(flow.blocks);
    this.entries = flow.entries.map(({ id }) => id);
    this.reached = this.edges.reachedFrom(this.entries);
    this.busy = new Uint8Array(flow.blocks.length);
    flow.blocks.forEach(({ id, events, returns }) => {
      if (!this.reached[id]) return;
      if (returns || events.length > 0) this.busy[id] = 1;
      for (let at = 0; at < events.length; at++) this.events.push(events[at] as Event);
    });
  }

  blockAt(id: number): Block {
    return this.flow.blocks[id] as Block;
  }

  /** Adds to a block's events all its output, and its ways to other code. False if that was done before. */
  reveal(block: Block): boolean {
    if (this.revealed.has(block)) return false;
    this.revealed.add(block);
    this.busy[block.id] = 1;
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
