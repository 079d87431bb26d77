import assert from "node:assert/strict";
import { LIMITS } from "../../../src/language/limits";
import type { Span } from "../../../src/language/span";
import { analyseText } from "./support";

const LOAD = `PRINT 'FL',"2",$00$,$01$,$81$,`;

describe("a sequence", () => {
  it("leads from each byte to the text that made it and to the text that sent it", () => {
    const text = `10 T$="A""B"+$0D$\n20 PRINT 'FL',"2"+CHR(1),\n20:$03$,T$(2),"left"`;
    const [sequence] = analyseText(text).sequences;
    const source = (span?: Span) => span && text.slice(span.start, span.end);
    assert.deepEqual(
      sequence!.cells.slice(2).map(({ origin, item }) => [source(origin), source(item)]),
      [
        ["'FL'", "'FL'"],
        ["2", '"2"'],
        ["CHR(1)", "CHR(1)"],
        ["03", "$03$"],
        ['""', "T$(2)"],
        ["B", "T$(2)"],
        ["0D", "T$(2)"],
      ],
    );
    assert.deepEqual(
      sequence!.after.map(({ origin, addedLineFeed }) => source(origin) ?? addedLineFeed),
      [..."left", true],
    );
  });

  it("shows an unknown value by its expression, and knows that its length fits", () => {
    const [{ load, cells }] = analyseText(`L=LEN(STP(T$))+1\nPRINT 'FL',"2",$00$,CHR(L),STP(T$),$0D$,`)
      .sequences as [Analysis["sequences"][0]];
    assert.equal(load.status, "complete");
    assert.deepEqual(
      cells.slice(5).map(({ byte, expression }) => byte ?? expression),
      ["CHR(L)", "STP(T$)", 13],
    );
  });

  it("does not take a length for that of a value read later", () => {
    assert.equal(
      analyseText(`L=LEN(T$)\nINPUT T$\nPRINT 'FL',"2",$00$,CHR(L),T$,`).sequences[0]?.load.status,
      "unknown",
    );
  });

  it("names its pass and says why its channel is that device", () => {
    const { sequences } = analyseText(
      `OPEN (2)FID(0)\nFOR I=1 TO 2; PRINT (2)'EL',"0",CHR(I),; NEXT\nPRINT (P)'EL',"1",`,
    );
    assert.deepEqual(
      sequences.map(({ pass, load, deviceReason }) => [pass, load.device, deviceReason]),
      [
        ["I=1", "terminal", "channel 2 is opened on FID(0) in line 1"],
        ["I=2", "terminal", "channel 2 is opened on FID(0) in line 1"],
        [undefined, "unknown", "the source does not show what channel P is opened on"],
      ],
    );
  });
});

describe("slews", () => {
  it("have the form that is in force, where that is known", () => {
    const { slews } = analyseText(`PRINT (1)'S2'\nPRINT (1)'SL',"1026",'EL','VT'\nCLOSE (1)\nPRINT (1)'S1'`);
    assert.deepEqual(
      slews.map(({ channel, form }) => [channel, form]),
      [
        [2, undefined],
        [6, { bytes: "1026", line: 2 }],
        [1, undefined],
      ],
    );
  });
});

describe("a program that is too much to follow", () => {
  const repeated = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(index)).join("\n");
  const USE = `\nPRINT 'FL',"2",$00$,CHR(LEN(T$)),T$,`;
  const dataOf = (text: string) =>
    analyseText(text).sequences.map(({ load }) => load.kind !== "vfu" && load.entries[0]?.data);

  it("has a loop followed up to the limit, and decoded once past it", () => {
    const most = LIMITS.loopPasses.value;
    assert.equal(dataOf(`FOR I=1 TO ${most}; ${LOAD}; NEXT`).length, most);
    assert.equal(dataOf(`FOR I=0 TO ${most}; ${LOAD}; NEXT`).length, 1);
    assert.ok(
      dataOf(`FOR I=1 TO 1000; FOR J=1 TO 1000; FOR K=1 TO 1000; ${LOAD}; NEXT; NEXT; NEXT`).length < 30_000,
    );
  });

  it("has its values taken as unknown", () => {
    for (const text of [
      "DIM T$(2000000000)",
      `T$="x"\n${repeated(60, () => "T$=T$+T$")}`,
      'DEF FNA$(X$)=FNA$(X$)+FNA$(X$)\nT$=FNA$("x")',
      `${repeated(40, (n) => `DEF FNF${n}(X)=FNF${n + 1}(X)+FNF${n + 1}(X)`)}\nDEF FNF40(X)=X\nT$=STR(FNF0(1))`,
      `${repeated(5000, (n) => `DEF FNF${n}(X)=FNF${n + 1}(X)`)}\nT$=STR(FNF0(1))`,
      `T$=STR(${"A[".repeat(90)}1${"]".repeat(90)})`,
    ]) {
      assert.deepEqual(dataOf(text + USE), [null], text.slice(0, 60));
    }
  });

  it("has a load of very many statements, or a statement of very many loads, cut short", () => {
    const [endless] = analyseText(`PRINT 'FL',"3",$FF$,\n${repeated(3000, () => "PRINT $10$,")}`).sequences;
    assert.equal(endless?.load.status, "unknown");
    assert.ok(dataOf(`PRINT ${`'FL',"1",`.repeat(20_000)}`).length < 3000);
  });

  it("still has a chain of 20,000 assignments followed", () => {
    assert.deepEqual(dataOf(`N=0\n${repeated(20_000, () => "N=N+1")}\nT$=STR(N)${USE}`), ["20000"]);
  });
});
