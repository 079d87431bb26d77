// With no time at all, a slice ends at the first look at the clock, so nothing here depends on speed.
import assert from "node:assert/strict";
import { brief, Rig } from "./rig";

function countSlices(rig: Rig) {
  rig.machine.run();
  let slices = 1;
  let status;
  while ((status = rig.machine.step(0)).kind === "running") slices++;
  assert.equal(brief(status), "ended");
  return slices;
}

const PASSES = 20;

const HEAVY = [
  'b$=stp("a",3,*a$)',
  'b$=tbl("a","a",a$)',
  "x=try(num(a$),1)",
  'x=msk("aaaa","(a?){99}b")',
  'x=("aaaa" like "(a?){99}b")',
  "x=prm(a$)",
  "x=len(mnm(a$))",
  'if "a">h$+h$ then x=1',
  'b$="a"; translate b$,z$',
  "read data from a$ to *",
  "open (1)p$; close (1)",
  'call ";sub"+z$',
  "m{all}=n{all}",
  "n{all}=2",
  "print e${all},",
  'read data from "" to e${all}',
];

describe("heavy operations", () => {
  for (const statement of HEAVY) {
    it(`end the slice on each pass of a loop: ${statement}`, () => {
      const rig = new Rig(
        [
          'dim a$(100000,"a"),h$(1100000),z$(100000),n[40000],e$[600]; p$="LP"+z$',
          // A table of whole entries: each is a blank, the length 32, and 32 blanks.
          "z$=z$(1,34*2900)",
          `for i=1 to ${PASSES}`,
          statement,
          "next i; end",
          "sub: exit",
        ].join("\n"),
      );
      const slices = countSlices(rig);
      assert.ok(slices >= PASSES, `${slices} slices`);
    });
  }

  const DIVIDED: Record<string, [program: string, screen: string[]]> = {
    "reading an array": [
      'dim n[1:30000]; read data from dim(60000,"1,2,3,")+"end",sep="," to n{all},a$; print n[1],n[29999],n[30000],a$',
      [" 1 2 3end"],
    ],
    "printing an array": [
      'dim a$[1:30000]; a$[1]="first",a$[15000]="-",a$[30000]="last"; print "<",a${all},">"',
      ["<first-last>"],
    ],
    "printing mnemonics that are defined as long texts": [
      `mnemonic 'AA'='CS'+dim(1000)+'CS'+"x"; print dim(180,'AA'),"y"`,
      ["xy"],
    ],
    "many whole-array assignments in a statement": [
      `dim n[40000]; ${Array(60).fill("n{all}=n[0]+1").join(",")}; print n[40000]`,
      [" 60"],
    ],
  };

  for (const [name, [program, screen]] of Object.entries(DIVIDED)) {
    it(`are divided, with the same result: ${name}`, () => {
      const rig = new Rig(program);
      const slices = countSlices(rig);
      assert.ok(slices >= 50, `${slices} slices`);
      assert.deepEqual(rig.screen, screen);
    });
  }

  it("go on from where they were interrupted", () => {
    const rig = new Rig(
      'dim n[1:5000]; read data from dim(10000,"1,")+"7",sep="," to n{all},last\nprint n[1],n[5000],last',
    );
    rig.machine.run();
    for (let slice = 0; slice < 4; slice++) rig.machine.step(0);
    rig.machine.interrupt();
    assert.equal(brief(rig.settle()), "interrupt main:1");
    rig.direct("print n[1],n[5000]; n[1]=9");
    assert.equal(brief(rig.direct("run")), "ended");
    assert.deepEqual(rig.screen, [" 1 0", " 9 1 7"]);
  });

  it("read each DATA value and each element's mask once", () => {
    const rig = new Rig(
      [
        `data ${Array(2000).fill("c++").join(",")}`,
        'def fnm$\nm++; return ""\nend def',
        "dim n[1:2000],e$[1:2000]; read data n{all}; print e${all}:fnm$,n[2000],c,m",
      ].join("\n"),
    );
    assert.equal(brief(rig.run(0)), "ended");
    assert.deepEqual(rig.screen, [" 1999 2000 2000"]);
  });

  it("keep a copy of an array apart from it, and count the memory of both", () => {
    const rig = new Rig(
      'dim a$[1:9](10000000,"a")\nb${all}=a${all}; b$[1]="b"; print a$[1](1,2),b$[1],len(b$[9])\nc${all}=a${all}\nd${all}=a${all}',
    );
    assert.equal(brief(rig.run()), "limit main:4");
    assert.deepEqual(rig.screen, ["aab 10000000"]);
  });
});
