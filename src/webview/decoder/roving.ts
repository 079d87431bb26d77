import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

const STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

interface RovingProps<T> {
  readonly ref: RefObject<T | null>;
  onKeyDown(event: KeyboardEvent): void;
}

/** Makes a container's `data-stop` elements one tab stop: the arrow keys move within it, and Enter clicks. */
export function useRoving<T extends HTMLElement>(): RovingProps<T> {
  const ref = useRef<T>(null);
  const current = useRef(0);
  const stops = (): HTMLElement[] => [...(ref.current?.querySelectorAll<HTMLElement>("[data-stop]") ?? [])];
  const moveTo = (index: number): HTMLElement | undefined => {
    const all = stops();
    current.current = Math.max(0, Math.min(all.length - 1, index));
    all.forEach((stop, position) => (stop.tabIndex = position === current.current ? 0 : -1));
    return all[current.current];
  };
  useLayoutEffect(() => void moveTo(current.current));

  return {
    ref,
    onKeyDown(event) {
      const target = event.target as HTMLElement;
      const step = STEPS[event.key];
      if (step !== undefined) moveTo(stops().indexOf(target) + step)?.focus();
      else if (event.key === "Enter" || event.key === " ") target.click();
      else return;
      event.preventDefault();
    },
  };
}
