import type { BasicBlock } from "./blocks";

const OUTSIDE = 0;
const UNSEEN = -1;

/** Finds strongly connected components by Gabow's path-based search, without recursion. */
export class ComponentFinder {
  /** By block: its place on the stack from 1, or one of the two marks. */
  private readonly places: Int32Array;

  constructor(
    blockCount: number,
    private readonly successorsOf: (block: BasicBlock) => readonly BasicBlock[],
  ) {
    this.places = new Int32Array(blockCount);
  }

  /** Those of the graph that the members form, in topological order, and otherwise in the order of the source. */
  among(members: readonly BasicBlock[]): BasicBlock[][] {
    const { places } = this;
    const components: BasicBlock[][] = [];
    const stack: BasicBlock[] = [];
    const boundaries: number[] = [];
    const path: { readonly block: BasicBlock; readonly successors: readonly BasicBlock[]; left: number }[] =
      [];
    const visit = (block: BasicBlock): void => {
      const successors = this.successorsOf(block);
      boundaries.push((places[block.id] = stack.push(block)));
      path.push({ block, successors, left: successors.length });
    };
    for (const { id } of members) places[id] = UNSEEN;
    // Components are found last one first, so the search goes through the source backwards.
    for (const root of members.toReversed()) {
      if (places[root.id] === UNSEEN) visit(root);
      for (let top = path.at(-1); top; top = path.at(-1)) {
        const next = top.left > 0 ? top.successors[--top.left] : undefined;
        const place = places[(next ?? top.block).id] as number;
        if (!next) {
          path.pop();
          if (boundaries.at(-1) !== place) continue;
          boundaries.pop();
          const component = stack.splice(place - 1);
          for (const { id } of component) places[id] = OUTSIDE;
          components.push(component.length > 1 ? component.sort((a, b) => a.id - b.id) : component);
        } else if (place === UNSEEN) visit(next);
        else if (place !== OUTSIDE) while ((boundaries.at(-1) as number) > place) boundaries.pop();
      }
    }
    return components.reverse();
  }
}
