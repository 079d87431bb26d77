import spawn from "cross-spawn";
import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { globSync } from "tinyglobby";
import { temporaryFolder } from "../../scripts/lib/processes.mjs";
import { manifest, ROOT } from "../../scripts/lib/project.mjs";
import { env, output, repository } from "./repository";

const LOAD = `print 'FL',"2",chr(2),$01$,$88$,\n`;

const QUICK = ["--prefer-offline", "--no-audit", "--no-fund"];

const gitUrl = (): string => `git+${pathToFileURL(repository())}`;

function tarball(): string {
  const folder = temporaryFolder();
  output(ROOT, "npm", "pack", `--pack-destination=${folder}`);
  return path.join(folder, readdirSync(folder)[0]!);
}

const GLOBAL = {
  how: "globally",
  flags: ["--global"],
  ...(process.platform === "win32"
    ? { bin: ".", modules: "node_modules" }
    : { bin: "bin", modules: "lib/node_modules" }),
};
const LOCAL = { how: "in a project", flags: [], bin: "node_modules/.bin", modules: "node_modules" };
const INSTALLS = [
  { ...LOCAL, origin: "npm pack", source: tarball },
  { ...GLOBAL, origin: "a git URL", source: gitUrl },
];

for (const { how, flags, bin, modules, origin, source } of INSTALLS) {
  describe(`pxm installed ${how} from ${origin}`, () => {
    const folder = temporaryFolder();
    const pxm = path.join(folder, bin, "pxm");

    before(() => {
      writeFileSync(path.join(folder, "load.pxprg"), LOAD);
      output(folder, "npm", "install", ...flags, `--prefix=${folder}`, ...QUICK, source());
    });

    it("brings only its own bundle", () => {
      const installed = path.join(folder, modules, manifest.name);
      const packages = readdirSync(path.join(folder, modules)).filter((name) => !name.startsWith("."));
      assert.deepEqual(packages, [manifest.name]);
      assert.deepEqual(globSync("**", { cwd: installed, dot: true }).sort(), [
        ...["LICENSE", "README.md", "THIRD-PARTY-NOTICES.txt"],
        ...["dist/lib/pdf-lib.js", "dist/lib/re2js.js", "dist/pxm.js", "package.json"],
      ]);
    });

    it("decodes a load", () => {
      const { sequences } = JSON.parse(output(folder, pxm, "decode", "load.pxprg", "--json"));
      assert.deepEqual(sequences[0].keys, [{ code: 2, name: "F3", data: "88" }]);
    });

    it("finds the libraries that it loads on demand", () => {
      writeFileSync(
        path.join(folder, "report.pxprg"),
        'open (1)"LP"\nprint (1)"total"\nprint str(msk("ab12","[0-9]"))\n',
      );
      const { screen } = JSON.parse(
        output(folder, pxm, "run", "report.pxprg", "--json", "--pdf", "report.pdf"),
      );
      assert.deepEqual(screen, ["3"]);
      assert.match(readFileSync(path.join(folder, "report.pdf"), "latin1"), /^%PDF-/);
    });

    it("colours a terminal's output, unless NO_COLOR is set", () => {
      writeFileSync(path.join(folder, "short.pxprg"), `print 'FL',"2",$00$,$05$,"HELP"\n`);
      writeFileSync(path.join(folder, "terminal.cjs"), "process.stdout.isTTY = true;");
      const check = (NO_COLOR: string): string =>
        spawn.sync(pxm, ["check", "short.pxprg"], {
          cwd: folder,
          encoding: "utf8",
          env: { ...env, NO_COLOR, TERM: "xterm", NODE_OPTIONS: "--require=./terminal.cjs" },
        }).stdout;
      assert.match(check(""), /\x1b\[/);
      assert.match(check("1"), /^short\.pxprg:1:\d+: error: [^\x1b]*$/);
    });

    it("stops quietly when its reader closes the pipe", async () => {
      writeFileSync(path.join(folder, "many.pxprg"), LOAD.repeat(5000));
      const child = spawn(pxm, ["decode", "many.pxprg"], { cwd: folder, env });
      const errors = child.stderr.toArray();
      child.stdout.once("data", () => child.stdout.destroy());
      assert.deepEqual(await once(child, "close"), [0, null]);
      assert.deepEqual(await errors, []);
    });
  });
}
