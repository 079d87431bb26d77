const MODULUS = 0x7fffffff;
const MULTIPLIER = 48271;

/** The Lehmer generator. PxPlus's own is not documented, so a seed repeats a sequence, but not PxPlus's. */
export class Random {
  private state = 1;

  constructor() {
    this.seed(1);
  }

  seed(value: number): void {
    this.state = (Math.trunc(Math.abs(value)) % (MODULUS - 1)) + 1;
    // Small seeds would all start with a tiny number.
    this.next();
    this.next();
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    this.state = (this.state * MULTIPLIER) % MODULUS;
    return this.state / MODULUS;
  }

  /** With eight decimals, as RND gives. */
  fraction(): number {
    return Math.floor(this.next() * 1e8) / 1e8;
  }
}
