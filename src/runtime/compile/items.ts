import { PxError, UnsupportedError } from "../../language/errors";
import type { IoListItem, Item } from "../../language/statements";
import { blame } from "../engine/errors";
import type { Compiler } from "./compiler";
import { findTarget, missingTarget } from "./jumps";

/** An IOLIST may name another, but not without end. */
const MOST_IOLISTS = 100;

export type PlainItem = Exclude<Item, IoListItem>;

/** Compiles each item of a list, with those of each IOL= in its place. */
export function compileItems<T>(
  compiler: Compiler,
  items: readonly Item[],
  compile: (item: PlainItem) => T,
): T[] {
  let lists = 0;
  const expand = (item: Item): T | T[] => {
    const site = compiler.site(item);
    if (item.kind === "value" && item.format)
      throw blame(new UnsupportedError("field formats in an IOLIST"), site);
    if (item.kind !== "iolist") return compile(item);
    if (!item.target) throw blame(new UnsupportedError("an IOLIST in a string"), site);
    const at = findTarget(compiler.code, item.target);
    if (!at) throw blame(missingTarget(item.target), site);
    const { unit } = at.code;
    const list = unit.linked.steps[at.index]?.statement;
    if (list?.kind !== "iolist") throw blame(new PxError(45, "IOL= names a line that is no IOLIST"), site);
    if (++lists > MOST_IOLISTS) throw blame(new PxError(81, "The IOLIST includes itself"), site);
    return compiler.borrow({ unit, index: at.index }, () => list.items.flatMap(expand));
  };
  return items.flatMap(expand);
}
