// Benchmarks time bundled code, as users get it. Under tsx every call between modules goes through a getter.
import { buildSync } from "esbuild";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { temporaryFolder } from "../lib/processes.mjs";
import { inProject, manifest } from "../lib/project.mjs";
import { stageExtension } from "../lib/vsix.mjs";
import type * as Core from "./core";

let staged: Promise<string> | undefined;

/** The folder of a fresh build. */
export function stagedBuild(): Promise<string> {
  return (staged ??= stageExtension());
}

export async function pxmPath(): Promise<string> {
  return path.join(await stagedBuild(), manifest.bin.pxm);
}

export function loadCore(): typeof Core {
  const outfile = path.join(temporaryFolder(), "core.cjs");
  buildSync({ entryPoints: [inProject("scripts/bench/core.ts")], outfile, bundle: true, platform: "node" });
  return createRequire(outfile)(outfile);
}

export function temporaryFile(name: string, content: string): string {
  const file = path.join(temporaryFolder(), name);
  writeFileSync(file, content);
  return file;
}
