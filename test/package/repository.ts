import spawn from "cross-spawn";
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import path from "node:path";
import { temporaryFolder } from "../../scripts/lib/processes.mjs";
import { inProject, ROOT } from "../../scripts/lib/project.mjs";

/** Without what `npm test` exports about this checkout. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle)|npm_config_local_prefix|GIT_)/.test(name),
  ),
);

/** What a command prints. It must succeed. */
export function output(cwd: string, command: string, ...args: string[]): string {
  const { status, error, stdout, stderr } = spawn.sync(command, args, { cwd, env, encoding: "utf8" });
  assert.equal(status, 0, `${command} ${args.join(" ")}: ${error ?? stderr}`);
  return stdout;
}

export function projectFiles(): string[] {
  const files = output(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  return files.split("\0").filter((file) => file && existsSync(inProject(file)));
}

let snapshot: string | undefined;

/** The folder of a new repository, whose one commit is the working tree as it is now. */
export function repository(): string {
  if (snapshot) return snapshot;
  const folder = temporaryFolder();
  for (const file of projectFiles()) cpSync(inProject(file), path.join(folder, file));
  output(folder, "git", "init");
  output(folder, "git", "add", ".");
  const settings = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"];
  output(folder, "git", ...settings.flatMap((each) => ["-c", each]), "commit", "--message=Snapshot");
  return (snapshot = folder);
}
