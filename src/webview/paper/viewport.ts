import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { PaperState } from "../protocol/paper";
import { send } from "./send";

export type Shown = NonNullable<PaperState["shown"]>;

/** In pixels; paper.css has the same. Every row is this high, so a position gives its row by division. */
export const ROW_HEIGHT = 18;

/** Rows are fetched in blocks, with one to spare on each side, so that most scrolling needs no message. */
const BLOCK = 64;

export interface Viewport {
  readonly scroller: RefObject<HTMLDivElement | null>;
  /** The first visible row, and how many fit. */
  readonly top: number;
  readonly height: number;
  /** The row that the keyboard is on. */
  readonly active: number;
  readonly measure: () => void;
  /** Makes a row the active one, and scrolls it to the top or just into view. */
  readonly goTo: (row: number, where: "top" | "nearest") => void;
}

export function useViewport(shown: Shown | undefined): Viewport {
  const scroller = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const [height, setHeight] = useState(0);
  const [active, setActive] = useState(0);
  const atEnd = useRef(false);

  const measure = (): void => {
    const { scrollTop = 0, clientHeight = 0, scrollHeight = 0 } = scroller.current ?? {};
    setTop(Math.round(scrollTop / ROW_HEIGHT));
    setHeight(Math.max(1, Math.floor(clientHeight / ROW_HEIGHT)));
    atEnd.current = scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1;
  };

  const goTo: Viewport["goTo"] = (wanted, where) => {
    const element = scroller.current;
    if (!element || !shown) return;
    const row = Math.max(0, Math.min(wanted, shown.rowCount - 1));
    const y = row * ROW_HEIGHT;
    const nearest = Math.min(y, Math.max(element.scrollTop, y + ROW_HEIGHT - element.clientHeight));
    element.scrollTop = where === "top" ? y : nearest;
    setActive(row);
    measure();
  };

  useLayoutEffect(() => {
    goTo(0, "top");
    const observer = new ResizeObserver(measure);
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, [shown?.id]);

  // A reader at the end stays there while the paper grows.
  useLayoutEffect(() => {
    if (atEnd.current) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  }, [shown?.rowCount]);

  const from = Math.max(0, Math.floor(top / BLOCK) - 1) * BLOCK;
  const count = (Math.ceil(height / BLOCK) + 3) * BLOCK;
  useEffect(() => send({ type: "rows", from, count }), [from, count]);

  return { scroller, top, height, active, measure, goTo };
}

/** Counted from 0. */
export function pageOf({ pageStarts }: Shown, row: number): number {
  return pageStarts.findLastIndex((start) => start <= row);
}
