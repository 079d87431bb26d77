import { cpSync, readdirSync } from "node:fs";
import path from "node:path";
import { bundle } from "./bundle.mjs";
import { run, temporaryFolder } from "./processes.mjs";
import { inProject, manifest, ROOT } from "./project.mjs";

export const EXTENSION_ID = `${manifest.publisher}.${manifest.name}`;

/** Too large to copy; .vscodeignore decides about everything else. */
const NOT_STAGED = new Set(["node_modules", ".cache", ".git", "dist", "src", "test"]);

/** A fresh build of the extension in a folder of its own, which later edits and builds leave alone. */
export async function stageExtension(options = {}) {
  const folder = temporaryFolder();
  for (const name of readdirSync(ROOT))
    if (!NOT_STAGED.has(name)) cpSync(inProject(name), path.join(folder, name), { recursive: true });
  await bundle({ ...options, outdir: path.join(folder, "dist") });
  return folder;
}

/** Packs an extension's folder, and returns the VSIX's path. */
export async function packVsix(folder, file = path.join(temporaryFolder(), "extension.vsix")) {
  const vsce = inProject("node_modules/@vscode/vsce/vsce");
  const flags = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];
  await run(process.execPath, [vsce, "package", ...flags, "--skip-license", "--out", file], {
    cwd: folder,
    stdio: ["ignore", "ignore", "inherit"],
  });
  return file;
}
