import { BOUNDS } from "../bounds";
import type { StatementEvent } from "../execution/events";
import { excludeEachOther, type Guard } from "../values/guards";
import { unknownPiece } from "../values/known";
import { opaque, type SentSegment } from "./segments";

/** Where a load begins: the event that prints its mnemonic, and how many bytes that event has sent before. */
export interface Start {
  readonly event: StatementEvent;
  readonly offset: number;
  /** Output to a channel that may be the same one came while the load was open. */
  doubted: boolean;
  open: OpenLoad | undefined;
}

/** All that is known to hold when an event happens. */
export function guardsOf({ path, guards }: StatementEvent): readonly Guard[] {
  return [...path, ...guards];
}

/** An unfinished load, as one way through the program has sent it so far. */
export class OpenLoad {
  private readonly continuations = new Map<StatementEvent, OpenLoad>();
  private blurredLoad: OpenLoad | undefined;
  private readonly depth: number;

  /** `guards` are the latest that held when its parts were sent. */
  constructor(
    readonly start: Start,
    private readonly latest: readonly SentSegment[],
    readonly guards: readonly Guard[],
    private readonly before?: OpenLoad,
    private readonly isBlurred = false,
  ) {
    this.depth = (before?.depth ?? 0) + 1;
  }

  get segments(): SentSegment[] {
    const parts = [this.latest];
    for (let load = this.before; load; load = load.before) parts.push(load.latest);
    return parts.reverse().flat();
  }

  guardsWith(event: StatementEvent): readonly Guard[] {
    return [...new Set([...this.guards, ...guardsOf(event)])].slice(-2 * BOUNDS.conditions.value);
  }

  /** The same object each time, so that a state that has not changed is seen not to have. */
  continued(event: StatementEvent, segments: readonly SentSegment[]): OpenLoad {
    if (segments.length === 0) return this;
    // Each statement decodes the load from its start, so a very long one has to be given up.
    if (this.depth > BOUNDS.loadStatements.value) return this.blurred();
    let load = this.continuations.get(event);
    if (!load)
      this.continuations.set(
        event,
        (load = new OpenLoad(this.start, segments, this.guardsWith(event), this)),
      );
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

  /** With an unknown text at its end, and no guards. */
  blurred(): OpenLoad {
    const last = this.latest.at(-1);
    if (this.isBlurred || !last) return this;
    return (this.blurredLoad ??= new OpenLoad(this.start, [unknownSegment(last)], [], this, true));
  }
}

/** Stands for output after `last` that differs from one way to another. */
export function unknownSegment(last: SentSegment): SentSegment {
  const { statement, statementLine: line } = last;
  const node = opaque({ start: statement.end, end: statement.end });
  return {
    ...last,
    piece: unknownPiece({ size: "text", id: "later" }, { line, node }),
    operand: node,
    line,
    numeric: false,
  };
}

/** Ways that a condition tells apart stay apart. */
export function joinOpenLoads(a: readonly OpenLoad[], b: readonly OpenLoad[]): readonly OpenLoad[] {
  const joined = [...a];
  for (const load of b) {
    const hasRoom = joined.length < BOUNDS.openLoads.value;
    const index = joined.findIndex(
      ({ start, guards }) => start === load.start && !(hasRoom && excludeEachOther(guards, load.guards)),
    );
    if (index >= 0) joined[index] = (joined[index] as OpenLoad).joined(load);
    else if (hasRoom) joined.push(load);
    else load.start.doubted = true;
  }
  return joined;
}
