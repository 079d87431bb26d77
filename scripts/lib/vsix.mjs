import { cpSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { bundle } from "./bundle.mjs";
import { run, temporaryFolder } from "./processes.mjs";
import { inProject, manifest, ROOT } from "./project.mjs";

export const EXTENSION_ID = `${manifest.publisher}.${manifest.name}`;

/** Too large to copy; .vscodeignore decides about everything else. */
const NOT_STAGED = new Set(["node_modules", ".cache", ".git", "dist", "src", "test"]);

/** A fresh build of the extension in a folder of its own, which later edits and builds leave alone. */
export async function stageExtension({ repository = manifest.repository } = {}) {
  const folder = temporaryFolder();
  for (const name of readdirSync(ROOT))
    if (!NOT_STAGED.has(name)) cpSync(inProject(name), path.join(folder, name), { recursive: true });
  // Without its scripts, or vsce would run `vscode:prepublish` where there is no source.
  const staged = { ...manifest, repository, scripts: undefined };
  writeFileSync(path.join(folder, "package.json"), JSON.stringify(staged, null, 2));
  await bundle({ outdir: path.join(folder, "dist") });
  return folder;
}

/** With no repository, the README's links have no address to lead to. */
const UNPUBLISHED = ["--allow-missing-repository", "--no-rewrite-relative-links"];

/** Packs an extension's folder with these flags of vsce's, and returns the VSIX's path. */
export async function packVsix(
  folder,
  file = path.join(temporaryFolder(), "ours.vsix"),
  flags = UNPUBLISHED,
) {
  const vsce = inProject("node_modules/@vscode/vsce/vsce");
  await run(process.execPath, [vsce, "package", ...flags, "--out", file], {
    cwd: folder,
    stdio: ["ignore", "ignore", "inherit"],
  });
  return file;
}
