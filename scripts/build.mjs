// Builds dist/, also as npm's `prepare` script. With --debug: source maps, and no minifying.
import { installDependencies, undoLinkToTemporaryClone } from "./lib/install.mjs";
import { runScript } from "./lib/processes.mjs";

await runScript(async () => {
  undoLinkToTemporaryClone();
  installDependencies();
  const { bundle } = await import("./lib/bundle.mjs");
  await bundle({ debug: process.argv.includes("--debug") });
});
