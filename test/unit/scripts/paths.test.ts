// `npm run test:windows` also runs these, from a folder whose name has a space.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { macExecutable, openDevelopmentHost } from "../../../scripts/lib/desktop.mjs";
import { run, temporaryFolder } from "../../../scripts/lib/processes.mjs";

describe("starting VS Code", () => {
  /** A `code` command that records its arguments. On Windows it is a batch file, like the real one. */
  function recordingLauncher() {
    const folder = path.join(temporaryFolder(), "Microsoft VS Code");
    const inFolder = (name: string) => path.join(folder, name);
    mkdirSync(folder);
    writeFileSync(
      inFolder("record.js"),
      "require('fs').writeFileSync(__dirname + '/args.json', JSON.stringify(process.argv.slice(2)))",
    );
    const record = `"${process.execPath}" "${inFolder("record.js")}"`;
    const [name, script] =
      process.platform === "win32"
        ? ["code.cmd", `@${record} %*\r\n`]
        : ["code", `#!/bin/sh\n${record} "$@"\n`];
    writeFileSync(inFolder(name), script, { mode: 0o755 });
    return {
      launcher: inFolder(name),
      received: () => JSON.parse(readFileSync(inFolder("args.json"), "utf8")),
    };
  }

  it("passes the checkout and the examples as one argument each", async () => {
    const { launcher, received } = recordingLauncher();
    const checkout = path.resolve(__dirname, "../../..");
    const examples = path.join(checkout, "my examples");
    await openDevelopmentHost(launcher, examples);
    assert.deepEqual(received(), ["--new-window", `--extensionDevelopmentPath=${checkout}`, examples]);
  });

  it("keeps a trailing backslash, and brackets", async () => {
    const { launcher, received } = recordingLauncher();
    const args = ["C:\\My Files\\", "C:\\Program Files (x86)"];
    await run(launcher, args);
    assert.deepEqual(received(), args);
  });
});

describe("the executable of VS Code for macOS", () => {
  function application(list: string) {
    const contents = path.join(temporaryFolder(), "Visual Studio Code.app", "Contents");
    mkdirSync(contents, { recursive: true });
    writeFileSync(path.join(contents, "Info.plist"), `<plist><dict>${list}</dict></plist>`);
    return (relative: string) => path.join(contents, relative);
  }

  for (const name of ["Electron", "Code", "Code - Insiders"]) {
    it(`is ${name} if the application says so`, () => {
      const inside = application(`<key>CFBundleExecutable</key>\n\t<string>${name}</string>`);
      for (const known of ["MacOS/Electron", "Resources/app/bin/code"])
        assert.equal(macExecutable(inside(known)), inside(`MacOS/${name}`));
    });
  }

  it("is asked for when the application names none", () => {
    assert.throws(() => macExecutable(application("")("MacOS/Electron")), /PXM_VSCODE/);
  });

  it("is not sought on other systems", () =>
    assert.equal(macExecutable("/usr/share/code/bin/code"), undefined));
});
