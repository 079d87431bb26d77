import type { ByteString } from "../../language/bytes";
import { LimitError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import { Pausing } from "./signals";

/** Simple statements between two looks at the clock. */
export const FULL_TANK = 500;
const MOST_BYTES = LIMITS.variableMemory.value;
const SLICE_OVER = new Pausing({ kind: "running" });

/** Rations time and memory. */
export class Budget {
  /** Each statement burns one unit, and slow work burns more. At zero it is time to look at the clock. */
  fuel = 0;
  private sliceEnd = 0;
  private bytes = 0;

  startSlice(milliseconds: number): void {
    this.sliceEnd = Date.now() + milliseconds;
    this.fuel = FULL_TANK;
  }

  /** False when the slice is over. */
  refuel(): boolean {
    this.fuel = FULL_TANK;
    return Date.now() < this.sliceEnd;
  }

  /** Ends the slice in the middle of a statement, if it is time to. Only for a statement with a journal. */
  breathe(): void {
    if (this.fuel <= 0 && !this.refuel()) throw SLICE_OVER;
  }

  /** Burns fuel for work on so many bytes. */
  process(bytes: number): void {
    this.fuel -= bytes >> 6;
  }

  /** Burns fuel for bytes that the engine only moves. */
  copy(bytes: number): void {
    this.fuel -= bytes >> 12;
  }

  /** Accounts for memory taken, or given back if `bytes` is negative. A refusal changes nothing. */
  hold(bytes: number): void {
    if (bytes > 0 && this.bytes + bytes > MOST_BYTES) throw new LimitError("variableMemory");
    this.bytes += bytes;
  }

  /** Call before a stored string is replaced. */
  replace(old: ByteString, text: ByteString): void {
    this.hold(text.length - old.length);
    this.copy(text.length);
    // A string built by appending is a tree many times its size, until something reads it.
    if ((text.length ^ old.length) >> 18 !== 0) text.charCodeAt(0);
  }
}
