import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { eventually } from "../../harness/until";
import { Xterm, XTERM_KEYS } from "../devices/display/xterm";

const PXM = path.resolve(__dirname, "../../../dist/pxm.js");

describe("pxm run, live", function () {
  this.timeout(30_000);

  describe("on a pipe", () => {
    const run = (input) =>
      spawnSync(process.execPath, [PXM, "run"], { input, encoding: "utf8", timeout: 20_000 });

    it("runs each line, the last without its line end, and writes plain text", () => {
      const { status, stdout } = run("input a$\nhi\nprint 'BR',a$");
      assert.deepEqual({ status, stdout }, { status: 0, stdout: "->input a$\nhi\n->print 'BR',a$\nhi\n" });
    });

    it("ends when a statement waits for input that cannot come", () => {
      assert.equal(run('input "Name:",a$\n').stdout, '->input "Name:",a$\nName:\n');
    });

    it("exits with 1 after an error", () => assert.equal(run("print 1/0\nprint 2\n").status, 1));
  });

  // Node has no pseudoterminals, so util-linux's `script` supplies one.
  const hasScript = /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? "");

  (hasScript ? describe : describe.skip)("on a terminal (needs util-linux's script)", () => {
    let folder, child;
    beforeEach(() => void (folder = mkdtempSync(path.join(tmpdir(), "pxm-live-"))));
    afterEach(() => {
      child.kill();
      rmSync(folder, { recursive: true });
    });

    function start(program?) {
      if (program) writeFileSync(path.join(folder, "a.pxprg"), program);
      const env = { ...process.env, TERM: "xterm", SHELL: "/bin/sh", NODE: process.execPath, PXM };
      const command = `"$NODE" "$PXM" run ${program ? "a.pxprg" : ""}`;
      child = spawn("script", ["-qefc", command, "/dev/null"], { cwd: folder, env });
      const xterm = new Xterm(80, 25);
      child.stdout.setEncoding("utf8").on("data", xterm.write);
      return {
        status: once(child, "close").then(([status]) => status),
        type: (keys) => child.stdin.write(keys),
        shows: (expected) => eventually(async () => assert.match((await xterm.lines()).join("\n"), expected)),
      };
    }

    it("opens the console, takes real keys, and leaves on Ctrl+D", async () => {
      const { type, shows, status } = start();
      await shows(/->$/);
      type(`print 'FL',"2",chr(2),$01$,$88$,\r${XTERM_KEYS.F3}print 1/0\r`);
      await shows(/F3 sends \$88\$ \(loaded\)[^]*Error #40[^]*->$/);
      type("\x04");
      assert.equal(await status, 0);
    });

    it("ends with the program that it was given", async () => {
      const { type, shows, status } = start('input "Key:",a$; print ctl');
      await shows(/Key:$/);
      type(XTERM_KEYS.F7);
      assert.equal(await status, 0);
      await shows(/Key:\n 7$/);
    });

    it("keeps the prompt after an error, and then exits with 1", async () => {
      const { type, shows, status } = start("x=3; print x/0");
      await shows(/at a\.pxprg:1:\d+[^]*->$/);
      type("print x\rbye\r");
      assert.equal(await status, 1);
      await shows(/^ 3$/m);
    });
  });
});
