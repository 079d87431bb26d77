/** Each search goes through all the names, so only this many are made. */
const MOST_SEARCHES = 20;

/** Suggests, for a name that is not defined, the only defined one that is a slip of the hand away. */
export class Speller {
  private readonly answers = new Map<string, string | undefined>();

  constructor(private readonly names: () => Iterable<string>) {}

  nearest(name: string): string | undefined {
    if (!this.answers.has(name) && this.answers.size < MOST_SEARCHES) {
      const near = name.length < 4 ? [] : [...this.names()].filter((one) => isOneSlipAway(name, one));
      this.answers.set(name, near.length === 1 ? near[0] : undefined);
    }
    return this.answers.get(name);
  }
}

/** One character added, dropped or changed, or two swapped. */
function isOneSlipAway(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restMatches = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  return (
    restMatches(1, 1) ||
    restMatches(1, 0) ||
    restMatches(0, 1) ||
    (a[at] === b[at + 1] && a[at + 1] === b[at] && restMatches(2, 2))
  );
}
