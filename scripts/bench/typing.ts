import type { Workbench } from "../../test/harness/workbench";
import { percentile } from "./measure";
import { count, duration, type Result } from "./result";
import { wholeProgram } from "./source";
import { watchStalls } from "./stalls";
import { inWindow } from "./window";

const USUAL_LINES = 2000;
const MANY_LINES = 100_000;
const MOST_DELAY = 80;
const LONGEST_STALL = 50;
/** Long enough for VS Code to ask for colours, CodeLenses, folds and the outline between two keys. */
const PAUSE = 600;
const PATIENCE = 120_000;
const LOAD = `PRINT 'FL',"2",$00$,$01$,"`;

/** Writes a program with a load in its middle, and gives that load's line. */
function writeProgram(ui: Workbench, name: string, size: number): number {
  const lines = wholeProgram(size - 1).split("\n");
  const at = lines.findIndex((line, index) => index > size / 2 && line.startsWith("LET TOTAL=0"));
  ui.writeFile(name, lines.toSpliced(at, 0, `${LOAD}a",`).join("\n"));
  return at + 1;
}

/** Types over the load's value, and gives the time from each key to its showing in the decoder. */
async function timeKeys(ui: Workbench, name: string, line: number, keys: number): Promise<number[]> {
  await ui.openFile(name);
  await ui.moveCursor(line, LOAD.length + 1);
  await ui.execute("pxplusMnemonics.showDecoder");
  const panel = await ui.webview("decoder");
  await panel.getByText('F1 will send "a"').first().waitFor({ timeout: PATIENCE });
  await ui.moveCursor(line, LOAD.length + 1);
  await ui.page.waitForTimeout(2 * PAUSE);

  const delays: number[] = [];
  for (let key = 0; key < keys; key++) {
    const letter = key % 2 ? "b" : "c";
    await ui.page.keyboard.press("Shift+ArrowRight");
    await ui.page.waitForTimeout(PAUSE);
    const sentence = `F1 will send "${letter}"`;
    const pressed = await ui.page.evaluateHandle(watchForKey);
    const decoded = await panel.evaluateHandle(watchForText, sentence);
    await ui.page.keyboard.press(letter);
    // Polling would take the processor from what is timed.
    await ui.page.waitForTimeout(PAUSE / 3);
    await panel.getByText(sentence).first().waitFor({ timeout: PATIENCE });
    delays.push((await decoded.jsonValue()).time - (await pressed.jsonValue()).time);
    await ui.page.keyboard.press("ArrowLeft");
  }
  return delays;
}

async function stallDuring(ui: Workbench, work: () => Promise<unknown>): Promise<number> {
  const longestStall = await watchStalls(ui);
  await work();
  await ui.page.waitForTimeout(2 * PAUSE);
  return longestStall();
}

async function measure(ui: Workbench): Promise<{ delays: number[]; stall: number; plain: number }> {
  const usual = writeProgram(ui, "usual.pxprg", USUAL_LINES);
  const large = writeProgram(ui, "large.pxprg", MANY_LINES);
  writeProgram(ui, "large.log", MANY_LINES);
  return {
    delays: await timeKeys(ui, "usual.pxprg", usual, 15),
    stall: await stallDuring(ui, () => timeKeys(ui, "large.pxprg", large, 5)),
    plain: await stallDuring(ui, () => ui.openFile("large.log")),
  };
}

/* These two run in the page, so that the time is not that of driving the browser. */

function watchForKey(): { time: number } {
  const seen = { time: NaN };
  addEventListener("keydown", () => (seen.time = Date.now()), { once: true, capture: true });
  return seen;
}

function watchForText(text: string): { time: number } {
  const seen = { time: NaN };
  const observer = new MutationObserver(() => {
    if (!document.body.textContent?.includes(text)) return;
    observer.disconnect();
    seen.time = Date.now();
  });
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  return seen;
}

export default async function* typing(): AsyncIterable<Result> {
  const { delays, stall, plain } = await inWindow({}, measure);
  const delay = percentile(delays, 0.5);
  yield {
    work: `Key to decoder in VS Code, ${count(USUAL_LINES)} lines`,
    measured: duration(delay),
    target: `${MOST_DELAY} ms`,
    held: delay <= MOST_DELAY,
  };
  yield {
    work: `Longest stall of the extension host, ${count(MANY_LINES)} lines opened and edited`,
    measured: duration(stall),
    against: `opened as a log ${duration(plain)}`,
    target: `${LONGEST_STALL} ms`,
    held: stall <= LONGEST_STALL,
  };
}
