import type { Expression } from "../../language/ast";
import type { Line, Statement } from "../../language/statements";

const KEY_LOAD_ALONE = /^(?:PRINT|\?)\s*'[FE]L'[^;]*$/i;

/**
 * A key load with a syntax error, as it often has while it is typed, is read as a PRINT of something unknown.
 * The flow is then the same with and without the error, and need not be followed again at each keystroke.
 */
export function standInFor(statement: Statement, line: Line): Statement {
  const { kind, start, end } = statement;
  if (kind !== "error" || !KEY_LOAD_ALONE.test(line.text.slice(start, end))) return statement;
  const mnemonic: Expression = { kind: "mnemonic", start, end, name: "FL", args: [], options: [] };
  const value: Expression = { kind: "function", start, end, name: "", args: [mnemonic], options: [] };
  return {
    kind: "print",
    start,
    end,
    options: [],
    items: [{ kind: "value", start, end, value }],
    trailingComma: true,
    edit: false,
  };
}
