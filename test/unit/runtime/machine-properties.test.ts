import assert from "node:assert/strict";
import fc from "fast-check";
import { toLiteral } from "../../../src/language/bytes";
import { brief, Rig } from "./rig";

const SEEDED = { seed: 20240607, numRuns: 150 };

const bytes = fc.string({ unit: "binary", maxLength: 12 }).map((text) => text.replace(/[^\0-\xff]/g, "\x1b"));

const STATEMENTS = `
  a=a+1 | a$+="x" | a$(2,1)="y" | dim b[3],a$(5) | b[a]=a | print a,a$,b{all} | print 'FL',"2",a$, | local a,b{all}
  for i=1 to 3 | for p$ from a$ | next | while a<3 | wend | repeat | until a | break | continue | pop | pop *
  goto l1 | gosub l2 | return | return a | exitto l3 | on a goto l1,l3 | if a then | else | end_if | if a then { | }
  switch a | case 1 | default | end switch | try | catch | finally | end_try | seterr l2 | setesc l3 | retry
  def fnf(local a) | end def | a=fnf(a,err=*next) | def fng(a)=fnf(a) | print fng(1) | escape | escape 5
  call pgn+";l1",a,b{all} | perform pgn+";l2" | enter a,b{all} | enter | exit | exit 3 | run pgn+";l3" | run | end
  begin | clear | reset | data 1,a$ | read data a | restore | input (0,err=*return)a | obtain a$:("x"=l1) | preinput "1"
  execute "goto l1" | execute "gosub l2" | open (1)"LP" | close (1) | x=1/0 | a$=rcd(0,tim=0,err=*retry) | setctl 0:l2`
  .trim()
  .split(/\s*[|\n]\s*/);

describe("the machine, on any input", () => {
  it('restores any table that a program saved with "5"', () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.tuple(fc.nat(255), bytes), { selector: ([code]) => code }), (entries) => {
        const loads = entries.map(
          ([code, data]) => `print 'FL',"2",chr(${code}),chr(${data.length}),${toLiteral(data)},`,
        );
        const rig = new Rig(
          [...loads, `print 'FL',"5",; read record (0)t$; print 'FL',"1",'FL',"3",t$,`].join("\n"),
        );
        assert.equal(brief(rig.run()), "ended");
        const table = rig.terminal.keyboard.tables.FL.values().map(({ code, data }) => [code, data]);
        assert.deepEqual(
          table,
          [...entries].sort(([a], [b]) => a - b),
        );
      }),
      SEEDED,
    );
  });

  it("blames the program, never itself, for statements in any order", function () {
    this.timeout(60_000);
    const line = fc
      .array(fc.constantFrom(...STATEMENTS), { minLength: 1, maxLength: 2 })
      .map((parts) => parts.join("; "));
    const block = fc.array(line, { maxLength: 4 }).map((lines) => lines.join("\n"));
    fc.assert(
      fc.property(fc.tuple(block, block, block, block), fc.array(line, { maxLength: 4 }), (blocks, typed) => {
        const rig = new Rig(blocks.map((text, index) => `l${index}:\n${text}`).join("\n"));
        const stepAWhile = () => {
          for (let slice = 0; slice < 6; slice++) {
            if (slice === 3) rig.machine.interrupt();
            const status = rig.machine.step(0);
            if (status.kind === "stopped") assert.doesNotMatch(status.message, /emulator itself/);
          }
        };
        rig.machine.run();
        stepAWhile();
        for (const text of [...typed, "run"]) {
          rig.machine.execute({ id: "prompt", name: "", text, encoding: "utf8" });
          stepAWhile();
        }
        rig.machine.clear();
        assert.equal(brief(rig.direct("a=1")), "ended");
      }),
      { ...SEEDED, numRuns: 500 },
    );
  });
});
