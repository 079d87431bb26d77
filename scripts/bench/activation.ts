import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { until } from "../../test/harness/until";
import type { Workbench } from "../../test/harness/workbench";
import { manifest, ROOT } from "../lib/project.mjs";
import { EXTENSION_ID } from "../lib/vsix.mjs";
import { percentile } from "./measure";
import { duration, type Result } from "./result";
import { inWindow } from "./window";

const ENTRY = "src/extension/desktop.ts";
/** A small built-in extension that starts at the same moment. */
const PEER = "Merge Conflict";
const WINDOWS = 5;
const MOST_TIME = 50;
const NOT_NEEDED_YET = /^(node_modules|src\/(stream|devices|runtime|analysis|language\/parser))\//;

/** The modules that run at activation: those reached without `import()` or a late `require`. */
function eagerModules(): { eager: string[]; all: number } {
  const { inputs } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [ENTRY],
    external: ["vscode"],
    platform: "node",
    bundle: true,
    write: false,
    metafile: true,
  }).metafile;
  const eager = new Set([ENTRY]);
  for (const file of eager) {
    for (const { path, kind, external } of inputs[file].imports) {
      if (kind === "import-statement" && !external) eager.add(path);
    }
  }
  return { eager: [...eager], all: Object.keys(inputs).length };
}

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
    await until(() =>
      ui.evaluate((vscode, id) => vscode.extensions.getExtension(id)!.isActive, EXTENSION_ID),
    );
    await ui.execute("workbench.action.showRuntimeExtensions");
    times.push({ ours: await shownTime(ui, manifest.displayName), peer: await shownTime(ui, PEER) });
    // A new extension host.
    await ui.reload();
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
    work: "Activation",
    measured: duration(median("ours")),
    against: `${PEER} ${duration(median("peer"))}`,
    target: `${MOST_TIME} ms`,
    held: median("ours") < MOST_TIME,
  };

  const { eager, all } = eagerModules();
  const early = eager.filter((file) => NOT_NEEDED_YET.test(file));
  yield {
    work: "Modules run at activation",
    measured: [`${eager.length} of ${all}`, ...early].join(", "),
    target: "no library, parser, decoder or emulator",
    held: early.length === 0,
  };
}
