import assert from "node:assert/strict";
import type { Expression } from "../../../src/language/ast";
import { toLiteral } from "../../../src/language/bytes";
import { parseExpression, parseProgram } from "../../../src/language/program";
import type { Statement, StatementOf } from "../../../src/language/statements";
import { childrenOf } from "../../../src/language/walk";

export const parse = (text: string) => parseProgram(text, "utf8");

export const problemsOf = (text: string) => parse(text).lines.flatMap((line) => line.problems);

/** The statements of a source that must have no problem. */
export function statementsOf(text: string): Statement[] {
  assert.deepEqual(problemsOf(text), []);
  return parse(text).lines.flatMap((line) => line.statements);
}

export function only<Kind extends Statement["kind"]>(kind: Kind, text: string): StatementOf<Kind> {
  const statements = statementsOf(text);
  assert.deepEqual(
    statements.map((statement) => statement.kind),
    [kind],
  );
  return statements[0] as StatementOf<Kind>;
}

export function expressionOf(text: string): Expression {
  const parsed = parseExpression(text, "utf8");
  if ("problem" in parsed) assert.fail(parsed.problem.message);
  return parsed.expression;
}

/** A tree with every operator in brackets. */
export function sketch(node: Expression): string {
  const children = childrenOf(node).map(sketch);
  switch (node.kind) {
    case "number":
      return node.text;
    case "string":
      return toLiteral(node.bytes ?? "");
    case "binary":
      return `(${children.join(` ${node.operator} `)})`;
    case "unary":
      return `(${node.operator} ${children[0]})`;
    case "variable":
      return children.length > 0 ? `${node.name}[${children}]` : node.name;
    default:
      return `${node.kind}${"name" in node ? `:${node.name}` : ""}(${children})`;
  }
}
