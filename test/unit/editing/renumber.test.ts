import assert from "node:assert/strict";
import {
  addLineNumbers,
  numbersToLabels,
  type NumberingOptions,
  renumber,
} from "../../../src/editing/renumber";
import { open, places, rewritten } from "./support";

async function renumbered(text: string, options: NumberingOptions = {}, how = renumber) {
  const { file, workspace } = open(text);
  return rewritten(file, await how(file, options, workspace));
}

async function labelled(text: string) {
  const { file, workspace } = open(text);
  return rewritten(file, await numbersToLabels(file, workspace));
}

describe("renumbering", () => {
  const cases: Record<string, [string, string, NumberingOptions?]> = {
    "follows every kind of reference": [
      '1 on x gosub 2,3; if a then 2 else 3\n2 input (0,err=1)a$:("y"=3); setctl 3:1; restore 3\n3 x=num(a$,err=1)+lno(2); p$=pgm(2); print iol=3; clip_board read a$,err=2',
      '10 on x gosub 20,30; if a then 20 else 30\n20 input (0,err=10)a$:("y"=30); setctl 3:10; restore 30\n30 x=num(a$,err=10)+lno(20); p$=pgm(20); print iol=30; clip_board read a$,err=20',
    ],
    "leaves line 0, strings, remarks, values and line ends": [
      '1 seterr 0; print "goto 2",2 ! goto 2\r\n\r\n2 button goto 2\r',
      '10 seterr 0; print "goto 2",2 ! goto 2\r\n\r\n20 button goto 2\r',
    ],
    "follows the lines that only LNO( ) and a class name": [
      "1 goto lno(a$,err=2)\n2 function f() 1; function g 2; property p get 1",
      "10 goto lno(a$,err=20)\n20 function f() 10; function g 20; property p get 10",
    ],
    "keeps a missing line missing": ["5 goto 1\n6 goto 7\n8 goto 99", "10 goto 5\n20 goto 25\n30 goto 35"],
    "sends a missing line to the next where there is no room": [
      "5 goto 6\n8 end",
      "1 goto 2\n2 end",
      { start: 1, step: 1 },
    ],
    "keeps the padding": [
      "00001 goto 00002; goto 2\n00002 end",
      "00100 goto 00105; goto 105\n00105 end",
      { start: 100, step: 5 },
    ],
    "changes the marks of continuations": [
      '0001 print "a\n0001:b"; goto 00\n0001:01',
      '0010 print "a\n0010:b"; goto 0010\n0010:',
    ],
    "keeps the order of lines that are out of order or equal": [
      "7 a=1\n3 b=1\n7 c=1\nd=1",
      "20 a=1\n10 b=1\n20 c=1\nd=1",
    ],
    "heeds the remarks that RENUMBER heeds": [
      "1 end\n2 rem 100 errors\n3 end\n4 ! ^100\n5 rem 7",
      "10 end\n100 rem 100 errors\n110 end\n200 ! ^100\n210 rem 7",
    ],
    "passes over remarks that would leave no room": ["1 rem 64999\n2 end", "10 rem 64999\n20 end"],
  };
  for (const [title, [before, after, options]] of Object.entries(cases))
    it(title, async () => assert.equal(await renumbered(before, options), after));

  it("refuses numbers that PxPlus does not take", async () => {
    await assert.rejects(renumbered("1 end\n2 end", { start: 64000, step: 1000 }), /would be 65000/);
    await assert.rejects(renumbered("1 end", { step: 0 }), /whole numbers/);
  });

  for (const [statement, named] of [
    ['msgbox "a","b",err=2', "err=2"],
    ["goto2", "goto2"],
    ['a$=cpl("iolist iol=2")', "cpl"],
    ['x=evn("lno(2)")', "evn"],
    ['goto lno("2")', "lno"],
    ["if tcb(30)=2 then stop", "tcb(30)=2"],
    ['if num(err("stno"))=2 then stop', 'num(err("stno"))=2'],
    ['if err=2 then x=evn("a+2"),a$=cpl("iolist a"); goto lno("done")', undefined],
  ]) {
    it(`names ${named ?? "nothing"} in ${statement}`, async () => {
      const { file, workspace } = open(`1 ${statement}\n2 done: end`);
      const result = await renumber(file, {}, workspace);
      assert.deepEqual("cautions" in result && places(result.cautions), named ? [`main:1 ${named}`] : []);
    });
  }

  it("names what it cannot follow", async () => {
    const text =
      '1 execute "goto 2"; execute "x=2"\n2 execute a$\n3 if ers>0 and ers=2 then delete 1,2\n4 p$=pgm(n)+pgm(tcb(4)+1)\n5 x=+; goto 2';
    const { file, workspace } = open(text, { menu: 'call "main;#2"; call "lib;#2"', lib: "2 end" });
    const result = await renumber(file, {}, workspace);
    assert.deepEqual("cautions" in result && places(result.cautions).sort(), [
      "main:1 execute",
      "main:2 execute",
      "main:3 delete 1,2",
      "main:3 ers=2",
      "main:4 pgm(n)",
      "main:5 x=+; goto 2",
      'menu:1 "main;#2"',
    ]);
  });
});

describe("adding line numbers", () => {
  it("numbers each logical line", async () => {
    assert.equal(
      await renumbered("top: a=1;\n b=2\n\n! end", {}, addLineNumbers),
      "0010 top: a=1;\n b=2\n\n0020 ! end",
    );
    assert.equal(await renumbered("5 goto 6\na=1\n6 end", {}, addLineNumbers), "10 goto 30\n20 a=1\n30 end");
  });
});

describe("turning numbers into labels", () => {
  const cases: Record<string, [string, string]> = {
    "labels only the lines that are referred to": [
      "0010 gosub 25; seterr 0\n0020 goto 40\n0030 return\n0040 Done: end",
      "gosub L0030; seterr 0\ngoto Done\nL0030: return\nDone: end",
    ],
    "adds the GOTO that THEN leaves out": ["10 if a then 10else 10", "L10: if a then GOTO L10 else GOTO L10"],
    "labels the program's end": ["10 goto 99\r\n", "goto L_END\r\nL_END:\r\n"],
    "avoids a name that is taken": ["10 goto 10; goto l10", "L10_2: goto L10_2; goto l10"],
    "keeps a trailing semicolon from joining lines": ["10 if a then b=1;\n20 c=1", "if a then b=1\nc=1"],
    "joins what a repeated number continued": [
      '10 print "a\n10:b"\n20 print 1, \\\n20:c',
      'print "ab"\nprint 1, \\\nc',
    ],
    "gives PGM the label's number": ["10 p$=pgm(10)", "L10: p$=pgm(LNO(L10))"],
  };
  for (const [title, [before, after]] of Object.entries(cases))
    it(title, async () => assert.equal(await labelled(before), after));

  it("refuses lines that are out of order, or that would run together", async () => {
    await assert.rejects(labelled("20 end\n10 end"), /in order first/);
    await assert.rejects(labelled("10 print 1,\\\n20 print 2"), /read differently/);
  });
});
