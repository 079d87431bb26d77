// Opens the extension on examples/: in desktop VS Code if there is one, otherwise (or with --browser) in code-server.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { installVsix, startCodeServer } from "./lib/code-server.mjs";
import { findDesktopLauncher, openDevelopmentHost } from "./lib/desktop.mjs";
import { installDependencies } from "./lib/install.mjs";
import { runScript } from "./lib/processes.mjs";
import { inProject } from "./lib/project.mjs";

const EXAMPLES = inProject("examples");

async function openOnDesktop(launcher) {
  const { bundle } = await import("./lib/bundle.mjs");
  await bundle();
  await openDevelopmentHost(launcher, EXAMPLES);
  console.log("Opened examples/ in VS Code.");
}

async function serve(port) {
  const { packVsix, stageExtension } = await import("./lib/vsix.mjs");
  const { url, password, settingsFile, ended } = await startCodeServer({
    extensions: await installVsix(await packVsix(await stageExtension())),
    port,
    flags: ["--disable-workspace-trust", EXAMPLES],
  });
  // The examples lie in the checkout: do not save edits unasked, nor offer to open its repository.
  const settings = { "files.autoSave": "off", "git.openRepositoryInParentFolders": "never" };
  writeFileSync(settingsFile, JSON.stringify(settings));
  console.log(`\nOpen      ${url}/\nPassword  ${password}\n\nCtrl+C stops the server.`);
  await ended();
  throw new Error("code-server has stopped.");
}

await runScript(async () => {
  const options = { browser: { type: "boolean" }, port: { type: "string", default: "0" } };
  const { browser, port } = parseArgs({ options }).values;
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65535)
    throw new Error(`--port takes 0 to 65535, not "${port}".`);
  installDependencies();
  const launcher = browser ? undefined : findDesktopLauncher();
  await (launcher ? openOnDesktop(launcher) : serve(Number(port)));
});
