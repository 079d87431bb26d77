// Builds dist/. With --debug: source maps, and no minifying.
import { installDependencies } from "./lib/install.mjs";
import { runScript } from "./lib/processes.mjs";

await runScript(async () => {
  await installDependencies();
  const { bundle } = await import("./lib/bundle.mjs");
  await bundle({ debug: process.argv.includes("--debug") });
});
