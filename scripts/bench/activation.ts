import assert from "node:assert/strict";
import { until } from "../../test/harness/until";
import type { Workbench } from "../../test/harness/workbench";
import { manifest } from "../lib/project.mjs";
import { EXTENSION_ID } from "../lib/vsix.mjs";
import { percentile } from "./measure";
import { duration, type Result } from "./result";
import { inWindow } from "./window";

/** A small built-in extension that starts at the same moment. */
const PEER = "Merge Conflict";
const WINDOWS = 3;

/** VS Code's own figure, from "Show Running Extensions": loading the bundle and calling `activate`. */
async function shownTime(ui: Workbench, name: string): Promise<number> {
  const row = ui.page.locator(".runtime-extensions-editor .monaco-list-row", { hasText: name });
  const [, time] = /Activation: (\d+)ms/.exec(await row.innerText()) ?? [];
  assert.ok(time, `VS Code shows no activation time for ${name}.`);
  return Number(time);
}

async function activationTimes(ui: Workbench): Promise<{ ours: number; peer: number }[]> {
  const times = [];
  while (times.length < WINDOWS) {
    // A new extension host.
    if (times.length > 0) await ui.reload();
    await until(() =>
      ui.evaluate((vscode, id) => vscode.extensions.getExtension(id)!.isActive, EXTENSION_ID),
    );
    await ui.execute("workbench.action.showRuntimeExtensions");
    times.push({ ours: await shownTime(ui, manifest.displayName), peer: await shownTime(ui, PEER) });
  }
  return times;
}

export default async function* activation(): AsyncIterable<Result> {
  const times = await inWindow({}, activationTimes);
  const median = (side: "ours" | "peer"): number =>
    percentile(
      times.map((one) => one[side]),
      0.5,
    );
  yield {
    work: "Activation, in a window with no PxPlus file",
    measured: duration(median("ours")),
    against: `${PEER} ${duration(median("peer"))}`,
  };
}
