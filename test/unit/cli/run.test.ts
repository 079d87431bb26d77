import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { PDFDocument } from "pdf-lib";
import { parseKeyScript } from "../../../src/devices/keyboard/key-script";
import { linkFolderOrSkip } from "../../harness/links";
import { pxm } from "./pxm";

describe("pxm run", function () {
  this.timeout(30_000);
  let top: string;
  let folder: string;

  before(() => {
    top = mkdtempSync(path.join(tmpdir(), "pxm-run-"));
    mkdirSync(path.join((folder = path.join(top, "app")), "lib"), { recursive: true });
  });
  after(() => rmSync(top, { recursive: true }));

  const write = (name: string, text: string | Buffer) => writeFileSync(path.join(folder, name), text);

  function run(text: string | Buffer, ...args: string[]) {
    write("main.pxprg", text);
    return pxm(["run", "main.pxprg", ...args], { cwd: folder });
  }

  const json = (text: string | Buffer, ...args: string[]) => JSON.parse(run(text, "--json", ...args).stdout);

  it("prints all the output, the loaded keys and the input buffer", () => {
    const { stdout, status } = run(
      `for i=1 to 30; print str(i); next; print 'FL',"2",$02$,$01$,$88$,`,
      "--keys",
      "<F3>",
    );
    const lines = Array.from({ length: 30 }, (_, index) => String(index + 1));
    const state = ["--- Loaded keys ---", "F3 sends $88$", "--- Input buffer ---", "$88$", ""];
    assert.deepEqual([stdout.split("\n"), status], [[...lines, ...state], 0]);
  });

  it("reports an error with its place on standard error, and exits 1", () => {
    const { stdout, stderr, status } = run('print "a"\nx=1/0');
    assert.deepEqual([stdout, status], ["a\n", 1]);
    assert.match(stderr, /^main\.pxprg:2:3: Error #40: .*\n {2}x=1\/0\n$/);
  });

  it("lets no escape sequence through", () => {
    const { stdout, stderr } = run(`print 'BO',$1B$+"]0;title"+$07$,'EO'\nopen (1)"\x1b]0;x"`);
    assert.match(stdout, /title/);
    assert.doesNotMatch(stdout + stderr, /[\x1b\x07]/);
  });

  it("reads standard input", () => {
    assert.equal(pxm(["run", "-"], { input: "print 6*7" }).stdout, " 42\n");
  });

  it("stops at the time limit", () => {
    const { status, error } = json("setesc off\nl: goto l", "--time-limit", "0.2");
    assert.deepEqual([status, error.line], ["limit", 2]);
    assert.match(error.message, /0\.2 seconds; --time-limit/);
  });

  it("follows --encoding and --code-page", () => {
    const source = Buffer.from('print "\xc4",hta("\xc4"),rcd(0)=$82$', "latin1");
    assert.deepEqual(json(source, "--encoding", "cp437", "--code-page", "cp437", "--keys", "é").screen, [
      "─C4 1",
    ]);
  });

  it("writes the paper of an extra printer as text and PDF", async () => {
    const program = `open (1)"Dock"; print (1)"one",'FF',"two"`;
    assert.match(json(program).error.message, /#12.*--printer/);
    assert.equal(run(program, "--printer", "dock", "--paper", "out.txt", "--pdf", "out.pdf").status, 0);
    assert.match(readFileSync(path.join(folder, "out.txt"), "utf8"), /^one\n?\ftwo/);
    assert.equal((await PDFDocument.load(readFileSync(path.join(folder, "out.pdf")))).getPageCount(), 2);
  });

  it("does not write the paper over the program", () => {
    assert.equal(run("print 1", "--paper", "./main.pxprg").status, 2);
    assert.equal(readFileSync(path.join(folder, "main.pxprg"), "utf8"), "print 1");
  });

  it("calls programs in the folder, each beside its caller, and names the one that fails", () => {
    write("lib/first.pxprg", 'call "second"');
    write("lib/second.pvx", 'print "second"\nx=1/0');
    const { screen, error } = json('call "LIB/FIRST"');
    assert.deepEqual([screen, error.file, error.line], [["second"], path.join("lib", "second.pvx"), 2]);
  });

  function refusesOutside(name: string) {
    writeFileSync(path.join(top, "outside.pxprg"), 'print "outside"');
    const { screen, error } = json(`call "${name}"`);
    assert.deepEqual([screen, error.number], [[], 12]);
    assert.match(error.message, /read only from the program's folder/);
  }

  it("reads no program outside the folder by path", () => {
    for (const name of ["../outside", path.join(top, "outside.pxprg")]) refusesOutside(name);
  });

  it("reads no program outside the folder by link", function () {
    linkFolderOrSkip(this, top, path.join(folder, "up"));
    refusesOutside("up/outside");
  });

  for (const args of [
    ["--keys", "<F257>"],
    ["--time-limit", "soon"],
    ["--code-page", "utf8"],
    ["--paper", "none/x"],
  ]) {
    it(`exits 2 for ${args.join(" ")}`, () => assert.equal(run("print 1", ...args).status, 2));
  }

  describe("--keys", () => {
    const names = (script: string) =>
      parseKeyScript(script, "windows1252").map((key) => (typeof key === "string" ? key : `[${key.name}]`));

    it("reads characters, names, bytes and line breaks", () => {
      assert.deepEqual(names("a€><lt><shift+f1><$1b00$>\n"), [
        "a",
        "\x80",
        ">",
        "<",
        "[F13]",
        "\x1b\0",
        "[Enter]",
      ]);
    });

    for (const [script, message] of [
      ["a<b", /has no ">"/],
      ["<Foo>", /no key <Foo>/],
      ["<$123$>", /pairs of hex digits/],
      ["日", /windows1252 has no "日"/],
    ] as const) {
      it(`explains ${script}`, () => assert.throws(() => names(script), message));
    }
  });
});
