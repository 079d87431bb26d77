import assert from "node:assert/strict";
import { completionAt } from "../../../src/editing/completion";
import { parse } from "../language/support";

/** `§` marks the cursor. */
const at = (source: string) => [parse(source.replace("§", "")), source.indexOf("§")] as const;

describe("completion", () => {
  const accepted: [source: string, label: string, result: string][] = [
    ["print '§'", "'CS'", "print 'CS'"],
    ["print'c§", "'CS'", "print'CS'"],
    [`print (0)"a",'re§d',1`, "'RED'", `print (0)"a",'RED',1`],
    ["print 'fl',§", '"2"', `print 'fl',"2"`],
    [`k$='EL'+"§"`, '"1"', `k$='EL'+"1"`],
    [`print 'FL',"2",§`, "F3", `print 'FL',"2",CHR(2)`],
    [`print 'FL',"0"+f1§`, "F13 (Shift+F1)", `print 'FL',"0"+CHR(12)`],
    [`print 'EL',"4",chr(§),`, "PageUp", `print 'EL',"4",chr(6),`],
    [`print 'FL',"3",$02$,$00$,$02$,"ab",\\\n  §`, "F2", `print 'FL',"3",$02$,$00$,$02$,"ab",\\\n  CHR(1)`],
    ["Done: read (1,err=d§)a", "Done", "Done: read (1,err=Done)a"],
    [
      `print 'FL',"3",chr(2),chr(k),chr(len(t$)+1),t$+$0d$,§`,
      "F2",
      `print 'FL',"3",chr(2),chr(k),chr(len(t$)+1),t$+$0d$,CHR(1)`,
    ],
    ["set_param '§'", "'BY'", "set_param 'BY'"],
    ["§", "PRINT", "PRINT"],
    ["0010 Top: gos§", "GOSUB", "0010 Top: gosub"],
    ["if a then PRI§", "PRINT", "if a then PRINT"],
    ["x=1+Po§", "POS", "x=1+POS"],
    ["print §", "CTL", "print CTL"],
    ["Total$=a$\nprint len(to§)", "Total$", "Total$=a$\nprint len(Total$)"],
    ["def fnHalf(x)=x/2\nprint fn§", "fnHalf", "def fnHalf(x)=x/2\nprint fnHalf"],
  ];
  for (const [source, label, result] of accepted) {
    it(`offers ${label} at ${JSON.stringify(source)}`, () => {
      const [program, offset] = at(source);
      const { span, suggestions } = completionAt(program, offset)!;
      const { text } = suggestions.find((one) => one.label === label)!;
      assert.equal(program.text.slice(0, span.start) + text + program.text.slice(span.end), result);
    });
  }

  const silent = [
    `print "it'§"`,
    "! 'FL',§",
    "x=obj'§",
    "print 12§",
    "x=len(§",
    "print 1 ! a§",
    "print 'CS'§",
    `print 'FL',"1",§`,
    `print 'FL',"2",chr(2),§`,
    `print (1)'SL',"100",'EL',§`,
    `print "'FL'",§`,
  ];
  for (const source of silent) {
    it(`offers nothing at ${source}`, () => assert.equal(completionAt(...at(source)), undefined));
  }

  it("offers directives only where a statement starts, and not the word that is being typed", () => {
    const labels = (source: string) => completionAt(...at(source))!.suggestions.map(({ label }) => label);
    assert.deepEqual(
      ["GOSUB", "POS", "gos"].map((one) => labels("x=gos§").includes(one)),
      [false, true, false],
    );
    assert.deepEqual(
      ["GOSUB", "POS"].map((one) => labels("x=1; gos§").includes(one)),
      [true, false],
    );
  });
});
