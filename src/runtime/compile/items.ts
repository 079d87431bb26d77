import { PxError } from "../../language/errors";
import type { IoListItem, Item } from "../../language/statements";
import { blame } from "../engine/errors";
import type { Compiler } from "./compiler";
import { currentIoList } from "./io-lists";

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
    if (item.kind !== "iolist") return compile(item);
    const list = currentIoList(compiler, item);
    if (++lists > MOST_IOLISTS)
      throw blame(new PxError(81, "The IOLIST includes itself"), compiler.site(item));
    return compiler.borrow(list.site, () => list.items.flatMap(expand));
  };
  return items.flatMap(expand);
}
