// A real VS Code (workbench and Node extension host) that needs only the npm registry.
import { execSync, spawn } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { addPackages, cached } from "./install.mjs";
import { nodeExecutable } from "./node.mjs";
import { atExit, run, temporaryFolder } from "./processes.mjs";

/** The oldest VS Code that `engines.vscode` allows. It runs on Node 20. */
const OLDEST = "4.100.3";
const NODE_FOR_NEWER = 24;

export const codeServerVersion = () => process.env.PXM_CODE_SERVER || OLDEST;

/** Newer servers open a window on an extension under test only with this switch, which the oldest does not know. */
export const extensionTestFlags = () =>
  codeServerVersion() === OLDEST ? [] : ["--vscode-option=enable-smoke-test-driver"];

export const newestCodeServer = () => execSync("npm view code-server version", { encoding: "utf8" }).trim();

/** Installs it if need be, and returns the command that starts it. */
export async function installCodeServer() {
  if (process.platform === "win32")
    throw new Error("code-server does not run on Windows. Install desktop VS Code, or use WSL.");
  const version = codeServerVersion();
  if (!/^\d+\.\d+\.\d+$/.test(version))
    throw new Error(`PXM_CODE_SERVER takes a version such as ${OLDEST}, not "${version}".`);
  const folder = await cached(`code-server-${version}`, async (folder) => {
    const server = path.join(folder, "node_modules/code-server");
    await addPackages(folder, [`code-server@${version}`]);
    // These releases carry their binaries, so that no compiler is needed.
    await addPackages(server, ["argon2@0.44.0"]);
    await addPackages(path.join(server, "lib/vscode"), [
      "@vscode/ripgrep@1.18.0",
      "node-pty@npm:@lydell/node-pty@1.1.0",
    ]);
    await addPackages(path.join(server, "lib/vscode/extensions"));
    shareServiceWorker(
      path.join(server, "lib/vscode/out/vs/workbench/contrib/webview/browser/pre/index.html"),
    );
  });
  const system = `${process.platform}-${process.arch}`;
  return {
    node: version === OLDEST ? process.execPath : await nodeExecutable(system, NODE_FOR_NEWER),
    entry: path.join(folder, "node_modules/code-server/out/node/entry.js"),
  };
}

/**
 * Each webview registers a service worker under a URL that holds its id. In code-server all webviews have one
 * origin, so of two that open together one replaces the other's worker, and a page stays blank. Only web workers
 * inside a webview need the id.
 */
function shareServiceWorker(hostPage) {
  const html = readFileSync(hostPage, "utf8").replace("&id=${ID}&remoteAuthority", "&remoteAuthority");
  const [, script] = /<script async type="module">([^]*?)<\/script>/.exec(html);
  const hash = createHash("sha256").update(script).digest("base64");
  writeFileSync(hostPage, html.replace(/'sha256-[^']+'/, `'sha256-${hash}'`));
}

/** How to call code-server with all its state in a new folder. The workbench has a shell, so it gets a password. */
async function newProfile(extensions) {
  const { node, entry } = await installCodeServer();
  const home = temporaryFolder();
  const password = randomBytes(12).toString("hex");
  const session = createHash("sha256").update(password).digest("hex");
  const config = path.join(home, "config.yaml");
  const settingsFile = path.join(home, "data/User/settings.json");
  mkdirSync(path.dirname(settingsFile), { recursive: true });
  writeFileSync(config, JSON.stringify({ auth: "password", "hashed-password": session }), { mode: 0o600 });
  const args = [
    entry,
    `--config=${config}`,
    `--user-data-dir=${path.join(home, "data")}`,
    `--extensions-dir=${extensions}`,
  ];
  return { node, args, env: serverEnvironment(home), password, session, settingsFile };
}

/** Installs a VSIX into a new extensions folder, which may be copied and added to. */
export async function installVsix(file) {
  const extensions = temporaryFolder();
  const { node, args, env } = await newProfile(extensions);
  await run(node, [...args, `--install-extension=${file}`], { env, stdio: "ignore" });
  // Without this list, a server takes whatever it finds in the folder.
  rmSync(path.join(extensions, "extensions.json"));
  return extensions;
}

/** Starts code-server on loopback, and stops it when this process ends. Port 0 takes a free one. */
export async function startCodeServer({ extensions = temporaryFolder(), port = 0, flags = [] }) {
  const { node, args, env, password, session, settingsFile } = await newProfile(extensions);
  args.push(`--bind-addr=127.0.0.1:${port}`, "--disable-telemetry", "--disable-update-check");
  args.push("--disable-getting-started-override", "--disable-proxy", ...flags);
  // Its own process group, so that the extension hosts can be stopped with it.
  const server = spawn(node, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  atExit(() => server.exitCode === null && !server.signalCode && process.kill(-server.pid, "SIGKILL"));
  const url = await listening(server);
  for (const handle of [server, server.stdout, server.stderr]) handle.unref();
  return {
    url,
    password,
    cookie: { name: "code-server-session", value: session, url },
    settingsFile,
    /** Keeps this process alive for as long as the server runs. */
    ended: () => {
      server.ref();
      return once(server, "exit");
    },
  };
}

/** Without the variables by which a surrounding VS Code or host would take over the port or the password. */
function serverEnvironment(home) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VSCODE_|CODE_SERVER_|PORT$|(HASHED_)?PASSWORD$|NODE_OPTIONS$)/.test(name),
  );
  return { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home };
}

function listening(server) {
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (chunk) => {
      log = (log + chunk).slice(-4000);
      const url = /HTTP server listening on (\S+)\//.exec(log)?.[1];
      if (url) resolve(url);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("close", () => reject(new Error(`code-server did not start:\n${log}`)));
  });
}
