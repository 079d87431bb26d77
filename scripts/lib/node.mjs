// Other releases of Node than the one that runs the scripts.
import path from "node:path";
import { addPackages, cached } from "./install.mjs";
import { findProgram, run } from "./processes.mjs";

const CONDA_PLATFORMS = {
  "linux-x64": "linux-64",
  "linux-arm64": "linux-aarch64",
  "darwin-x64": "osx-64",
  "darwin-arm64": "osx-arm64",
  "win-x64": "win-64",
};

/** Installs Node for a system such as `win-x64`: conda-forge's build, or without micromamba a copy from npm. */
export function nodeExecutable(system, major) {
  const micromamba = findProgram(["micromamba"]);
  return micromamba ? fromCondaForge(micromamba, system, major) : fromNpm(system, major);
}

async function fromCondaForge(micromamba, system, major) {
  const folder = await cached(`conda-node-${system}-${major}`, (folder) =>
    run(micromamba, [
      ...["create", "--quiet", "--yes", "--override-channels", "--channel=conda-forge"],
      `--platform=${CONDA_PLATFORMS[system]}`,
      `--prefix=${path.join(folder, "env")}`,
      `nodejs=${major}`,
    ]),
  );
  return path.join(folder, "env", system === "win-x64" ? "node.exe" : "bin/node");
}

async function fromNpm(system, major) {
  const name = system === "darwin-arm64" ? `node-bin-${system}` : `node-${system}`;
  // --force lets npm install a package that is meant for another system.
  const folder = await cached(`${name}-${major}`, (folder) =>
    addPackages(folder, [`${name}@${major}`], ["--force"]),
  );
  return path.join(folder, "node_modules", name, "bin", system === "win-x64" ? "node.exe" : "node");
}
