import assert from "node:assert/strict";
import { briefOf } from "../../../../src/analysis/explain/summary";
import { completed, readAnswer, unknownParts } from "../../../../src/analysis/explain/unknown-parts";
import { editorOn } from "./support";

describe("trying a load with unknown parts", () => {
  for (const [items, answers, result] of [
    [`'FL',"2",chr(k),chr(len(v$)+1),v$,$0D$,`, { "chr(k)": "F3", v$: "GO" }, 'F3 → "GO"+$0D$'],
    [`'EL',"2",chr(k),$02$,v$`, { "chr(k)": "pageup", v$: '"A"+$88$' }, "PageUp → $4188$"],
    [`'FL',"3",$02$,$00$,chr(len(v$)),v$,$01$,chr(len(v$)),v$,`, { v$: "é" }, "F1 → $E9$, F2 → $E9$"],
    [`'FL',"2",$00$,chr(n),"AB",`, { "chr(n)": "2" }, 'F1 → "AB"'],
    [`'FL',x$,`, { x$: '"0"+$04$' }, "F5 → default"],
    [`(p)'SL',f$,'EL',`, { f$: "1002" }, "form of 4 lines"],
  ] as const) {
    it(`asks for each part of ${items} once`, () => {
      const [sequence] = editorOn(`print ${items}`).onLine("print");
      const parts = unknownParts(sequence);
      assert.deepEqual(
        parts.map(({ expression }) => expression),
        Object.keys(answers),
      );
      const given = parts.map((part) => [
        part.expression,
        readAnswer(part, answers[part.expression], "windows1252").bytes,
      ]);
      assert.deepEqual(completed(sequence, new Map(given)).map(briefOf), [result]);
    });
  }

  for (const [kind, answer, error] of [
    ["function-key", "Left", /Left is loaded with 'EL'/],
    ["function-key", "256", /0 to 255/],
    ["number", "", /0 to 255/],
    ["text", '"open', /literals/],
    ["text", "$123$", /literals/],
    ["text", "→", /code page/],
    ["text", "x".repeat(256), /at most 255/],
  ] as const) {
    it(`refuses ${answer.slice(0, 8) || "nothing"} as a ${kind}`, () =>
      assert.match(readAnswer({ expression: "x", kind }, answer, "windows1252").error, error));
  }
});
