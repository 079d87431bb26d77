/*
 * A map from small numbers to values that is never changed in place. Versions share whatever they have in common,
 * so comparing or joining two costs in proportion to their difference, however many variables a program has.
 */

interface Digested {
  /** Equal maps have equal digests, so most unequal ones are told apart at once. */
  readonly digest: number;
}

interface Branch extends Digested {
  readonly items: readonly (Digested | undefined)[];
}

declare const holds: unique symbol;

/** Undefined is the empty map. */
export type Slots<T extends Digested> = (Branch & { readonly [holds]?: T }) | undefined;

const BITS = 3;
const WIDTH = 1 << BITS;
const NO_ITEMS: readonly undefined[] = Array.from({ length: WIDTH }, () => undefined);

type Operation = "common" | "either" | "without";

/** The operations on maps whose keys are below `size`. */
export class SlotMaps<T extends Digested> {
  private readonly top: number;

  constructor(size: number) {
    let shift = 0;
    while (size > WIDTH << shift) shift += BITS;
    this.top = shift;
  }

  get(slots: Slots<T>, key: number): T | undefined {
    let node: Digested | undefined = slots;
    for (let shift = this.top; node && shift >= 0; shift -= BITS)
      node = (node as Branch).items[(key >> shift) & (WIDTH - 1)];
    return node as T | undefined;
  }

  with(slots: Slots<T>, key: number, value: T | undefined): Slots<T> {
    return this.get(slots, key) === value ? slots : replaced(slots, this.top, key, value);
  }

  /** In the order of their keys. */
  entries(slots: Slots<T>): [number, T][] {
    const found: [number, T][] = [];
    const visit = (node: Digested | undefined, shift: number, key: number): void => {
      if (node && shift < 0) found.push([key, node as T]);
      else
        (node as Branch | undefined)?.items.forEach((item, index) =>
          visit(item, shift - BITS, key * WIDTH + index),
        );
    };
    visit(slots, this.top, 0);
    return found;
  }

  /** The entries that are the same in both. */
  common(a: Slots<T>, b: Slots<T>): Slots<T> {
    return merged(a, b, this.top, "common") as Slots<T>;
  }

  /** The entries of both; for a key that both have, the first's. */
  either(a: Slots<T>, b: Slots<T>): Slots<T> {
    return merged(a, b, this.top, "either") as Slots<T>;
  }

  without(slots: Slots<T>, keys: Slots<T>): Slots<T> {
    return merged(slots, keys, this.top, "without") as Slots<T>;
  }

  equal(a: Slots<T>, b: Slots<T>): boolean {
    return a === b || (a?.digest === b?.digest && this.common(a, b) === a);
  }
}

function replaced(
  node: Branch | undefined,
  shift: number,
  key: number,
  value: Digested | undefined,
): Branch | undefined {
  const items = (node?.items ?? NO_ITEMS).slice();
  const index = (key >> shift) & (WIDTH - 1);
  items[index] = shift === 0 ? value : replaced(items[index] as Branch | undefined, shift - BITS, key, value);
  return branchOf(items);
}

function branchOf(items: readonly (Digested | undefined)[]): Branch | undefined {
  let digest = 0;
  let empty = true;
  for (let index = 0; index < WIDTH; index++) {
    const item = items[index];
    if (!item) continue;
    digest = (digest + item.digest) & 0x3fffffff;
    empty = false;
  }
  return empty ? undefined : { digest, items };
}

/** Gives `a` itself when the result equals it. */
function merged(
  a: Digested | undefined,
  b: Digested | undefined,
  shift: number,
  operation: Operation,
): Digested | undefined {
  if (!a || !b) return operation === "common" ? undefined : operation === "either" ? (a ?? b) : a;
  if (a === b) return operation === "without" ? undefined : a;
  if (shift < 0) return operation === "either" ? a : undefined;
  const mine = (a as Branch).items;
  const theirs = (b as Branch).items;
  let items: (Digested | undefined)[] | undefined;
  for (let index = 0; index < WIDTH; index++) {
    if (mine[index] === theirs[index] && operation !== "without") continue;
    const item = merged(mine[index], theirs[index], shift - BITS, operation);
    if (item !== mine[index]) (items ??= mine.slice())[index] = item;
  }
  return items ? branchOf(items) : a;
}
