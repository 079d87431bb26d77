import assert from "node:assert/strict";
import fc from "fast-check";
import { bytesOf, isObserved } from "../../../../src/analysis/explain/cells";
import { explain } from "../../../../src/analysis/explain/explain";
import { fuzzing } from "../support";
import { editorOn, observe } from "./support";

const afterRun = (text, ...typed) => editorOn(text, observe(text, ...typed));

describe("observed loads", () => {
  const TYPED = `input v$\nprint 'FL',"2",$02$,chr(len(v$)+2),">",v$,$0D$,`;

  it("stand in the hint and the panel, marked, and leave the analysis as it was", () => {
    const editor = afterRun(TYPED, "GO");
    assert.deepEqual(editor.hints(), ['2: observed: F3 → ">GO"+$0D$']);
    const { sentence, caveat } = explain(editor.at("print").sequences[0]);
    assert.equal(sentence, 'Observed in a run: F3 will send ">GO"+$0D$');
    assert.match(caveat!.text, /does not settle chr\(len\(v\$\)\+2\) and v\$\./);
    assert.equal(editor.analysis.sequences[0]!.load.entries[0].data, null);
  });

  it("point each byte to its source, and mark only those that the source left open", () => {
    const { cells } = afterRun(TYPED, "GO").at("print").sequences[0];
    const shown = cells
      .slice(-4)
      .map((cell) => [TYPED.slice(cell.origin.start, cell.origin.end), isObserved(cell)]);
    assert.deepEqual(shown, [
      [">", false],
      ["v$", true],
      ["v$", true],
      ["0D", false],
    ]);
  });

  it("come before the passes that the run left unknown", () => {
    const editor = afterRun(
      `for i=0 to 1; input v$\nif v$<>"" then print 'FL',"2",chr(i),chr(len(v$)),v$,\nnext i`,
      "",
      "B",
    );
    assert.match(editor.hints()[0], /^2: observed: F2 → "B".*; F1 → v\$/);
    assert.equal(explain(editor.at("print").sequences[0]).sentence, 'Observed in a run: F2 will send "B"');
  });

  for (const [name, text, typed, hints] of [
    ["leave a known load alone", `print 'FL',"1",`, [], ["1: function keys reset"]],
    [
      "show an empty value",
      `input v$; print 'FL',"2",$00$,chr(len(v$)),v$,`,
      [""],
      ["1: observed: F1 → nothing"],
    ],
    ["show a failed load", `input o$; print 'FL',o$,`, ["X"], ["1: observed: Error #51"]],
    [
      "show a form",
      `open (1)"LP"; input f$\nprint (1)'SL',f$,'EL',`,
      ["1002"],
      ["2: observed: form of 4 lines"],
    ],
    [
      "show a load that the source hides",
      `input h$\nprint ath(h$),`,
      ["1B464C3004"],
      ["2: observed: F5 → default"],
    ],
    [
      "go to their own passes",
      `for i=0 to 2; input v$\nprint 'FL',"2",chr(i),chr(len(v$)),v$,; next i`,
      ["A", "B"],
      ['2: observed: F1 → "A"; observed: F2 → "B"; F3 → v$'],
    ],
    [
      "count a load that was sent again only once",
      `10 input v$\n20 print 'FL',"2",$00$,chr(len(v$)),v$,; goto 10`,
      ["A", "B", "A"],
      ['2: observed: F1 → "A"; F1 → "B"'],
    ],
  ] as const) {
    it(name, () => assert.deepEqual(afterRun(text, ...typed).hints(), hints));
  }

  it("make a step of each load that one statement sent", () => {
    const editor = afterRun(`10 input v$\n20 print 'FL',"2",$00$,chr(len(v$)),v$,; goto 10`, "A", "B");
    assert.deepEqual(
      editor.at("print").steps.map(({ brief }) => brief),
      ['observed: F1 → "A"', 'observed: F1 → "B"'],
    );
  });

  it("name no pass when the bytes fit several", () => {
    const text = `for i=1 to 2; input k\nprint 'FL',"0",chr(k),; next i`;
    assert.deepEqual(
      afterRun(text, "4", "5")
        .onLine("print")
        .map(({ pass }) => pass),
      [undefined, undefined],
    );
  });

  it("show what spilled past the length", () => {
    const text = `input v$\nprint 'FL',"2",$00$,$04$,v$,`;
    const { rows } = explain(afterRun(text, "LISTING").at("print").sequences[0]);
    assert.deepEqual(
      rows.slice(-2).map(({ role, value }) => `${role} ${value}`),
      ['data "LIST"', 'left-over "ING"'],
    );
  });

  it("keep the run's very bytes, each with an origin, whatever was typed", () => {
    const text = `input a$,b$; v$="-"+a$+"-"+b$+"-"\nprint 'FL',"3",$02$,$00$,chr(len(v$)),v$,$01$,chr(len(b$)),b$,`;
    const typed = fc.string({ unit: fc.constantFrom("-", "a"), maxLength: 5 });
    const property = fc.property(typed, typed, (a, b) => {
      const [sent] = observe(text, a, b);
      const shown = editorOn(text, [sent]).onLine("print");
      assert.deepEqual(
        shown.map(({ cells }) => bytesOf(cells)),
        [bytesOf(sent!.cells)],
      );
      assert.ok(shown[0].cells.every(({ origin }) => origin));
    });
    fc.assert(property, fuzzing(100));
  });

  it("trace a sent load back to its source and its problem", () => {
    const text = `v$="LISTING"\nprint 'FL',"2",$00$,$04$,v$,`;
    const { sequences, problems } = editorOn(text).ask({ scope: "sent", sent: observe(text)[0] });
    assert.equal(sequences[0].after[0].origin.start, text.indexOf("ING"));
    assert.equal(problems.length, 1);
  });
});
