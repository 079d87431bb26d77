import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { withWorkbench } from "../../test/harness/browser";
import { ROOT } from "../lib/project.mjs";
import { EXTENSION_ID } from "../lib/vsix.mjs";
import { percentile } from "./measure";
import { duration, type Result } from "./result";

const ENTRY = "src/extension/desktop.ts";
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

/** Each reload starts a new extension host, in which nothing has yet activated the extension. */
async function activationTimes(): Promise<number[]> {
  const times: number[] = [];
  await withWorkbench({}, async (ui) => {
    while (times.length < WINDOWS) {
      // Lets the window finish its own start-up.
      await ui.page.waitForTimeout(3000);
      const { wasActive, time } = await ui.evaluate(async (vscode, id) => {
        const extension = vscode.extensions.getExtension(id)!;
        const wasActive = extension.isActive;
        const start = performance.now();
        await extension.activate();
        return { wasActive, time: performance.now() - start };
      }, EXTENSION_ID);
      assert.ok(!wasActive, "The extension was active in an empty window.");
      times.push(time);
      await ui.reload();
    }
  });
  return times;
}

export default async function* activation(): AsyncIterable<Result> {
  const time = percentile(await activationTimes(), 0.5);
  yield { work: "Activation", measured: duration(time), target: `${MOST_TIME} ms`, held: time < MOST_TIME };

  const { eager, all } = eagerModules();
  const early = eager.filter((file) => NOT_NEEDED_YET.test(file));
  yield {
    work: "Modules run at activation",
    measured: [`${eager.length} of ${all}`, ...early].join(", "),
    target: "no library, parser, decoder or emulator",
    held: early.length === 0,
  };
}
