// Runs unit tests in Node for Windows under Wine, from a copy of the project whose path has a space.
import { build } from "esbuild";
import { cpSync, existsSync, symlinkSync } from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { bundle } from "../../scripts/lib/bundle.mjs";
import { nodeExecutable } from "../../scripts/lib/node.mjs";
import { findProgram, run, temporaryFolder } from "../../scripts/lib/processes.mjs";
import { inProject, ROOT } from "../../scripts/lib/project.mjs";
import type { Counts } from "./jobs";
import { mochaFlags, runCounted, type Batch } from "./runners";

const NODE_MAJOR = 20;

const ENV = {
  ...process.env,
  WINEPREFIX: inProject(".cache/wine"),
  WINEDEBUG: "-all",
  // Wine would otherwise offer to download .NET and a browser engine.
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  NODE_EXTRA_CA_CERTS: undefined,
};

/** Wine shows the root folder as drive Z. */
const windowsPath = (file: string): string => `Z:${file.replaceAll("/", "\\")}`;

async function installWindowsNode(): Promise<string[]> {
  const wine = findProgram(["wine"]);
  if (!wine) throw new Error("Wine is not installed. On Debian: apt install wine wine64");
  // Node refuses to start on Windows 7, which Wine 8.0 and older pose as.
  if (!existsSync(ENV.WINEPREFIX)) await run(wine, ["winecfg", "-v", "win10"], { env: ENV, stdio: "ignore" });
  return [wine, await nodeExecutable("win-x64", NODE_MAJOR)];
}

/** The TypeScript is compiled beforehand, so that nothing but Node has to run under Wine. */
async function compiledCopy(): Promise<string> {
  const copy = path.join(temporaryFolder(), "a checkout");
  for (const name of ["package.json", "docs", "examples", "scripts/lib", "syntaxes", "test/fixtures"])
    cpSync(inProject(name), path.join(copy, name), { recursive: true });
  symlinkSync(inProject("node_modules"), path.join(copy, "node_modules"));
  await bundle({ outdir: path.join(copy, "dist") });
  await build({
    absWorkingDir: ROOT,
    entryPoints: globSync("{src,test}/**/*.ts", { cwd: ROOT }),
    outbase: ".",
    outdir: copy,
    platform: "node",
    format: "cjs",
    supported: { "dynamic-import": false },
    logLevel: "error",
  });
  return copy;
}

let prepared: Promise<[string[], string]> | undefined;

export async function runUnderWine(batch: Batch): Promise<Counts> {
  const [node, copy] = await (prepared ??= Promise.all([installWindowsNode(), compiledCopy()]));
  const counts = path.join(temporaryFolder(), "counts.json");
  const mocha = [
    "node_modules/mocha/bin/mocha.js",
    "--reporter=./test/harness/reporter.js",
    "--timeout=120000",
  ];
  const files = batch.files.map((file) => file.replace(/\.ts$/, ".js"));
  return runCounted([...node, ...mocha, "--slow=10000", ...mochaFlags(batch), ...files], {
    log: batch.log,
    counts,
    cwd: copy,
    env: { ...ENV, PXM_COUNTS: windowsPath(counts) },
  });
}
