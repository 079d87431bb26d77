// The extensions folders that the browser tests' servers start with.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { installVsix } from "../../scripts/lib/code-server.mjs";
import { temporaryFolder } from "../../scripts/lib/processes.mjs";
import { inProject } from "../../scripts/lib/project.mjs";
import { EXTENSION_ID, packVsix, stageExtension } from "../../scripts/lib/vsix.mjs";

let staged: Promise<string> | undefined;
let installed: Promise<string> | undefined;

/** The one build that all suites in VS Code use. */
export function stagedExtension(): Promise<string> {
  return (staged ??= stageExtension());
}

/** A folder with a fresh VSIX installed. `npm test` makes it once, and names it to each Mocha process. */
export async function installedExtensions(): Promise<string> {
  return process.env.PXM_EXTENSIONS ?? (installed ??= stagedExtension().then(packVsix).then(installVsix));
}

/** A copy of that folder for one server, with the driver added. */
export async function extensionsFor({ web, beside }: { web?: boolean; beside?: string }): Promise<string> {
  const folder = temporaryFolder();
  cpSync(await installedExtensions(), folder, { recursive: true });
  cpSync(inProject("test/harness/driver"), path.join(folder, "driver"), { recursive: true });
  if (beside)
    cpSync(inProject("test/fixtures/extensions", beside), path.join(folder, beside), { recursive: true });
  if (web) {
    // With no Node entry, the web worker is the only host that can run it.
    const ours = path.join(
      folder,
      readdirSync(folder).find((name) => name.startsWith(EXTENSION_ID))!,
    );
    const { main, ...manifest } = JSON.parse(readFileSync(path.join(ours, "package.json"), "utf8"));
    writeFileSync(path.join(ours, "package.json"), JSON.stringify(manifest));
    rmSync(path.join(ours, main));
  }
  return folder;
}
