export type KeySource = "terminal" | "keybinding";

/** The two copies of one press travel separately, but not this far apart. */
const WITHIN_MILLISECONDS = 150;

/**
 * VS Code gives a key to the terminal or to its keybinding, depending on settings, and may give it to both.
 * Each press from one source cancels one recent press of that key from the other.
 */
export class DoublePressFilter {
  private unmatched: { name: string; source: KeySource; time: number }[] = [];

  admits(name: string, source: KeySource, time: number): boolean {
    this.unmatched = this.unmatched.filter((press) => time - press.time <= WITHIN_MILLISECONDS).slice(-50);
    const twin = this.unmatched.findIndex((press) => press.name === name && press.source !== source);
    if (twin < 0) this.unmatched.push({ name, source, time });
    else this.unmatched.splice(twin, 1);
    return twin < 0;
  }
}
