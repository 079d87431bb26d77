import assert from "node:assert/strict";
import { foldsOf, outlineOf } from "../../../src/editing/structure";
import { parse } from "../language/support";

describe("outline and folds", () => {
  const program = parse(`0010 ! Orders
0020 ! by month
0030 def fnx(a)=a*2
0040 gosub 100; end
0090 rem "Totals
0100 for i=1 to 3
0110 Again: print i,
0110:"x"
0120 next i
0130 return
0200 Done: ! Leave
0210 end`);

  it("lists functions, labels and the lines that are referred to", () => {
    assert.deepEqual(
      outlineOf(program).map(({ name, detail }) => [name, detail]),
      [
        ["fnx", "(a)=a*2"],
        ["0100", "Totals"],
        ["Again", ""],
        ["Done", "Leave"],
      ],
    );
  });

  it("folds remarks, routines, loops and continued lines, one inside another", () => {
    assert.deepEqual(
      foldsOf(program).map(({ first, last }) => `${first}-${last}`),
      ["1-2", "6-10", "6-8", "7-8", "11-12"],
    );
  });
});
