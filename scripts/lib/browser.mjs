import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "playwright-core";
import { addPackages, cached } from "./install.mjs";
import { findProgram, run, temporaryFolder } from "./processes.mjs";
import { inProject } from "./project.mjs";

const PACKED_VERSION = "138.0.2";

const INSTALLED = [
  "chromium-headless-shell",
  "chromium",
  "google-chrome",
  "microsoft-edge",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

const fontConfig = (folder) => `<fontconfig>
  <dir>${folder}/fonts</dir>
  <cachedir>${folder}/font-cache</cachedir>
  <alias><family>monospace</family><prefer><family>DejaVu Sans Mono</family></prefer></alias>
  <alias><family>sans-serif</family><prefer><family>DejaVu Sans</family></prefer></alias>
  <alias><family>system-ui</family><prefer><family>DejaVu Sans</family></prefer></alias>
  <alias><family>sans</family><prefer><family>DejaVu Sans</family></prefer></alias>
</fontconfig>
`;

/** A headless Chromium that can reach nothing but this machine. */
export async function launchBrowser() {
  return chromium.launch({
    ...(await findBrowser()),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}

/** Installs one if need be, and returns the options that launch it. */
export async function findBrowser() {
  const installed = process.env.PXM_BROWSER || findProgram(INSTALLED);
  if (installed) return { executablePath: installed };
  if (process.platform === "linux" && process.arch === "x64") return packedBrowser();
  const executablePath = chromium.executablePath();
  if (!existsSync(executablePath))
    await run(process.execPath, [inProject("node_modules/playwright-core/cli.js"), "install", "chromium"]);
  return { executablePath };
}

/** The last resort on Linux: a third party's build from npm, which brings the libraries that would need root. */
async function packedBrowser() {
  const folder = await cached(`chromium-${PACKED_VERSION}`, async (folder) => {
    await addPackages(folder, [`@sparticuz/chromium@${PACKED_VERSION}`, "dejavu-fonts-ttf@2.37.3"]);
    const modules = path.join(folder, "node_modules");
    const unpack = (name) =>
      brotliDecompressSync(readFileSync(`${modules}/@sparticuz/chromium/bin/${name}.br`));
    writeFileSync(path.join(folder, "chromium"), unpack("chromium"), { mode: 0o755 });
    for (const archive of ["al2023.tar", "swiftshader.tar"])
      execFileSync("tar", ["-x", "--no-same-owner"], { cwd: folder, input: unpack(archive) });
    renameSync(`${modules}/dejavu-fonts-ttf/ttf`, path.join(folder, "fonts"));
    rmSync(modules, { recursive: true });
  });
  // Its paths must be absolute, and the checkout may have moved.
  const fonts = path.join(temporaryFolder(), "fonts.conf");
  writeFileSync(fonts, fontConfig(folder));
  return {
    executablePath: path.join(folder, "chromium"),
    env: {
      ...process.env,
      LD_LIBRARY_PATH: path.join(folder, "lib"),
      FONTCONFIG_FILE: fonts,
    },
  };
}
