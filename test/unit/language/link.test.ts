import assert from "node:assert/strict";
import { link } from "../../../src/language/link";
import { parse } from "./support";

/** Follows the links, with `IF 1` true and `IF 0` false, and joins the numbers that are printed. */
function trace(source: string): string {
  const linked = link(parse(source));
  let printed = "";
  for (let at = 0; at < linked.steps.length;) {
    const { statement, line, skip } = linked.steps[at++]!;
    if (statement.kind === "print") printed += line.text[statement.end - 1];
    if (statement.kind === "goto") at = linked.stepOf(statement.target)!;
    if (
      statement.kind === "else" ||
      (statement.kind === "if" && line.text[statement.condition.start] === "0")
    )
      at = skip;
  }
  return printed;
}

describe("link", () => {
  const traces = {
    "if 0 then ?1; ?2\n?3": "3",
    "if 1 then ?1 else ?2; ?3\n?4": "14",
    "if 1 then if 0 then ?1 else ?2 else ?3": "2",
    "if 1 then if 1 then ?1 else ?2 else ?3": "1",
    "if 0 then if 1 then ?1 else ?2 else ?3": "3",
    "if 0 then if 1 then ?1 else ?2": "",
    "if 0 then if 1 then ?1 end_if else ?2 fi; ?3": "23",
    "if 0 then ?1;\n?2\n?3": "3",
    "if 0 {\n?1\nif 1 ?2\n} else {\n?3\n}\n?4": "34",
    "if 1 {\nif 0 {\n?1\n}\n?2\n} else {\n?3\n}\n?4": "24",
    "if 0 {\n?1\n} else if 1 {\n?2\n} else {\n?3\n}\n?4": "24",
    "if 1 {\n?1\n} else if 1 {\n?2\n} else {\n?3\n}\n?4": "14",
    "if 0 then { ?1 }; ?2": "2",
    "if 0 then\n{\n?1\n}\nelse {\n?2\n}": "2",
    "if 0 then\n?1\nif 1 then ?2\nelse\n?3\nendif\n?4": "34",
    "if 0 then ?1\nelse ?2\n?3": "23",
    "if 0 {\n?1": "",
    "}\n?1": "1",
    "30 ?3\n10 ?0\n?2\n10 ?1": "123",
    "10 goto 25\n20 ?1\n30 rem\n40 ?2; goto 99\n50 ?3": "2",
    "goto Done\n?1\nDONE:\n?2\ndone: ?3": "23",
  };
  for (const [source, printed] of Object.entries(traces)) {
    it(`runs ${JSON.stringify(source)}`, () => assert.equal(trace(source), printed));
  }

  it("pairs loops, switches and functions with their ends", () => {
    const source = `for i=1 to 2; for j=1 to 2; next i
      switch a; case 1; switch b; case 2; end switch; default; end switch
      def fna=1; def fnb; end def; while 1`;
    const { steps } = link(parse(source));
    assert.deepEqual(
      steps.map(({ closer }) => closer),
      [2, -1, -1, 9, -1, 7, -1, -1, -1, -1, -1, 12, -1, -1],
    );
    assert.deepEqual(steps[3]!.branches, [4, 8]);
  });

  it("has no step for a missing label", () => {
    assert.equal(link(parse("a: end")).stepOf({ kind: "label", name: "B", start: 0, end: 0 }), undefined);
  });
});
