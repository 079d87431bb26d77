import assert from "node:assert/strict";
import { explain } from "../../../../src/analysis/explain/explain";
import { lensesOf } from "../../../../src/analysis/explain/lenses";
import { briefOf } from "../../../../src/analysis/explain/summary";
import { rivalConditions } from "../../../../src/analysis/explain/trial";
import { positionAt } from "../../../../src/language/program";
import { editorOn, observe } from "./support";

const LOAD = `1000 PRINT 'FL',"2",CHR(K),CHR(LEN(V$)),V$,; RETURN`;
const names = ({ steps }) => steps.map(({ name }) => name);

describe("loads by call", () => {
  const NESTED = `10 K=0,V$="A"; GOSUB 1000\n20 GOSUB 500\n30 END\n500 FOR K=1 TO 2; V$="B"; GOSUB 1000; NEXT K; RETURN\n${LOAD}`;

  it("have a hint and links at every call site, and at the statement", () => {
    const { hints, program, analysis } = editorOn(NESTED);
    assert.deepEqual(hints(), [
      '1: F1 → "A"',
      '2: F2 → "B"; F3 → "B"',
      '4: F2 → "B"; F3 → "B"',
      '5: F1 → "A"; F2 → "B"; F3 → "B"',
    ]);
    const tries = lensesOf(program, analysis.sequences).filter(({ command }) => command === "tryLoad");
    assert.deepEqual(
      tries.map(({ offset }) => positionAt(program, offset).line),
      [1, 2, 4, 5],
    );
  });

  it("are steps, named by their calls and passes", () => {
    assert.deepEqual(names(editorOn(NESTED).at("PRINT")), [
      "GOSUB 1000 in line 1",
      "GOSUB 500 in line 2 › GOSUB 1000 in line 4, K=1",
      "GOSUB 500 in line 2 › GOSUB 1000 in line 4, K=2",
    ]);
  });

  it("are told apart on one line by the cursor", () => {
    const editor = editorOn(`10 K=0,V$="A"; GOSUB 1000; K=1; GOSUB 0999; END\n${LOAD}`);
    assert.deepEqual(editor.at("GOSUB 0999").sequences.map(briefOf), ['F2 → "A"']);
    assert.equal(editor.onLine("GOSUB").length, 2);
  });

  it("show a problem only at the call that has it", () => {
    const editor = editorOn(
      `10 V$="HELP"; GOSUB 1000\n20 V$="LISTING"; GOSUB 1000\n30 END\n1000 PRINT 'FL',"2",$00$,CHR(4),V$,; RETURN`,
    );
    assert.deepEqual(
      [0, 1].map((step) => editor.at("PRINT", step).problems.length),
      [0, 1],
    );
    assert.deepEqual(editor.hints().slice(0, 2), ['1: F1 → "HELP"', '2: F1 → "LIST" (wrong length)']);
  });

  it("send only the steps around the one that is shown", () => {
    const { step, stepCount, steps, sequences } = editorOn(
      `FOR K=0 TO 149; PRINT 'FL',"0",CHR(K),; NEXT K`,
    ).at("PRINT", 999);
    assert.deepEqual(
      [step, stepCount, steps.length, steps.at(-1).name, sequences.length],
      [149, 150, 100, "K=149", 1],
    );
  });

  it("take a run's bytes only at the call that sent them", () => {
    const text = `10 K=0; INPUT V$; GOSUB 1000\n20 INPUT V$; GOSUB 1000\n30 END\n${LOAD}`;
    assert.deepEqual(editorOn(text, observe(text, "X")).hints().slice(0, 2), [
      '1: observed: F1 → "X"',
      "2: F1 → V$",
    ]);
  });
});

describe("alternatives", () => {
  const EITHER = `IF T$="wyse" THEN V$="W" ELSE V$="V"\nPRINT 'FL',"2",$05$,$01$,V$,`;

  it("are named by their conditions", () => {
    assert.deepEqual(names(editorOn(EITHER).at("PRINT")), ['if T$="wyse"', 'if NOT(T$="wyse")']);
  });

  it("are never tried together", () => {
    const loads = editorOn(EITHER).onLine("PRINT");
    assert.deepEqual(
      [rivalConditions(loads), rivalConditions(loads.slice(1))],
      [['T$="wyse"', 'NOT(T$="wyse")'], []],
    );
  });
});

describe("a load that is only built", () => {
  it("says so, and is not broken for being unfinished", () => {
    const editor = editorOn(`%FK$='FL'+"2"+$0003$+"A"\nEXIT`);
    const { sentence, broken, rows } = explain(editor.at("%FK$").sequences[0]);
    assert.match(sentence, /^Built, not printed here: /);
    assert.deepEqual([broken, rows.some(({ faulty }) => faulty)], [false, false]);
    assert.deepEqual(editor.hints(), ["1: built: unfinished"]);
  });
});
