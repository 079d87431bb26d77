import { listFiles, PackageManager } from "@vscode/vsce";
import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { inProject, manifest } from "../../scripts/lib/project.mjs";
import { packVsix, stageExtension } from "../../scripts/lib/vsix.mjs";

const inFolder = (folder: string, ending: string): string[] =>
  readdirSync(inProject(folder)).flatMap((name) => (name.endsWith(ending) ? [`${folder}/${name}`] : []));

/** Every path that the manifest names, wherever it stands. */
function manifestFiles(): string[] {
  const { main, browser, icon, contributes } = manifest;
  const paths = JSON.stringify([main, browser, icon, contributes]).matchAll(
    /"(?:\.\/)?((?:dist|media|syntaxes)\/[^"]+)"/g,
  );
  return [...paths].map((match) => match[1]!);
}

describe("the VSIX", () => {
  let folder: string;
  before(async () => (folder = await stageExtension()));

  it("holds what runs and what the extension opens, and nothing else", async () => {
    const expected = [
      ...["package.json", "README.md", "LICENSE", "THIRD-PARTY-NOTICES.txt", "media/icon.png"],
      ...["dist/lib/pdf-lib.js", "dist/lib/re2js.js", "dist/webview/codicon.ttf"],
      ...["decoder", "keys", "paper"].flatMap((page) => [
        `dist/webview/${page}.js`,
        `dist/webview/${page}.css`,
      ]),
      ...manifestFiles(),
      ...inFolder("docs", ".md"),
      ...inFolder("examples", ".pxprg"),
    ];
    const files = await listFiles({ cwd: folder, packageManager: PackageManager.None });
    assert.deepEqual(files.sort(), [...new Set(expected)].sort());
  });

  it("is under 2 MB", async () => {
    const { size } = statSync(await packVsix(folder));
    assert.ok(size < 2_000_000, `${size} bytes`);
  });
});
