import { build, type Plugin } from "esbuild";
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { inProject } from "../lib/project.mjs";
import { bestOf, outputOf } from "./measure";
import { temporaryFile } from "./product";
import { count, duration, type Result } from "./result";

const PASSES = 10_000_000;

/** The cheapest statements, on which a cost for each statement shows most. */
const LOOP = `for i=1 to ${PASSES}
  gosub add
  next i
  print n
  end
  add: n=n+1
  return`;

/** Takes from the machine the debugger's hooks in its inner loop, and the bundler then drops the dead branches. */
const withoutHooks: Plugin = {
  name: "without-hooks",
  setup(plugin) {
    plugin.onLoad({ filter: /runtime[\\/]machine\.ts$/ }, async ({ path }) => {
      let contents = await readFile(path, "utf8");
      for (const hook of [
        /(?<=if \()monitor\b/g,
        /(?<=if \()this\.heldError\b/g,
        /monitor\?\.holdsBefore\(at\)/g,
      ]) {
        assert.match(contents, hook, "The machine's hooks have changed");
        contents = contents.replace(hook, "false");
      }
      return { contents, loader: "ts" };
    });
  },
};

async function buildPxm(name: string, plugins: Plugin[]): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [inProject("src/cli/main.ts")],
    bundle: true,
    minify: true,
    write: false,
    platform: "node",
    external: ["pdf-lib", "re2js"],
    define: { "import.meta.url": "__filename" },
    mainFields: ["module", "main"],
    plugins,
  });
  return temporaryFile(name, outputFiles[0].text);
}

/** `pxm run` as it is, against a build of the same source with no hooks for a debugger. */
export default async function* debuggerHooks(): AsyncIterable<Result> {
  const program = temporaryFile("hooks.pxprg", LOOP);
  const builds = [await buildPxm("hooked.js", []), await buildPxm("bare.js", [withoutHooks])];
  const runs = builds.map((pxm) => () => {
    const { screen } = JSON.parse(outputOf(process.execPath, [pxm, "run", program, "--json"]).stdout);
    assert.equal(Number(screen[0]), PASSES);
  });
  const [hooked, bare] = await bestOf(15, ...runs);
  yield {
    work: `Interpreter with no debugger attached, ${count(PASSES)} GOSUBs`,
    measured: duration(hooked),
    against: `built without the debugger's hooks ${duration(bare)}`,
    ratio: hooked / bare,
    target: "time at most 1.03×",
    held: hooked <= bare * 1.03,
  };
}
