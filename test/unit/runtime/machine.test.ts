import assert from "node:assert/strict";
import type { ProgramLookup } from "../../../src/runtime/host";
import { brief, Rig, sourceOf } from "./rig";

describe("the machine", () => {
  describe("in direct mode", () => {
    it("keeps variables between statements, and after a bad one", () => {
      const rig = new Rig();
      rig.direct("a=6");
      assert.equal(brief(rig.direct("print a/0")), "error 40 prompt:1");
      assert.equal(rig.machine.canResume, false);
      rig.direct("for i=1 to 2; print a*i,; next");
      assert.deepEqual(rig.screen, [" 6 12"]);
    });

    it("gives an error's number, cause, position and statement", () => {
      assert.deepEqual(new Rig('0100 a$="ab"\n0110 x=1; print a$(5)').run(), {
        kind: "stopped",
        reason: "error",
        number: 47,
        message: "Error #47: Substring out of range. The substring (5) is outside a string of length 2",
        place: {
          file: "main",
          line: 2,
          column: 17,
          lineNumber: 110,
          text: "print a$(5)",
          span: { start: 23, end: 34 },
        },
      });
    });

    it("retries the failed statement inside its loop and subroutine", () => {
      const rig = new Rig('for i=1 to 2; gosub s; next; end\ns: print "a",; print 6/d; return');
      assert.equal(brief(rig.run()), "error 40 main:2");
      assert.equal(brief(rig.direct("print 1/0")), "error 40 prompt:1");
      assert.equal(brief(rig.direct("d=3")), "ended");
      assert.equal(rig.machine.canResume, true);
      assert.equal(brief(rig.direct("run")), "ended");
      assert.deepEqual(rig.screen, ["a 2", "a 2"]);
      assert.equal(rig.machine.canResume, false);
    });

    it("sees the variables of the subprogram that stopped", () => {
      const rig = new Rig('a=1; call pgn+";s",r; print a,r; end\ns: enter x; a=2; escape; x=a; exit');
      assert.equal(brief(rig.run()), "escape main:2");
      rig.direct("a=a*10");
      assert.equal(brief(rig.direct("run")), "ended");
      assert.deepEqual(rig.screen, [" 1 20"]);
    });

    it("goes on inside a function, and then with the expression that called it", () => {
      const rig = new Rig("def fnf\nreturn 8/d\nend def\nprint n++,fnf,n");
      assert.equal(brief(rig.run()), "error 40 main:2");
      rig.direct("d=2; run");
      assert.deepEqual(rig.screen, [" 0 4 1"]);
    });

    it("uses the program's subroutines, functions and data", () => {
      const rig = new Rig("def fnd(x)=x*2\ndata 21\ns: print fnd(n); return");
      assert.equal(brief(rig.direct('read data n; gosub s; print "back"')), "ended");
      assert.deepEqual(rig.screen, [" 42", "back"]);
    });

    it("only sets where RUN goes on with GOTO", () => {
      const rig = new Rig('10 print "a"\n20 print "b"');
      assert.equal(brief(rig.direct("goto 20")), "ended");
      assert.deepEqual(rig.screen, []);
      rig.direct("run");
      assert.deepEqual(rig.screen, ["b"]);
    });

    it("prefers the labels of its own text", () => {
      const rig = new Rig('l: print "program"');
      rig.direct('goto l\nprint "no"\nl: print "selection"');
      assert.deepEqual(rig.screen, ["selection"]);
    });

    it("ends all that is suspended with END", () => {
      const rig = new Rig('call pgn+";s"; print "no"\ns: escape');
      rig.run();
      assert.equal(brief(rig.direct("end")), "ended");
      assert.deepEqual([rig.screen, rig.machine.canResume], [[], false]);
    });

    for (const program of ["s: n++; gosub s", "n++; perform pgn", "l: n++; preinput dim(1000); goto l"]) {
      it(`still works after the limit in: ${program}`, () => {
        const rig = new Rig(program);
        assert.equal(brief(rig.run()), "limit main:1");
        assert.equal(brief(rig.direct("print n>200")), "ended");
        assert.deepEqual(rig.screen, [" 1"]);
      });
    }

    it("keeps variables over load, the program over clear, and neither over reset", () => {
      const rig = new Rig("a=1,%b=2; escape");
      rig.run();
      rig.machine.load(sourceOf("print a,%b"));
      assert.equal(rig.machine.canResume, false);
      rig.run();
      rig.machine.clear();
      rig.run();
      assert.deepEqual(rig.screen, [" 1 2", " 0 0"]);
      rig.machine.reset();
      assert.equal(rig.machine.source, undefined);
    });

    it("refuses a compiled program", () => {
      assert.equal(brief(new Rig("[Pvxprg]\0\0").run()), "error 18 main:1");
    });
  });

  describe("waiting", () => {
    it("reports TIM='s deadline, and keeps it however often it is stepped", () => {
      const rig = new Rig('input (0,tim=2)"?",a$');
      rig.run();
      rig.time = 1999;
      assert.deepEqual({ ...rig.settle(), place: 0 }, { kind: "waiting", deadline: 2000, place: 0 });
      rig.time = 2000;
      assert.equal(brief(rig.settle()), "error 0 main:1");
      assert.deepEqual(rig.screen, ["?"]);
    });

    it("sleeps in WAIT", () => {
      const rig = new Rig('wait 1.5; print "up"');
      assert.deepEqual({ ...rig.run(), place: 0 }, { kind: "sleeping", until: 1500, place: 0 });
      rig.time = 1500;
      assert.deepEqual([brief(rig.settle()), rig.screen], ["ended", ["up"]]);
    });

    it("waits for the host to read a program, once in a run", async () => {
      const asked: string[] = [];
      const rig = new Rig('for 2; call "sub",n++; next; run "sub;two"', async (name, from) => {
        asked.push(`${name} from ${from?.id}`);
        return { source: sourceOf("enter x; print x; exit\ntwo: x=1/0", "sub") };
      });
      const status = rig.run();
      assert.ok(status.kind === "loading");
      await status.ready;
      assert.equal(brief(rig.settle()), "error 40 sub:2");
      assert.deepEqual([asked, rig.screen, rig.machine.source?.id], [["sub from main"], [" 0", " 1"], "sub"]);
    });

    it("turns a host's failure into Error #12", async () => {
      const rig = new Rig('call "x"', () => Promise.reject<ProgramLookup>(new Error("the disk is gone")));
      const status = rig.run();
      assert.ok(status.kind === "loading");
      await status.ready;
      const stop = rig.settle();
      assert.ok(stop.kind === "stopped" && stop.number === 12);
      assert.match(stop.message, /the disk is gone/);
    });

    it("calls a hot key's program, and starts the input again", () => {
      const rig = new Rig("defctl $000070$=-500; obtain a$; print a$,%n", (name) =>
        name === "$CTL-500" ? { source: sourceOf("%n++", name) } : { problem: "there is none" },
      );
      rig.run();
      rig.answer("a", "F1");
      rig.answer("b", "F1");
      rig.answer("c");
      assert.deepEqual(rig.screen, ["c 2"]);
    });
  });

  describe("interrupted", () => {
    function interrupted(rig: Rig, force = false) {
      rig.machine.interrupt(force);
      return brief(rig.machine.step(1));
    }

    function started(program: string) {
      const rig = new Rig(program);
      rig.machine.run();
      rig.machine.step(1);
      return rig;
    }

    it("stops an endless loop, which can go on", () => {
      const rig = started('while done=0; wend; print "out"');
      assert.equal(interrupted(rig), "interrupt main:1");
      rig.direct("done=1; run");
      assert.deepEqual(rig.screen, ["out"]);
    });

    it("asks again when it goes on from INPUT", () => {
      const rig = started('input "?",a$; print a$');
      assert.equal(interrupted(rig), "interrupt main:1");
      rig.direct("run");
      rig.answer("x");
      assert.deepEqual(rig.screen, ["??x", "x"]);
    });

    it("does SETESC's GOSUB, also from INPUT and from a function", () => {
      for (const body of ["while done=0; wend", "if done=0 then obtain a$; goto *same", "x=fnf"]) {
        const rig = started(
          `setesc e\n${body}\nprint "out"; end\ne: done++; preinput 0; return\ndef fnf\nwhile done=0; wend\nend def`,
        );
        rig.machine.interrupt();
        assert.deepEqual([brief(rig.settle()), rig.screen], ["ended", ["out"]], body);
      }
    });

    it("calls SETESC's program, and then goes on where it was", () => {
      for (const body of ["while %done=0; wend", "if %done=0 then obtain a$; goto *same"]) {
        const rig = started(`setesc ";e"\n${body}\nprint "out"; end\ne: %done++; preinput 0; exit`);
        rig.machine.interrupt();
        assert.deepEqual([brief(rig.settle()), rig.screen], ["ended", ["out"]], body);
      }
    });

    it("raises the error of SETESC's program in the statement that was interrupted", () => {
      const rig = started('setesc ";e"\nl: goto l\ne: exit 127');
      rig.machine.interrupt();
      assert.equal(brief(rig.settle()), "error 127 main:2");
    });

    it("puts SETESC off until a WAIT is over", () => {
      const rig = started('setesc e; wait 5; print "after"; end\ne: print "escape"; return');
      assert.equal(interrupted(rig), "sleeping");
      rig.time = 5000;
      rig.settle();
      assert.deepEqual(rig.screen, ["escape", "after"]);
    });

    for (const program of ["setesc off\nl: goto l", "setesc e\nl: goto l\ne: exitto l"]) {
      it(`has a way out of: ${program.replaceAll("\n", " / ")}`, () => {
        const rig = started(program);
        assert.deepEqual([interrupted(rig), interrupted(rig)], ["running", "running"]);
        assert.match(interrupted(rig), /^interrupt/);
        assert.match(interrupted(started(program), true), /^interrupt/);
      });
    }

    it("takes a key whose CTL is that of Break", () => {
      const rig = started("defctl $000070$=-1001\ninput a$");
      assert.equal(brief(rig.answer("", "F1")), "interrupt main:2");
    });
  });

  describe("in slices", () => {
    const BIG = 'dim a$(400000,"a")\n';
    const SLOW = {
      "a long item": `${BIG}print a$`,
      "many slow functions in a statement": `${BIG}x=${Array(60).fill("len(ucs(a$))").join("+")}`,
      "slow statements": `${BIG}for i=1 to 60; b$=ucs(a$); next`,
      "one-line functions that multiply":
        Array.from(
          { length: 14 },
          (_, n) => `def fna${n}(x)=${n ? `fna${n - 1}(x)+fna${n - 1}(x)` : "1"}\n`,
        ).join("") + "x=fna13(0)",
      "a multi-line function": "def fnf\nfor i=1 to 50000; next\nend def\nx=fnf",
    };

    // With no time at all, a slice ends at the first look at the clock, so the count does not depend on speed.
    for (const [name, program] of Object.entries(SLOW)) {
      it(`divides ${name}`, () => {
        const rig = new Rig(program);
        rig.machine.run();
        let slices = 1;
        let status;
        while ((status = rig.machine.step(0)).kind === "running") slices++;
        assert.equal(brief(status), "ended");
        assert.ok(slices >= 50, `${slices} slices`);
      });
    }

    it("does nothing twice, wherever a slice ends", () => {
      const program = [
        'dim big$(90000); data n++,fnt$("d"),n++',
        "def fnt$(local s$)\nt$+=s$; return s$+stp(big$,2)\nend def",
        "def fnl$(local s$)=s$+str(n++)+stp(big$,2)",
        'read data a,b$,c; print a,b$,c,fnl$("l"),fnt$("p"),try(fnl$(str(1/0)),"x")',
        'u$+=fnt$("1"),u$+=fnl$("2"),u$+=evs("fnt$(""3"")"); print u$," ",t$,n',
      ].join("\n");
      for (const milliseconds of [0, 10_000]) {
        const rig = new Rig(program);
        assert.equal(brief(rig.run(milliseconds)), "ended");
        assert.deepEqual(rig.screen, [" 0d 1l2px", "1233 dp13 4"]);
      }
    });
  });
});
