import type { Workbench } from "../../test/harness/workbench";

/**
 * The longest gap between two turns of a timer shows how long other extension work had to wait.
 * The function that it gives ends the watch.
 */
export async function watchStalls(ui: Workbench): Promise<() => Promise<number>> {
  await ui.evaluate(() => {
    const watch = { last: performance.now(), longest: 0 };
    const timer = setInterval(() => {
      watch.longest = Math.max(watch.longest, performance.now() - watch.last);
      watch.last = performance.now();
    }, 1);
    Object.assign(globalThis, { stallWatch: { watch, timer } });
  });
  return () =>
    ui.evaluate(() => {
      const { watch, timer } = Reflect.get(globalThis, "stallWatch");
      clearInterval(timer);
      return Math.max(watch.longest, performance.now() - watch.last);
    });
}
