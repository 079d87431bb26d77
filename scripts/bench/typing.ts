import type { Workbench } from "../../test/harness/workbench";
import { percentile } from "./measure";
import { count, duration, type Result } from "./result";
import { wholeProgram } from "./source";
import { watchStalls } from "./stalls";
import { inWindow } from "./window";

const LINES = 20_000;
const KEYS = 30;
/** Long enough for VS Code to ask for colours, CodeLenses, folds and the outline between two keys. */
const PAUSE = 900;
const LOAD = `PRINT 'FL',"2",$00$,$01$,"`;

async function timeKeys(ui: Workbench): Promise<{ echoes: number[]; decodings: number[]; stall: number }> {
  const lines = wholeProgram(LINES - 1).split("\n");
  const at = lines.findIndex((line, index) => index > LINES / 2 && line.startsWith("LET TOTAL=0"));
  await ui.openFile("large.pxprg", lines.toSpliced(at, 0, `${LOAD}a",`).join("\n"));
  await ui.moveCursor(at + 1, LOAD.length + 1);
  await ui.execute("pxplusMnemonics.showDecoder");
  const panel = await ui.webview("decoder");
  await panel.getByText('F1 will send "a"').first().waitFor();
  await ui.moveCursor(at + 1, LOAD.length + 1);
  await ui.page.waitForTimeout(5 * PAUSE);

  const [echoes, decodings]: number[][] = [[], []];
  const longestStall = await watchStalls(ui);
  for (let key = 0; key < KEYS; key++) {
    const letter = key % 2 ? "b" : "c";
    await ui.page.keyboard.press("Shift+ArrowRight");
    await ui.page.waitForTimeout(PAUSE / 3);
    const pressed = ui.page.evaluate(timeOfKey);
    const echoed = ui.page.evaluate(timeOfText, [".view-lines", `$01$,"${letter}"`]);
    const decoded = panel.evaluate(timeOfText, ["body", `F1 will send "${letter}"`]);
    await ui.page.waitForTimeout(PAUSE / 3);
    await ui.page.keyboard.press(letter);
    echoes.push((await echoed) - (await pressed));
    decodings.push((await decoded) - (await pressed));
    await ui.page.keyboard.press("ArrowLeft");
    await ui.page.waitForTimeout(PAUSE / 3);
  }
  return { echoes, decodings, stall: await longestStall() };
}

/* These two run in the page, so that the time is not that of driving the browser. */

function timeOfKey(): Promise<number> {
  return new Promise((resolve) =>
    addEventListener("keydown", () => resolve(Date.now()), { once: true, capture: true }),
  );
}

function timeOfText([selector, text]: string[]): Promise<number> {
  const element = document.querySelector(selector)!;
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!element.textContent?.includes(text)) return;
      observer.disconnect();
      resolve(Date.now());
    });
    observer.observe(element, { subtree: true, childList: true, characterData: true });
  });
}

export default async function* typing(): AsyncIterable<Result> {
  const { echoes, decodings, stall } = await inWindow({}, timeKeys);
  const [echo, decoding] = [echoes, decodings].map((times) => duration(percentile(times, 0.5)));
  yield {
    work: `Keystroke in ${count(LINES)} lines, in VS Code`,
    measured: `shown after ${echo}; decoded after ${decoding}; longest stall ${duration(stall)}`,
  };
}
