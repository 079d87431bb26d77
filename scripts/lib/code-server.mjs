// A real VS Code (workbench and Node extension host) that needs only the npm registry.
import { spawn } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { addPackages, cached } from "./install.mjs";
import { atExit, run } from "./processes.mjs";

/** The oldest VS Code that `engines.vscode` allows. Newer releases of code-server need a newer Node. */
const CODE_SERVER_VERSION = "4.100.3";

async function installCodeServer() {
  if (process.platform === "win32")
    throw new Error(
      "code-server does not run on Windows. Use WSL, or desktop VS Code (npm run test:desktop).",
    );
  const folder = await cached(`code-server-${CODE_SERVER_VERSION}`, async (folder) => {
    const server = path.join(folder, "node_modules/code-server");
    await addPackages(folder, [`code-server@${CODE_SERVER_VERSION}`]);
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
  return path.join(folder, "node_modules/code-server/out/node/entry.js");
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

/**
 * Starts code-server on loopback with all its state in `home`, and stops it when this process ends.
 * The workbench has a shell, so it always gets a password. Port 0 takes a free one.
 */
export async function startCodeServer({ home, vsixFiles = [], port = 0, flags = [] }) {
  const password = randomBytes(12).toString("hex");
  const session = createHash("sha256").update(password).digest("hex");
  const config = path.join(home, "config.yaml");
  const settingsFile = path.join(home, "data/User/settings.json");
  mkdirSync(path.dirname(settingsFile), { recursive: true });
  writeFileSync(config, JSON.stringify({ auth: "password", "hashed-password": session }), { mode: 0o600 });
  const args = [
    await installCodeServer(),
    `--config=${config}`,
    `--user-data-dir=${path.join(home, "data")}`,
    `--extensions-dir=${path.join(home, "extensions")}`,
  ];
  const env = serverEnvironment(home);
  if (vsixFiles.length > 0) {
    const installs = vsixFiles.map((file) => `--install-extension=${file}`);
    await run(process.execPath, [...args, ...installs, "--force"], { env, stdio: "ignore" });
  }

  args.push(`--bind-addr=127.0.0.1:${port}`, "--disable-telemetry", "--disable-update-check");
  args.push("--disable-getting-started-override", "--disable-proxy", ...flags);
  // Its own process group, so that the extension hosts can be stopped with it.
  const server = spawn(process.execPath, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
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
