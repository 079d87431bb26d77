import type { Event } from "../flow/graph";
import { unknownPiece } from "../values/known";
import type { Run } from "./runs";

/** Where a load begins: the event that prints its mnemonic, and how many bytes that event has sent before. */
export interface Start {
  readonly event: Event;
  readonly offset: number;
  /** Output to a channel that may be the same one came while the load was open. */
  doubted: boolean;
  open: OpenLoad | undefined;
}

/** More loads than this, each left open on another way, are not followed. */
const MOST_OPEN_LOADS = 8;
const MOST_STATEMENTS = 1100;

/** An unfinished load, as one way through the program has sent it so far. */
export class OpenLoad {
  private readonly continuations = new Map<Event, OpenLoad>();
  private blurredLoad: OpenLoad | undefined;
  private readonly depth: number;

  constructor(
    readonly start: Start,
    private readonly latest: readonly Run[],
    private readonly before?: OpenLoad,
    private readonly isBlurred = false,
  ) {
    this.depth = (before?.depth ?? 0) + 1;
  }

  get runs(): Run[] {
    const parts = [this.latest];
    for (let load = this.before; load; load = load.before) parts.push(load.latest);
    return parts.reverse().flat();
  }

  /** The same object each time, so that a state that has not changed is seen not to have. */
  continued(event: Event, runs: readonly Run[]): OpenLoad {
    if (runs.length === 0) return this;
    // Each statement decodes the load from its start, so a very long one has to be given up.
    if (this.depth > MOST_STATEMENTS) return this.blurred();
    let load = this.continuations.get(event);
    if (!load) this.continuations.set(event, (load = new OpenLoad(this.start, runs, this)));
    return load;
  }

  /** What two ways have sent alike, followed by an unknown text for what they have not. */
  joined(other: OpenLoad): OpenLoad {
    if (this === other) return this;
    let [a, b]: (OpenLoad | undefined)[] = [this, other];
    while (a && b && a !== b) {
      if (a.depth >= b.depth) a = a.before;
      else b = b.before;
    }
    return (a ?? this).blurred();
  }

  private blurred(): OpenLoad {
    const last = this.runs.at(-1);
    if (this.isBlurred || !last) return this;
    return (this.blurredLoad ??= new OpenLoad(this.start, [unknownRun(last)], this, true));
  }
}

/** Stands for output after `last` that differs from one way to another. */
export function unknownRun(last: Run): Run {
  const { end } = last.statement;
  const node = { kind: "opaque", start: end, end, what: "output", parts: [] } as const;
  return {
    ...last,
    piece: unknownPiece({ size: "text", id: "later" }, { line: last.line, node }),
    operand: node,
    numeric: false,
  };
}

export function joinOpenLoads(a: readonly OpenLoad[], b: readonly OpenLoad[]): readonly OpenLoad[] {
  const joined = [...a];
  for (const load of b) {
    const index = joined.findIndex(({ start }) => start === load.start);
    if (index >= 0) joined[index] = (joined[index] as OpenLoad).joined(load);
    else if (joined.length < MOST_OPEN_LOADS) joined.push(load);
    else load.start.doubted = true;
  }
  return joined;
}
