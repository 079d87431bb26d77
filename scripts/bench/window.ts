import { withWorkbench, type WindowOptions } from "../../test/harness/browser";
import type { Workbench } from "../../test/harness/workbench";

/** Measures in a real VS Code window. A failure ends only this benchmark, not the process. */
export async function inWindow<T>(
  options: WindowOptions,
  measure: (ui: Workbench) => Promise<T>,
): Promise<T> {
  let outcome: Promise<T> | undefined;
  await withWorkbench(options, async (ui) => void (await Promise.allSettled([(outcome = measure(ui))])));
  return outcome!;
}
