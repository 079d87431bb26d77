import assert from "node:assert/strict";
import { toHex } from "../../../src/language/bytes";
import { LIMITS } from "../../../src/language/limits";
import { brief, Rig, sourceOf } from "./rig";

function run(lines: string[], programs = {}) {
  const text = lines.join("\n");
  const rig = new Rig(text, (name) => ({ source: sourceOf(programs[name], name) }));
  const status = rig.run();
  const loads = rig.machine.loads.all.map(({ load, after, statements, calls }) => ({
    bytes: toHex(load.fields.map(({ bytes }) => bytes).join("")),
    status: load.status,
    after,
    at: statements.map(({ file, line }) => `${file}:${line}`),
    calls: calls.map(({ text }) => text),
  }));
  return { rig, status, loads, text };
}

describe("the record of sent loads", () => {
  it("has the bytes, the spill and the GOSUB of each", () => {
    const { loads, rig, text } = run([
      `0010 LET K=0,V$="HELP"; GOSUB 1000`,
      `0020 LET K=1,V$="LISTING"; ON 0 GOSUB 1000`,
      `0030 END`,
      `1000 PRINT 'FL',"2",CHR(K),CHR(4),V$,`,
      `1010 RETURN`,
    ]);
    const common = { status: "complete", at: ["main:4"] };
    assert.deepEqual(loads, [
      { ...common, bytes: "1B464C32000448454C50", after: "", calls: ["GOSUB 1000"] },
      { ...common, bytes: "1B464C3201044C495354", after: "ING", calls: ["ON 0 GOSUB 1000"] },
    ]);
    const [{ statements, calls }] = rig.machine.loads.all;
    for (const { span, text: own } of [...statements, ...calls]) {
      assert.equal(text.slice(span.start, span.end), own);
    }
  });

  it("lists calls of every kind, outermost first", () => {
    const { loads } = run([`gosub a; end`, `a: for i=1 to 1; call "one"; next; return`], {
      one: `perform "two"`,
      two: `x=fnload(1); exit\ndef fnload(k)\nexecute "print 'FL',""1"","\nreturn 0\nend def`,
    });
    assert.deepEqual(loads[0].calls, ["gosub a", `call "one"`, `perform "two"`, "x=fnload(1)"]);
    assert.deepEqual(loads[0].at, ["two:3"]);
  });

  it("has every statement of a load in parts, and the calls of its mnemonic", () => {
    const { loads } = run([`print 'FL',"2",`, `gosub rest; end`, `rest: print $00$,$01$,"a",; return`]);
    assert.deepEqual(loads, [
      { bytes: "1B464C32000161", status: "complete", after: "", at: ["main:1", "main:3"], calls: [] },
    ]);
  });

  it("has forms, failed loads that are trapped, and loads that interleave on two channels", () => {
    const { loads } = run([
      `open (1)"LP"; print (1)'SL',"10",`,
      `print (0,err=*next)'FL',"Z",`,
      `print (1)"2",'EL',`,
    ]);
    assert.deepEqual(
      loads.map(({ status, bytes, at }) => [status, bytes, ...at]),
      [
        ["complete", "1B534C3130321B454C", "main:1", "main:3"],
        ["failed", "1B464C5A", "main:2"],
      ],
    );
  });

  it("keeps a dropped load apart from the next", () => {
    const { rig } = run([`print 'FL',"2",$00$,`]);
    rig.terminal.resetModes();
    rig.direct(`print 'FL',"1",`);
    const [dropped, next] = rig.machine.loads.all;
    assert.deepEqual([dropped.load.status, next.load.status], ["incomplete", "complete"]);
    assert.ok(next.run > dropped.run);
  });

  it("gives a direct statement none of the suspended program's calls", () => {
    const { rig, status } = run([`gosub a`, `a: escape`]);
    assert.equal(brief(status), "escape main:2");
    rig.direct(`print 'FL',"1",`);
    assert.deepEqual(rig.machine.loads.all[0].calls, []);
  });

  it("keeps the latest, and forgets all at a reset", () => {
    const { rig, loads } = run([`for i=1 to 1200; print 'FL',"2",$00$,$02$,bin(i,2),; next`]);
    assert.equal(loads.length, LIMITS.sentLoads.value);
    assert.equal(loads.at(-1)?.bytes, "1B464C32000204B0");
    assert.equal(rig.machine.loads.forgotten, 200);
    rig.machine.reset();
    assert.deepEqual(rig.machine.loads.all, []);
  });

  it("finds the load that gave a key its value", () => {
    const { rig } = run([`print 'FL',"2",$02$,$01$,"a",`, `print 'FL',"4",$02$,'EL',"2",$02$,$01$,"b",`]);
    assert.equal(rig.machine.loads.loadOf("FL", 2)?.statements[0].line, 1);
  });
});
