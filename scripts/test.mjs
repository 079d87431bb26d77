// Installs what is missing, then hands over to test/harness/main.ts.
import { createRequire } from "node:module";
import { installDependencies } from "./lib/install.mjs";
import { runScript } from "./lib/processes.mjs";

await runScript(async () => {
  installDependencies();
  const load = createRequire(import.meta.url);
  load("tsx/cjs");
  load("../test/harness/main.ts");
});
