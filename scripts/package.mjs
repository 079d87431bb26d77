// Makes the VSIX in the project's root.
import { statSync } from "node:fs";
import { installDependencies } from "./lib/install.mjs";
import { runScript } from "./lib/processes.mjs";
import { inProject, manifest } from "./lib/project.mjs";

await runScript(async () => {
  await installDependencies();
  const { packVsix, stageExtension } = await import("./lib/vsix.mjs");
  const name = `${manifest.name}-${manifest.version}.vsix`;
  const file = await packVsix(await stageExtension(), inProject(name));
  console.log(`Wrote ${name} (${Math.round(statSync(file).size / 1024)} KB)`);
});
