import { destinationsOf, type BasicBlock } from "./blocks";
import { ComponentFinder } from "./components";
import { LOST, RETRY, RETURN } from "./control";

const NO_ESCAPES: ReadonlySet<number> = new Set();

/** What can run between a call and its RETURN. Subroutines may share code, so each block counts as the start of one. */
export class Subroutines {
  /** The components of the blocks that can return, joined by jumps and by calls. Each comes after those it leads to. */
  private readonly components: readonly (readonly BasicBlock[])[];
  private readonly componentOf: Int32Array;
  /** Where the subroutine that starts at a block may go without returning: steps of the main line, END and the like. */
  readonly escapesFrom: (entry: BasicBlock) => ReadonlySet<number>;

  constructor(blocks: readonly BasicBlock[], blockAt: (step: number) => BasicBlock | undefined) {
    const finder = new ComponentFinder(blocks.length, onward);
    this.components = finder.among(blocks.filter(({ returns }) => returns)).reverse();
    this.componentOf = new Int32Array(blocks.length).fill(-1);
    this.components.forEach((members, at) => members.forEach(({ id }) => (this.componentOf[id] = at)));

    const isEscape = (to: number): boolean =>
      to !== RETURN && to !== RETRY && to !== LOST && !blockAt(to)?.returns;
    const escapes = this.summarise((block) => {
      const own = destinationsOf(block).filter(isEscape);
      for (const { returns, start } of block.callees) if (!returns) own.push(start);
      return own.length > 0 ? new Set(own) : NO_ESCAPES;
    }, union);
    this.escapesFrom = (entry) => escapes(entry) ?? new Set([entry.start]);
  }

  /** Whether the subroutine may come to this call of itself again. */
  isRecursive(site: BasicBlock, entry: BasicBlock): boolean {
    return entry.returns && this.componentOf[site.id] === this.componentOf[entry.id];
  }

  /** For each block that can return, its own value joined with those of all that it may run before it does. */
  summarise<T>(own: (block: BasicBlock) => T, join: (a: T, b: T) => T): (entry: BasicBlock) => T | undefined {
    const totals: T[] = [];
    const totalAt = ({ id }: BasicBlock): T | undefined => totals[this.componentOf[id] as number];
    for (const members of this.components) {
      const later = members.flatMap(onward).flatMap((block) => totalAt(block) ?? []);
      totals.push([...later, ...members.map(own)].reduce(join));
    }
    return totalAt;
  }
}

function onward({ successors, callees }: BasicBlock): readonly BasicBlock[] {
  return callees.length > 0 ? successors.concat(callees) : successors;
}

/** Gives one of the two if it holds the other, so that a long subroutine's blocks share their set. */
function union(a: ReadonlySet<number>, b: ReadonlySet<number>): ReadonlySet<number> {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  return a === b || [...small].every((to) => large.has(to)) ? large : new Set([...large, ...small]);
}
