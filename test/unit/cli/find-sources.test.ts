import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { calledProgramFinder } from "../../../src/cli/called-programs";
import { pxm } from "./pxm";

const FAULTY = `0010 PRINT 'FL',"2",$00$,$02$,"HELP",\n`;

describe("finding programs on the command line", () => {
  let folder: string;
  const at = (name: string) => path.join(folder, name);
  const check = (...args: string[]) => pxm(["check", "--json", ...args], { cwd: folder });
  const found = (...args: string[]) =>
    JSON.parse(check(...args).stdout).problems.map(({ file }: { file: string }) =>
      file.replaceAll("\\", "/"),
    );

  before(() => {
    folder = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "pxm-find-")));
    const files = {
      "a.pxprg": FAULTY,
      "b.pxprg": FAULTY,
      "app (x86)/AR.100": FAULTY,
      "app (x86)/MENU": "[Pvxprg]\0\x01",
      "app (x86)/MENU.txt": FAULTY,
      "app (x86)/access": "200 status=ok path=/\n",
      "app (x86)/lib/c.pvc": FAULTY,
      "built/MENU": "[Pvxprg]\0\x01",
    };
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), text);
    }
  });
  after(() => fs.rmSync(folder, { recursive: true }));

  it("judges a folder's files by their heads", () => {
    assert.deepEqual(found("app (x86)"), ["app (x86)/AR.100", "app (x86)/MENU.txt", "app (x86)/lib/c.pvc"]);
  });

  it("fails where it finds no source, and says that the programs are compiled", () => {
    const { status, stderr } = check("built");
    assert.match(stderr, /1 compiled program.*SAVE EDIT.*\n.*found no program's source in built/);
    assert.equal(status, 2);
  });

  it("expands wildcards", () => {
    assert.deepEqual(found("?.pxprg", "a.pxprg"), ["a.pxprg", "b.pxprg"]);
    assert.deepEqual(found(path.join("app (x86)", "*.100")), ["app (x86)/AR.100"]);
    assert.deepEqual(found("**/*.pvc"), ["app (x86)/lib/c.pvc"]);
    assert.deepEqual(found("app*/l*"), ["app (x86)/lib/c.pvc"]);
    assert.deepEqual(found(at("b.*")), [at("b.pxprg").replaceAll("\\", "/")]);
  });

  it("fails on a wildcard that matches nothing", () => {
    const { status, stderr } = check("*.pvx", "a.pxprg");
    assert.match(stderr, /no file matches \*\.pvx/);
    assert.equal(status, 2);
  });

  it("finds called programs for the analysis, inside the first program's folder only", async () => {
    const [main, library] = [at("app (x86)/AR.100"), at("app (x86)/lib/c.pvc")];
    const find = calledProgramFinder(path.dirname(main), undefined);
    assert.equal((await find("lib/c", main))?.id, library);
    assert.equal((await find("menu", library))?.program.text, FAULTY);
    assert.equal(await find(library, main), await find("lib/c", main));
    assert.equal(await find("../a", main), undefined);
  });
});
