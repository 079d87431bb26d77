/*
 * A persistent map from small numbers to values, as a trie. Versions share whatever they have in common, so
 * comparing or joining two costs in proportion to their difference, however many variables a program has.
 */

type Branch = readonly unknown[];

declare const holds: unique symbol;

/** Undefined is the empty map. */
export type Slots<T> = (Branch & { readonly [holds]?: T }) | undefined;

const BITS = 3;
const WIDTH = 1 << BITS;
const NO_ITEMS: Branch = Array.from({ length: WIDTH }, () => undefined);

type Operation = "common" | "either" | "without";

/** The operations on maps whose keys are below `size`. */
export class SlotMaps<T extends object> {
  private readonly top: number;

  constructor(size: number) {
    let shift = 0;
    while (size > WIDTH << shift) shift += BITS;
    this.top = shift;
  }

  get(slots: Slots<T>, key: number): T | undefined {
    let node: unknown = slots;
    for (let shift = this.top; node && shift >= 0; shift -= BITS)
      node = (node as Branch)[(key >> shift) & (WIDTH - 1)];
    return node as T | undefined;
  }

  with(slots: Slots<T>, key: number, value: T | undefined): Slots<T> {
    return this.get(slots, key) === value ? slots : replaced(slots, this.top, key, value);
  }

  /** In the order of their keys. */
  entries(slots: Slots<T>): [number, T][] {
    const found: [number, T][] = [];
    const visit = (node: unknown, shift: number, key: number): void => {
      if (node && shift < 0) found.push([key, node as T]);
      else (node as Branch | undefined)?.forEach((item, at) => visit(item, shift - BITS, key * WIDTH + at));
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

  without(slots: Slots<T>, keys: Slots<object>): Slots<T> {
    return merged(slots, keys, this.top, "without") as Slots<T>;
  }

  /** Keeps the entries that all the maps share, and asks `resolve` for each key on which they differ. */
  join(all: readonly Slots<T>[], resolve: (values: readonly (T | undefined)[]) => T | undefined): Slots<T> {
    return joined(all, this.top, resolve as Resolver) as Slots<T>;
  }
}

type Resolver = (values: readonly unknown[]) => unknown;

function joined(nodes: readonly unknown[], shift: number, resolve: Resolver): unknown {
  const first = nodes[0] as Branch | undefined;
  if (nodes.every((node) => node === first)) return first;
  if (shift < 0) return resolve(nodes);
  let items: unknown[] | undefined;
  for (let at = 0; at < WIDTH; at++) {
    if (agreeAt(nodes, at)) continue;
    const item = joined(childrenAt(nodes, at), shift - BITS, resolve);
    if (item !== first?.[at]) (items ??= (first ?? NO_ITEMS).slice())[at] = item;
  }
  return items ? branchOf(items) : first;
}

function agreeAt(nodes: readonly unknown[], at: number): boolean {
  const child = (nodes[0] as Branch | undefined)?.[at];
  for (const node of nodes) if ((node as Branch | undefined)?.[at] !== child) return false;
  return true;
}

function childrenAt(nodes: readonly unknown[], at: number): unknown[] {
  return nodes.map((node) => (node as Branch | undefined)?.[at]);
}

function replaced(node: Branch | undefined, shift: number, key: number, value: unknown): Branch | undefined {
  const items = (node ?? NO_ITEMS).slice();
  const at = (key >> shift) & (WIDTH - 1);
  items[at] = shift === 0 ? value : replaced(items[at] as Branch | undefined, shift - BITS, key, value);
  return branchOf(items);
}

function branchOf(items: Branch): Branch | undefined {
  return items.some((item) => item !== undefined) ? items : undefined;
}

/** Gives `a` itself when the result equals it. */
function merged(a: unknown, b: unknown, shift: number, operation: Operation): unknown {
  if (!a || !b) return operation === "common" ? undefined : operation === "either" ? (a ?? b) : a;
  if (a === b) return operation === "without" ? undefined : a;
  if (shift < 0) return operation === "either" ? a : undefined;
  const [mine, theirs] = [a as Branch, b as Branch];
  let items: unknown[] | undefined;
  for (let at = 0; at < WIDTH; at++) {
    const item = merged(mine[at], theirs[at], shift - BITS, operation);
    if (item !== mine[at]) (items ??= mine.slice())[at] = item;
  }
  return items ? branchOf(items) : a;
}
