import type { Workbench } from "../../test/harness/workbench";
import { timeOf } from "./measure";
import { count, duration, type Result } from "./result";
import { numberedProgram } from "./source";
import { watchStalls } from "./stalls";
import { inWindow } from "./window";

const FILES = 5000;
const LINES_A_FILE = 120;
const LONGEST_STALL = 250;
const LEAST_GAIN = 5;
const REFRESH = "pxplusMnemonics.refreshKeyMap";

async function timeSearch(ui: Workbench): Promise<{ time: number; stall: number }> {
  const longestStall = await watchStalls(ui);
  const time = await timeOf(() => ui.execute(REFRESH));
  return { time, stall: await longestStall() };
}

async function timeChange(ui: Workbench): Promise<number> {
  await ui.execute("pxplusMnemonics.keyMap.focus");
  const row = (key: string) =>
    ui.page.getByRole("treeitem").filter({ has: ui.page.getByText(key, { exact: true }) });
  await row("F2").waitFor();
  return timeOf(() => {
    ui.writeFile("module0/program0.pxprg", `0010 PRINT 'FL',"2",$00$,$01$,$88$,\n`);
    return row("F1").waitFor();
  });
}

/** Throws unless the search shows its progress and has a Cancel button. */
async function timeCancel(ui: Workbench): Promise<number> {
  const search = ui.execute(REFRESH);
  const progress = ui.page.locator(".notification-toast", { hasText: `of ${FILES} files` });
  await progress.getByRole("button", { name: "Cancel" }).click();
  const time = await timeOf(() => search);
  await ui.page.getByText("The search was stopped").waitFor();
  return time;
}

export default async function* keyMap(): AsyncIterable<Result> {
  const files = Object.fromEntries(
    Array.from({ length: FILES }, (_, n) => [
      `module${n % 50}/program${n}.pxprg`,
      numberedProgram(LINES_A_FILE, n),
    ]),
  );
  const { time, stall, change, cancel } = await inWindow({ files }, async (ui) => ({
    ...(await timeSearch(ui)),
    change: await timeChange(ui),
    cancel: await timeCancel(ui),
  }));
  yield {
    work: `Key map of ${count(FILES)} files`,
    measured: `${duration(time)}; longest stall ${duration(stall)}; Cancel takes ${duration(cancel)}`,
    target: `stall ${LONGEST_STALL} ms, progress, Cancel`,
    held: stall < LONGEST_STALL,
  };
  yield {
    work: "Key map, one file saved",
    measured: duration(change),
    against: "the row above",
    ratio: time / change,
    target: `speed ${LEAST_GAIN}×`,
    held: time / change > LEAST_GAIN,
  };
}
