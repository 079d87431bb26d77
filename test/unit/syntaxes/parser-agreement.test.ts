import fc from "fast-check";
import assert from "node:assert/strict";
import { parseProgram } from "../../../src/language/program";
import { walkStatement } from "../../../src/language/walk";
import { tokenizer } from "./tokenize";

const operand = fc.constantFrom(
  ...["'FL'", "'el'", "'+E'", "'F;'", "'!W'", "'BOX'(1,2,3,4)", `"'FL'"`, '"a""!"', "$0D$", "A$", "B$(1,2)"],
  ...["O'EL'X$", "O[1]'FL'GET$(2)", "MNM('FL')", "STR(PRM('EL'))", "CHR(2)"],
);
const expression = fc.array(operand, { minLength: 1, maxLength: 3 }).map((parts) => parts.join("+"));
const statement = fc.oneof(
  fc
    .tuple(
      fc.constantFrom("PRINT ", "?", "print (0,err=*next)", "A$=", "PRINT @(1,2),", "MNEMONIC (1)'FL'="),
      expression,
    )
    .map((parts) => parts.join("")),
  fc.constantFrom("SET_PARAM 'FL','EL'=1", "GOSUB 100", "O'EL'X=1"),
);
const line = fc
  .tuple(
    fc.constantFrom("", "10 ", "10 TOP: ", "IF A THEN "),
    fc.array(statement, { minLength: 1, maxLength: 3 }).map((each) => each.join("; ")),
    fc.constantFrom("", " ! 'FL'", "; REM \"'EL'", "; REMARK on 'FL'"),
  )
  .map((parts) => parts.join(""));

describe("the grammar and the parser", () => {
  it("agree on where the mnemonics, the key loads and the comment are", async () => {
    const tokenize = await tokenizer();
    fc.assert(
      fc.property(line, (source) => {
        const parsed = parseProgram(source, "utf8").lines[0]!;
        assert.deepEqual(parsed.problems, []);
        const [mnemonics, keyLoads] = [new Set<number>(), new Set<number>()];
        for (const each of parsed.statements) {
          walkStatement(each, (node) => {
            // The parser reads the name in MNEMONIC and MNM() as a string.
            const named = source[node.start] === "'" && !source.endsWith("PRM(", node.start);
            if (named || node.kind === "position") mnemonics.add(node.start);
            if (node.kind === "mnemonic" && ["FL", "EL"].includes(node.name)) keyLoads.add(node.start);
          });
        }

        const offsets = (scope: string) =>
          tokenize(source).flatMap((token) => (token.scopes.includes(scope) ? [token.offset] : []));
        assert.deepEqual(new Set(offsets("mnemonic")), mnemonics);
        assert.deepEqual(new Set(offsets("key-load")), keyLoads);
        assert.equal(offsets("comment")[0], parsed.comment?.start);
      }),
      { seed: 51, numRuns: 500 },
    );
  });
});
