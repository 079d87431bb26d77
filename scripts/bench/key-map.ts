import type { Workbench } from "../../test/harness/workbench";
import { outputOf, percentile, timeOf } from "./measure";
import { pxmPath } from "./product";
import { count, duration, type Result } from "./result";
import { numberedProgram } from "./source";
import { inWindow } from "./window";

const FILES = 5000;
const LINES_A_FILE = 120;
const SAVES = 5;
const MOST_RATIO = 1.5;
const MOST_DELAY = 300;

/** From a write by another program to the key's new value in the view. No other file loads F1. */
async function timeSaves(ui: Workbench): Promise<number[]> {
  await ui.showView("keyMap");
  await ui.page.getByRole("treeitem").filter({ hasText: "F2" }).first().waitFor();
  const delays: number[] = [];
  for (let save = 0; save < SAVES; save++) {
    await ui.page.waitForTimeout(1000);
    const shown = ui.page.waitForFunction(
      (value) =>
        [...document.querySelectorAll("[role=treeitem]")].some((row) => row.textContent?.includes(value)) &&
        Date.now(),
      `SAVE${save}`,
    );
    const saved = Date.now();
    ui.writeFile("module0/program0.pxprg", `0010 PRINT 'FL',"2",$00$,$05$,"SAVE${save}",\n`);
    delays.push(Number(await (await shown).jsonValue()) - saved);
  }
  return delays;
}

export default async function* keyMap(): AsyncIterable<Result> {
  const files = Object.fromEntries(
    Array.from({ length: FILES }, (_, n) => [
      `module${n % 50}/program${n}.pxprg`,
      numberedProgram(LINES_A_FILE, n),
    ]),
  );
  const pxm = await pxmPath();
  const { check, search, delays } = await inWindow({ files }, async (ui) => ({
    check: await timeOf(() => outputOf(process.execPath, [pxm, "check", ui.workspace], 1)),
    // It includes the server's start.
    search: await timeOf(() => ui.execute("pxplusMnemonics.refreshKeyMap")),
    delays: await timeSaves(ui),
  }));
  yield {
    work: `Key Map and index of ${count(FILES)} files`,
    measured: duration(search),
    against: `\`pxm check\` ${duration(check)}`,
    ratio: search / check,
    target: `${MOST_RATIO}×`,
    held: search / check <= MOST_RATIO,
  };
  const delay = percentile(delays, 0.5);
  yield {
    work: "A saved file to its key in the Key Map",
    measured: duration(delay),
    target: `${MOST_DELAY} ms`,
    held: delay <= MOST_DELAY,
  };
}
