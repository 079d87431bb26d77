import assert from "node:assert/strict";
import { commandOf } from "../../../../src/runtime/console/command";
import { source, TestConsole } from "./console";

const CONTINUES = "Variables can be printed and changed now. RUN continues.";

describe("programs in the console", () => {
  let ui: TestConsole;
  beforeEach(() => {
    const programs = { menu: 'print "menu"\nfin: print "end"', broken: "a=1\nb=a/0" };
    ui = new TestConsole({ programs });
  });

  async function run(...lines) {
    ui.session.runProgram(source("a.pxprg", ...lines));
    await ui.pass(20);
  }

  describe("LIST, DELETE, LOAD and numbered lines", () => {
    const LINES = ["10 a=1", "20 mid: a=a+1", "30 a=a*10", "40 print a"];

    it("sorts, replaces and deletes lines, and runs them", async () => {
      await ui.enter(LINES[3], "20 a=9", LINES[0], "25 stop", LINES[2], LINES[1], "25", "list", "run");
      await ui.endsWith(...LINES, "->run", " 20", "->");
    });

    for (const [range, kept] of [
      ["20", [1]],
      ["15,30", [1, 2]],
      ["30,", [2, 3]],
      [",mid", [0, 1]],
      ["MID,99 ! to the end", [1, 2, 3]],
    ] as const) {
      it(`lists and deletes ${range}`, async () => {
        const inRange = (_, index) => kept.includes(index);
        await ui.enter(...LINES, `list ${range}`);
        await ui.endsWith(`->list ${range}`, ...LINES.filter(inRange), "->");
        await ui.enter(`delete ${range}`, "/");
        await ui.endsWith("->/", ...LINES.filter((line, index) => !inRange(line, index)), "->");
      });
    }

    it("deletes nothing for a reversed range or a missing label", async () => {
      await ui.enter(...LINES, "delete 30,10", "delete nowhere", "list");
      assert.match(await ui.text(), /no such lines\.\n.*\nError #21: .*no label nowhere/);
      await ui.endsWith(...LINES, "->");
    });

    it("joins a listing's continuation to its line", async () => {
      await ui.enter('0010 print "a",', '0010:"b"', "run");
      await ui.endsWith("ab", "->");
    });

    it("reports a mistake in a line as it is entered, and keeps the line", async () => {
      await ui.enter("10 print $123$", "list", "100000 end");
      assert.match(
        await ui.text(),
        /^Error #20: .*\n {2}at column \d+\n[^]*list\n10 print \$123\$\n.*\nError #21/m,
      );
    });

    it("loads a program before it takes the next line", async () => {
      await ui.type('load "menu"\rlist fin\rdelete\rload\rrun\r');
      assert.match(await ui.text(), /Loaded menu: 2 lines\.\n->list fin\nfin: print "end"\n/);
      await ui.endsWith("->run", "menu", "end", "->");
    });

    it("keeps the program when LOAD finds nothing", async () => {
      await ui.enter("load", "10 end", 'load "none"', "list");
      assert.match(await ui.text(), /Error #10: [^]*Error #12: .*There is no "none"\n->list\n10 end/);
    });

    it("has help", async () => {
      await ui.enter("help");
      assert.match(await ui.text(), /^LIST [^]*^RUN /m);
    });

    it("leaves statements that only look like its commands to the machine", () => {
      for (const line of [
        "list=5",
        'load$="x"',
        "help=1",
        "delete object x",
        "list_box 1",
        "listed",
        "bye+=1",
      ]) {
        assert.equal(commandOf(line).kind, "statements", line);
      }
    });
  });

  describe("stopping and continuing", () => {
    it("names an error's place, and retries after a variable is put right", async () => {
      await run("d=0", 'print "a"', "  print 6/d");
      assert.match(await ui.text(), /\na\nError #40: .*\n {2}at a\.pxprg:3:\d+\n {2}print 6\/d\n +\^\n/);
      await ui.endsWith(CONTINUES, "->");
      await ui.enter("d=2", "run");
      await ui.endsWith("->run", " 3", "->");
    });

    it("names the place in a called program", async () => {
      await run('call "broken"');
      assert.match(await ui.text(), /at broken:2:\d+\n {2}b=a\/0/);
    });

    it("goes on after ESCAPE, also when a statement at the prompt failed meanwhile", async () => {
      await run('print "one"; escape; print "two"');
      await ui.enter("print 1/0");
      assert.equal((await ui.text()).split(CONTINUES).length, 2);
      await ui.enter("run");
      await ui.endsWith("->run", "two", "->");
    });

    it("brings a suspended program's screen back", async () => {
      await run(`print 'CS',@(5,1),"Title",@(0,3),`, "escape", 'print "after",; input *');
      await ui.enter("print 'CS',1", 'call "*none"', "x=1; run");
      assert.deepEqual((await ui.xterm.visible()).slice(0, 5), ["", "     Title", "", "after", ""]);
    });

    it("starts again once the program has been changed", async () => {
      await ui.enter('10 print "first"', "20 escape", "run", '30 print "new"');
      assert.match(await ui.text(), /RUN will start it from its first line/);
      await ui.enter("run");
      assert.match(await ui.text(), /->run\nfirst\n.*\n {2}at line 20, column 4\n(?![^]*->run)/);
    });

    it("gives way during an endless loop, and stops it on Ctrl+C", async () => {
      await run("10 n=n+1; goto 10");
      assert.equal(ui.timers.size, 1);
      await ui.type("junk<Ctrl+C>");
      await ui.endsWith(CONTINUES, "->");
      await ui.enter("print sgn(n)");
      await ui.endsWith(" 1", "->");
    });

    it("paces endless printing", async () => {
      ui.session.runProgram(source("a", '10 print dim(70,"x"); goto 10'));
      ui.xterm.output = "";
      await ui.pass(0, 1);
      await ui.pass([...ui.timers][0].time - ui.now, 1);
      assert.ok(ui.xterm.output.length > 0);
      assert.ok([...ui.timers][0].time - ui.now >= ui.xterm.output.length / 1000);
    });

    it("suspends a running program for a tried load, even one that traps Ctrl+C", async () => {
      await run("10 setesc 20", "20 read record (0,siz=1)k$", "30 print hta(k$)");
      ui.session.tryStatements(`print 'FL',"2",$02$,$01$,$88$,`);
      await ui.type("run\r<F3>");
      await ui.endsWith("->run", "88", "->");
    });
  });

  describe("input", () => {
    it("starts a run with an empty buffer and no variables, but with the keys as they were", async () => {
      await ui.enter(`x=5; print 'FL',"2",$00$,$01$,"k",'FL',"5",`);
      await run("input a$", "print a$,x");
      await ui.type("<F1><Enter>");
      await ui.endsWith("k", "k 0", "->");
    });

    it("hands what a program did not read to the prompt", async () => {
      await ui.enter("wait 1");
      await ui.type("? 5\r<F2>pr");
      await ui.pass(1000);
      await ui.endsWith("->? 5", " 5", "F2 sends $000071$ (default)", "->pr");
    });

    it("gives keys in order to a program that only polls", async () => {
      await ui.enter("10 read record (0,siz=2,tim=0,err=10)k$", "20 print hta(k$)");
      await ui.type("run\ra");
      await ui.type("b");
      await ui.endsWith("->run", "6162", "->");
    });

    it("wakes for TIM= with no key", async () => {
      await run("10 input (0,tim=2,err=30)a$", "20 end", '30 print "late"');
      await ui.pass(1500);
      assert.doesNotMatch(await ui.text(), /late/);
      await ui.pass(1000);
      await ui.endsWith("late", "->");
    });

    it("types in the code page, and says when it lacks a character", async () => {
      ui.codePage = "cp437";
      await ui.enter("input a$; print hta(a$)", "é€");
      await ui.endsWith("é?", "823F", 'Warning: The code page cp437 has no "€", so "?" was typed', "->");
    });
  });

  it("tells its host once that the terminal is too small, and repaints when it grows", async () => {
    ui = new TestConsole({ rows: 8 });
    await run(`print 'CS',"top",@(0,20),"foot",`, "input @(0,1),a$");
    await ui.type("abc");
    assert.deepEqual(ui.tooSmall, [{ columns: 4, rows: 21 }]);
    await ui.xterm.settled();
    ui.xterm.terminal.resize(100, 30);
    ui.session.resize({ columns: 100, rows: 30 });
    await ui.endsWith("top", "abc", ...Array(18).fill(""), "foot");
  });

  it("resets everything, even in mid-run", async () => {
    await run(`x=1; print 'FL',"2",$02$,$01$,$88$,'FL',"5",'EL',"2",`, "20 goto 20");
    ui.session.reset();
    await ui.type("<F3>print x\rlist\r");
    await ui.endsWith(
      "F3 sends $000072$ (default)",
      "->print x",
      " 0",
      "->list",
      "There is no program.",
      "->",
    );
    assert.equal(ui.session.terminal.keyboard.buffer.length, 0);
  });

  it("leaves no timer and writes nothing once it is closed", async () => {
    await run('10 print "x"; goto 10');
    ui.session.input("\x1b");
    ui.session.close();
    ui.xterm.output = "";
    ui.session.resize({ columns: 50, rows: 10 });
    await ui.type("abc\x1b");
    assert.equal(ui.timers.size, 0);
    assert.equal(ui.xterm.output, "");
  });

  it("shares nothing with another console", async () => {
    const other = new TestConsole();
    await ui.enter(`x=1; %g=2; print 'FL',"2",$02$,$01$,$88$,`, "precision 6");
    await other.type("<F3>print x,%g,1/3\r");
    await other.endsWith("F3 sends $000072$ (default)", "->print x,%g,1/3", " 0 0 0.33", "->");
  });
});
