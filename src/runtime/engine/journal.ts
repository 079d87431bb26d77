import type { Budget } from "./budget";

interface Record {
  readonly part: () => unknown;
  readonly result: unknown;
}

const noPasses = (): { done: number } => ({ done: 0 });

/**
 * What a statement has done so far. A statement that must wait (for a key, a function, the next slice) throws, and
 * is later run again from its start. The parts that had finished then give their results without running twice.
 */
export class Journal {
  private readonly records: Record[] = [];
  private cursor = 0;

  constructor(private readonly budget: Budget) {}

  get isEmpty(): boolean {
    return this.records.length === 0;
  }

  rewind(): void {
    this.cursor = 0;
  }

  once<T>(part: () => T): T {
    const position = this.cursor;
    const record = this.records[position];
    if (record?.part === part) {
      this.cursor++;
      return record.result as T;
    }
    const result = part();
    // Its result stands for the parts inside it.
    this.forget(position);
    if (typeof result === "string") this.budget.hold(result.length);
    this.cursor = this.records.push({ part, result });
    this.budget.breathe();
    return result;
  }

  /** Runs each pass once. The slice can end between passes, and those that are done leave no records. */
  repeat(count: number, pass: (index: number) => void): void {
    const progress = this.once(noPasses);
    const position = this.cursor;
    while (progress.done < count) {
      pass(progress.done);
      progress.done++;
      this.forget(position);
      this.budget.fuel--;
      this.budget.breathe();
    }
  }

  clear(): void {
    this.forget(0);
  }

  private forget(from: number): void {
    while (this.records.length > from) {
      const result = this.records.pop()?.result;
      if (typeof result === "string") this.budget.hold(-result.length);
    }
    this.cursor = from;
  }
}
