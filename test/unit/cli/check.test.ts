import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import manifest from "../../../package.json";
import { linkFolderOrSkip } from "../../harness/links";
import { pxm } from "./pxm";

const FAULTY = `PRINT 'FL',"2",$00$,$02$,"HELP",\n`;
const DOUBTFUL = `PRINT 'FL',"2",$00$,$01$,$81$,\nCALL "*tool"\n`;

describe("pxm check", () => {
  let folder: string;
  const check = (...args: string[]) => pxm(["check", ...args], { cwd: folder });
  const codesOf = (input: string | Buffer, ...args: string[]) =>
    JSON.parse(pxm(["check", "-", "--json", ...args], { input }).stdout).problems.map(
      ({ code }: { code: string }) => code,
    );

  before(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), "pxm-check-"));
    const files = {
      "app/A.PVX": FAULTY,
      "app/deep/MENU": `0010 ${FAULTY}`,
      "app/LICENSE": "Permission is granted (\n",
      "app/notes.txt": FAULTY,
      "app/.hidden/a.pxprg": FAULTY,
      "app/node_modules/a.pxprg": FAULTY,
      "built/a.pvp": "[Pvxprg]\0\x01",
      "doubtful.pxprg": DOUBTFUL,
    };
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
  });
  after(() => fs.rmSync(folder, { recursive: true }));

  it("searches a folder for source, and exits with 1 on errors", () => {
    const { status, stdout } = check("app", "--json");
    const places = JSON.parse(stdout).problems.map(
      ({ file, line, column }: Record<string, string>) => `${file}:${line}:${column}`,
    );
    assert.deepEqual(places, [
      `${path.join("app", "A.PVX")}:1:21`,
      `${path.join("app", "deep", "MENU")}:1:26`,
    ]);
    assert.equal(status, 1);
  });

  it("does not go round a link to a folder above", function () {
    const before = check("app", "--json").stdout;
    linkFolderOrSkip(this, folder, path.join(folder, "app", "loop"));
    assert.equal(check("app", "--json").stdout, before);
  });

  it("prints lines that the problem matcher reads, then a count", () => {
    const [line, summary] = check("doubtful.pxprg").stdout.split("\n");
    const match = new RegExp(manifest.contributes.problemMatchers[0]!.pattern.regexp).exec(line!);
    assert.deepEqual(match && [...match.slice(1, 5), match[6]], [
      "doubtful.pxprg",
      "2",
      "6",
      "warning",
      "keys-not-reset",
    ]);
    assert.equal(summary, "1 warning in 1 file.");
  });

  it("fails on a warning only with --strict", () => {
    assert.deepEqual([check("doubtful.pxprg").status, check("doubtful.pxprg", "--strict").status], [0, 1]);
  });

  it("fails on a compiled program only when it is named", () => {
    const searched = check("built");
    assert.match(searched.stdout, /compiled.*\[unreadable-source\]/i);
    assert.deepEqual([searched.status, check("built/a.pvp").status], [0, 2]);
  });

  it("goes on past a file that it cannot read, and exits with 2", () => {
    const { status, stdout, stderr } = check("missing.pxprg", "doubtful.pxprg");
    assert.match(stderr, /missing\.pxprg: there is no such file/);
    assert.match(stdout, /keys-not-reset/);
    assert.equal(status, 2);
  });

  it("switches codes off, and refuses one that does not exist", () => {
    assert.deepEqual(codesOf(FAULTY + DOUBTFUL, "--disable", "syntax,length-mismatch"), ["keys-not-reset"]);
    const { status, stderr } = check("app", "--disable", "length");
    assert.match(stderr, /"length" is not a problem code/);
    assert.equal(status, 2);
  });

  it("takes printer names and an encoding", () => {
    const onLaser = `OPEN (1)"LASER"\nPRINT (1)'FL',"1",`;
    assert.deepEqual([codesOf(onLaser), codesOf(onLaser, "--printer", "laser")], [[], ["wrong-device"]]);
    const { stdout } = pxm(["check", "-", "--encoding", "cp437"], {
      input: Buffer.from(`PRINT 'FL',"2",$00$,$01$,"\x82",`, "latin1"),
    });
    assert.match(stdout, /"é" is \$82\$/);
  });
});
