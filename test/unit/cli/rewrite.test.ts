import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pxm } from "./pxm";

describe("pxm renumber and pxm format", () => {
  let folder: string;
  const run = (...args: string[]) => pxm(args, { cwd: folder });
  const write = (name: string, bytes: string) => fs.writeFileSync(path.join(folder, name), bytes, "latin1");
  const read = (name: string) => fs.readFileSync(path.join(folder, name), "latin1");

  beforeEach(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), "pxm-rewrite-"))));
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  it("print the result and leave the file alone", () => {
    write("a.pxprg", "1 goto 2\n2 end\n");
    assert.equal(
      run("renumber", "a.pxprg", "--start", "100", "--step", "5").stdout,
      "100 goto 105\n105 end\n",
    );
    assert.equal(read("a.pxprg"), "1 goto 2\n2 end\n");
    assert.equal(
      pxm(["format", "-", "--case", "upper", "--tabs"], { input: "while a\nb=1\nwend" }).stdout,
      "WHILE a\n\tb=1\nWEND",
    );
  });

  it("replace the file with --write, and keep its bytes and its mode", () => {
    write("a.pxprg", '1 print "\xc9\xcd\x81"; goto 2\r\n2 end\r\n\x1a');
    fs.chmodSync(path.join(folder, "a.pxprg"), 0o750);
    const mode = () => fs.statSync(path.join(folder, "a.pxprg")).mode;
    const before = mode();
    const { status, stdout } = run("renumber", "a.pxprg", "--labels", "--write");
    assert.deepEqual([status, stdout, mode(), fs.readdirSync(folder)], [0, "", before, ["a.pxprg"]]);
    assert.equal(read("a.pxprg"), 'print "\xc9\xcd\x81"; goto L2\r\nL2: end\r\n\x1a');
  });

  it("name a call by number first, and then write only if forced", () => {
    write("a.pxprg", "1 exit\n");
    write("menu.pxprg", 'call "a;#1"\n');
    const { status, stderr } = run("renumber", "a.pxprg", "--write");
    assert.match(stderr, /^menu\.pxprg:1:6: warning: This enters the program at a line number/);
    assert.deepEqual([status, read("a.pxprg")], [1, "1 exit\n"]);
    assert.deepEqual(
      [run("renumber", "a.pxprg", "--write", "--force").status, read("a.pxprg")],
      [0, "10 exit\n"],
    );
  });

  it("refuse a wrong call", () => {
    write("a.pxprg", "1 exit\n");
    assert.equal(run("renumber", "a.pxprg", "--step", "0").status, 2);
    assert.match(run("format", "-", "--write").stderr, /needs a file/);
  });
});
