import type { Expression } from "../../language/ast";
import type { Statement } from "../../language/statements";

/** True when no error handler can be entered from the statement. This is what lets constants outlive SETERR. */
export function cannotFail(statement: Statement): boolean {
  switch (statement.kind) {
    case "let":
      return statement.assignments.every(
        ({ target, operator, value }) => (operator ?? "+") === "+" && isSafe(target) && isSafe(value),
      );
    case "dim":
      return statement.dimensions.every(
        ({ bounds, length, fill }) => !bounds && isSmall(length) && (!fill || isSafe(fill)),
      );
    case "precision":
      return isSmall(statement.value, 18);
    case "if":
    case "while":
    case "until":
      return isSafe(statement.condition);
    case "gosub":
      return statement.presets.length === 0;
    case "return":
      return !statement.value;
    case "begin":
    case "clear":
    case "data":
    case "def-function":
    case "else":
    case "block-open":
    case "block-close":
    case "end":
    case "end-if":
    case "goto":
    case "iolist":
    case "repeat":
    case "restore":
    case "wend":
    case "seterr":
    case "setesc":
    case "stop":
      return true;
    default:
      return false;
  }
}

function isSafe(node: Expression): boolean {
  switch (node.kind) {
    case "number":
    case "string":
    case "system-variable":
      return true;
    case "mnemonic":
      return node.args.length === 0;
    case "variable":
      return !node.subscripts && !node.substring;
    case "binary":
      return /^(?:[-+<=>]+|AND|OR)$/.test(node.operator) && isSafe(node.left) && isSafe(node.right);
    case "function":
      return (
        node.args.length === 1 &&
        (node.name === "CHR" ? isSmall(node.args[0]) : node.name === "LEN" && node.args.every(isSafe))
      );
    default:
      return false;
  }
}

function isSmall(node: Expression | undefined, most = 255): boolean {
  return node?.kind === "number" && /^\d+$/.test(node.text) && Number(node.text) <= most;
}
