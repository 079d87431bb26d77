/** How long background work may keep a request waiting, between two files. */
const SLICE_MILLISECONDS = 20;

/** Enough to hide the delay of a file system that is reached through the editor. */
const FILES_AT_ONCE = 16;

/** Lets the messages that have arrived be handled. */
export function nextTurn(afterMilliseconds = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, afterMilliseconds));
}

/** Works through the items, a few at once, and pauses now and then so that requests are still answered. */
export async function forEachInSlices<T>(
  items: Iterable<T>,
  action: (item: T) => Promise<unknown>,
  isStopped: () => boolean = () => false,
): Promise<void> {
  const queue = items[Symbol.iterator]();
  let sliceEnd = Date.now() + SLICE_MILLISECONDS;
  let pause: Promise<void> | undefined;
  const work = async (): Promise<void> => {
    for (let next = queue.next(); !next.done && !isStopped(); next = queue.next()) {
      await action(next.value);
      if (Date.now() < sliceEnd) continue;
      await (pause ??= nextTurn().then(() => {
        pause = undefined;
        sliceEnd = Date.now() + SLICE_MILLISECONDS;
      }));
    }
  };
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
}

/** Work that is worth doing only for the latest state. Scheduling it again makes a pass under way stale. */
export class LatestOnly {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private scheduled = 0;

  constructor(
    private readonly pass: (isStale: () => boolean) => Promise<void>,
    private readonly onError: (error: unknown) => void,
  ) {}

  schedule(milliseconds: number): void {
    const mine = ++this.scheduled;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => void this.pass(() => mine !== this.scheduled).catch(this.onError),
      milliseconds,
    );
  }
}

/** A half-typed statement is not worth a squiggle, and a burst of keys needs one analysis. */
const SHORTEST_PAUSE_MILLISECONDS = 150;
const LONGEST_PAUSE_MILLISECONDS = 1000;

/**
 * An analysis cannot be interrupted, and holds up completion and signature help while it runs. So a slow one waits
 * until the user has stopped typing for about as long as it takes.
 */
export class TypingPause {
  private end = 0;

  /** Starts the pause anew, and gives how long background work must wait. */
  restart(analysisMilliseconds: number): number {
    const pause = Math.min(analysisMilliseconds, LONGEST_PAUSE_MILLISECONDS);
    this.end = pause > SHORTEST_PAUSE_MILLISECONDS ? Date.now() + pause : 0;
    return Math.max(pause, SHORTEST_PAUSE_MILLISECONDS);
  }

  /** How long a request must still wait. While the analysis is quick, none does. */
  get remaining(): number {
    return Math.max(0, this.end - Date.now());
  }
}
