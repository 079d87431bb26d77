// Uses only Node's own modules, because it runs on a fresh clone.
import { execSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { atExit, run } from "./processes.mjs";
import { inProject, manifest, ROOT } from "./project.mjs";

const QUIET = ["--no-audit", "--no-fund", "--loglevel=error"];

/** Runs `npm ci` unless each dependency is already there in its locked version. */
export function installDependencies() {
  const readJson = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {});
  const { packages } = readJson(inProject("package-lock.json"));
  const current = (folder) =>
    readJson(inProject(folder, "package.json")).version === packages[folder].version;
  if (Object.keys(manifest.devDependencies).every((name) => current(`node_modules/${name}`))) return;
  console.log("Installing the project's dependencies…");
  // `npm install --global GIT-URL` runs `prepare` with no dependencies installed, and passes its flag on.
  execSync(`npm ci --include=dev --global=false ${QUIET.join(" ")}`, { cwd: ROOT, stdio: "inherit" });
}

/**
 * `npm install --global GIT-URL` links the global package folder to npm's temporary clone, unpacks through the
 * link, and deletes the clone. With a real folder there, `pxm` survives.
 */
export function undoLinkToTemporaryClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  if (isGlobal !== "true" || !prefix || !path.basename(ROOT).startsWith("git-clone")) return;
  const link = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", manifest.name);
  if (!existsSync(link) || realpathSync(link) !== realpathSync(ROOT)) return;
  unlinkSync(link);
  mkdirSync(link);
}

/** Adds packages to a folder without running their install scripts, which download or compile. */
export function addPackages(folder, packages = [], flags = []) {
  if (!existsSync(path.join(folder, "package.json"))) writeFileSync(path.join(folder, "package.json"), "{}");
  const args = ["install", "--omit=dev", "--ignore-scripts", ...QUIET, ...flags, ...packages];
  return run("npm", args, { cwd: folder });
}

const caching = new Map();

/** The folder `.cache/NAME`, filled on first use. An interrupted install leaves nothing behind. */
export function cached(name, fill) {
  if (!caching.has(name)) caching.set(name, fillCache(name, fill));
  return caching.get(name);
}

async function fillCache(name, fill) {
  const folder = inProject(".cache", name);
  if (existsSync(folder)) return folder;
  console.log(`Installing ${name} into .cache (only this once)…`);
  mkdirSync(path.dirname(folder), { recursive: true });
  const partial = mkdtempSync(`${folder}-partial-`);
  atExit(() => rmSync(partial, { recursive: true, force: true }));
  await fill(partial);
  if (!existsSync(folder)) renameSync(partial, folder);
  return folder;
}
