import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { temporaryFolder } from "../../../scripts/lib/processes.mjs";
import { readSourceAt } from "../../../src/cli/called-programs";
import { runScripted } from "../../../src/cli/scripted-run";
import { pageOf } from "../../../src/files/browse";
import { Desk } from "./desk";

describe("the host's text files", () => {
  const FIRST_LINE = 'open (1)"a.txt"; print rcd(1)';

  it("are read anew at each OPEN, until a program writes to one", async () => {
    const desk = new Desk({ "a.txt": "old\r\n" });
    assert.equal(await desk.run(FIRST_LINE), "old");
    desk.texts["a.txt"] = "new\n";
    assert.equal(await desk.run(FIRST_LINE), "new");
    await desk.run('open purge (1)"a.txt"; print (1)"mine"');
    assert.deepEqual([await desk.run(FIRST_LINE), desk.texts["a.txt"]], ["mine", "new\n"]);
  });

  it("stay erased or renamed until the store is cleared", async () => {
    const desk = new Desk({ "a.txt": "a\n", "b.txt": "b\n" });
    assert.equal(
      await desk.run('erase "a.txt"; rename "b.txt","c"; print rcd("c"); open (1)"b.txt"'),
      "b|#12",
    );
    assert.equal(await desk.run(FIRST_LINE), "#12");
    desk.machine.reset();
    desk.store.clear();
    assert.deepEqual([desk.store.memoryUsed, await desk.run(FIRST_LINE)], [0, "a"]);
  });

  it("cannot be created again", async () => {
    assert.equal(await new Desk({ "a.txt": "" }).run('serial "a.txt"'), "#12");
  });

  it("do not include a real data file, which a program may create in memory", async () => {
    const desk = new Desk({ CUST: "[Pvxkey]\0\x01" });
    assert.equal(await desk.run('open (1)"CUST"'), "#17");
    assert.match(desk.stop!.message, /"CUST" is a real PxPlus data file.*start-up program/);
    await desk.run('open (1,err=*end)"CUST"');
    assert.match(desk.warnings.at(-1)!.message, /real PxPlus data file/);
    assert.equal(await desk.run('direct "CUST",4; print fin("CUST","KSZ")'), "4");
  });

  describe("on disk", () => {
    let folder: string;
    beforeEach(() => {
      folder = path.join(temporaryFolder(), "app");
      mkdirSync(folder);
      writeFileSync(path.join(folder, "a.txt"), "inside\n");
      writeFileSync(path.join(folder, "../outside.txt"), "outside\n");
    });

    async function run(program: string) {
      writeFileSync(path.join(folder, "p.pxprg"), program);
      return (await runScripted(await readSourceAt(path.join(folder, "p.pxprg")))).result;
    }

    it("are never changed", async () => {
      const { screen } = await run(
        'open lock (1)"A.TXT"; print rcd(1); write (1)"x"; close (1); erase "a.txt"; serial "b"',
      );
      assert.deepEqual(
        [screen, readdirSync(folder), readFileSync(path.join(folder, "a.txt"), "utf8")],
        [["inside"], ["a.txt", "p.pxprg"], "inside\n"],
      );
    });

    it("are read only from the program's folder", async () => {
      for (const name of ["../outside.txt", path.join(folder, "../outside.txt")])
        assert.equal((await run(`open (1)"${name}"`)).error?.number, 12);
    });

    it("are not read through a link that leads out of it", async function () {
      if (process.platform === "win32") this.skip();
      symlinkSync(path.join(folder, "../outside.txt"), path.join(folder, "link"));
      assert.match((await run('open (1)"link"')).error!.message, /link that may lead out/);
    });
  });
});

describe("a file that OPEN does not find", () => {
  async function warningsOf(program: string) {
    const desk = new Desk();
    await desk.run(program);
    return desk.warnings.map(({ message, origin }) => `${origin?.line}: ${message}`);
  }

  it("is one warning for each name, which says how to supply it", async () => {
    const warnings = await warningsOf('for 3\nopen (1,err=*next)"A"\nnext\nselect * from "B",err=*end');
    assert.equal(warnings.length, 2);
    assert.match(warnings[0]!, /^2: OPEN found no file "A".*start-up program \(--startup FILE\).*text file/);
    assert.match(warnings[1]!, /^4: .*"B"/);
  });

  it("is none if the program goes on to create it, even for a while", async () => {
    assert.deepEqual(
      await warningsOf('open (1,err=*next)"A"\ndirect "a",1; erase "A"; open (1,err=*end)"A"'),
      [],
    );
  });

  it("is none for ERASE", async () => assert.deepEqual(await warningsOf('erase "A",err=*next'), []));
});

describe("the memory of data files", () => {
  const FILLERS = {
    keyed: 'keyed "F",9,[1:1:9]; open (1)"F"\nl: write (1,key=str(++n),err=*next)n\ngoto l',
    indexed: 'indexed "F",0,9; open (1)"F"\nl: write (1,err=*next)++n\ngoto l',
    serial: 'open create lock (1)"F"\nl: print (1,err=*next)dim(999)\ngoto l',
    memory: 'open (1)"*memory*"\nl: write (1,err=*next)++n\ngoto l',
    "empty files": "l: sort str(++n),1,err=*next\ngoto l",
  };
  for (const [kind, program] of Object.entries(FILLERS)) {
    it(`is limited, past any ERR=, and given back: ${kind}`, async () => {
      const desk = new Desk({}, 100_000);
      assert.equal(await desk.run(program), "#limit");
      assert.match(desk.stop!.message, /The memory of all data files is limited/);
      assert.ok(desk.store.memoryUsed > 90_000 && desk.store.memoryUsed <= 100_000);
      desk.machine.reset();
      desk.store.clear();
      assert.equal(desk.store.memoryUsed, 0);
    });
  }

  it("refuses a far index before it takes any, and leaves the file as it was", async () => {
    const desk = new Desk();
    assert.equal(await desk.run('indexed "F",0,9; open (1)"F"; write (1,ind=2000000000)"a"'), "#limit");
    assert.equal(await desk.run('open create (2,isz=1)"G"; write record (2,ind=2000000000)"a"'), "#limit");
    assert.equal(await desk.direct('print fin(1,"NUMREC"),fin(2,"FILELENGTH")'), "00");
  });
});

describe("a page of a file", () => {
  it("lists keys and fields in any key's order, and moves no channel", async () => {
    const desk = new Desk();
    await desk.direct(
      'keyed "F",[1:1:1],[2:1:1:"D"]; open (1)"F"; for i=1 to 5; write (1)i,i; next; read (1,key="1")',
    );
    const keysAt = (start: number, keyNumber: number) =>
      pageOf(desk.store.get("F")!, { start, size: 2, keyNumber }).rows.map(({ key }) => key);
    assert.deepEqual(
      [keysAt(1, 0), keysAt(0, 1), keysAt(9, 0)],
      [
        ["2", "3"],
        ["5", "4"],
        ["4", "5"],
      ],
    );
    assert.equal(await desk.direct("print key(1)"), "2");
  });

  it("cuts a long line", async () => {
    const desk = new Desk({ T: `a\x8ab\x8a\r\n${"x".repeat(5000)}` });
    await desk.run('open (1)"T"');
    const { total, rows } = pageOf(desk.store.get("T")!, { start: 0, size: 9, keyNumber: 0 });
    assert.deepEqual(
      [total, rows[0], rows[1]!.isCut],
      [2, { key: 0, fields: ["a", "b"], isCut: false }, true],
    );
  });
});
