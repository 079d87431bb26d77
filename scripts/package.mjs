// Makes the VSIX. A publisher passes --repository, so that the links and pictures on the extension's page work.
import { statSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { installDependencies } from "./lib/install.mjs";
import { runScript } from "./lib/processes.mjs";
import { inProject, manifest } from "./lib/project.mjs";

const OPTIONS = {
  out: { type: "string", default: inProject(`${manifest.name}-${manifest.version}.vsix`) },
  repository: { type: "string" },
  // vsce's own, for a host that is neither GitHub nor GitLab.
  baseContentUrl: { type: "string" },
  baseImagesUrl: { type: "string" },
};

await runScript(async () => {
  const { out, repository = manifest.repository, ...bases } = parseArgs({ options: OPTIONS }).values;
  if (repository !== manifest.repository && !/^https:\/\/[^\s/]+\/\S+$/.test(repository))
    throw new Error(`--repository takes the https:// address of the repository, not "${repository}".`);
  if (!repository && Object.keys(bases).length > 0)
    throw new Error(`--${Object.keys(bases)[0]} needs --repository too.`);

  installDependencies();
  const { packVsix, stageExtension } = await import("./lib/vsix.mjs");
  const flags = repository ? Object.entries(bases).map(([name, url]) => `--${name}=${url}`) : undefined;
  const file = await packVsix(await stageExtension({ repository }), path.resolve(out), flags);
  console.log(`Wrote ${path.relative(".", file)} (${Math.round(statSync(file).size / 1024)} KB)`);
  if (!repository)
    console.log("To publish it, pass --repository: without one, its page's links lead nowhere.");
});
