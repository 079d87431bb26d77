import { strFromU8, unzipSync } from "fflate";
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { temporaryFolder } from "../../scripts/lib/processes.mjs";
import { manifest, ROOT } from "../../scripts/lib/project.mjs";
import { output } from "./repository";

/** Every path that the manifest names, wherever it stands. */
function manifestFiles(): string[] {
  const { main, browser, icon, contributes } = manifest;
  const paths = JSON.stringify([main, browser, icon, contributes]).matchAll(
    /"(?:\.\/)?((?:dist|media|syntaxes)\/[^"]+)"/g,
  );
  return [...paths].map((match) => match[1]!);
}

function pack(...flags: string[]) {
  const file = path.join(temporaryFolder(), "a name.vsix");
  output(ROOT, "npm", "run", "package", "--", "--out", file, ...flags);
  const entries = Object.entries(unzipSync(readFileSync(file)))
    .filter(([name]) => name.startsWith("extension/"))
    .map(([name, bytes]) => [name.slice("extension/".length), strFromU8(bytes)]);
  return { size: statSync(file).size, files: Object.fromEntries(entries) as Record<string, string> };
}

describe("the VSIX", () => {
  let vsix: ReturnType<typeof pack>;
  before(() => (vsix = pack()));

  it("holds what runs and what the extension opens, and nothing else", () => {
    const expected = [
      ...["package.json", "readme.md", "LICENSE.txt", "THIRD-PARTY-NOTICES.txt"],
      ...["dist/server.js", "dist/server-web.js"],
      ...["dist/lib/pdf-lib.js", "dist/lib/re2js.js", "dist/webview/codicon.ttf"],
      ...["decoder", "keys", "paper"].flatMap((page) => [
        `dist/webview/${page}.js`,
        `dist/webview/${page}.css`,
      ]),
      ...manifestFiles(),
      ...globSync(["docs/*.md", "examples/**"], { cwd: ROOT }),
    ];
    assert.deepEqual(Object.keys(vsix.files).sort(), [...new Set(expected)].sort());
  });

  it("is under 2 MB", () => assert.ok(vsix.size < 2_000_000, `${vsix.size} bytes`));
});

describe("the VSIX of a publisher", () => {
  it("names the repository, and its page's links and pictures lead there", () => {
    const address = "https://github.com/example/example";
    const { files } = pack("--repository", address);
    assert.equal(JSON.parse(files["package.json"]!).repository, address);
    const links = [...files["readme.md"]!.matchAll(/\]\(([^#)][^)]*)\)/g)].map((match) => match[1]!);
    assert.ok(links.includes(`${address}/blob/HEAD/docs/emulator.md`), links.join("\n"));
    assert.ok(links.includes(`${address}/raw/HEAD/media/screenshot.png`), links.join("\n"));
    assert.deepEqual(
      links.filter((link) => !link.startsWith("https://")),
      [],
    );
  });

  it("is refused an address that is none", () => {
    assert.throws(() => pack("--repository", "mine"), /takes the https:\/\/ address/);
  });
});
