import { lineAt, type Program } from "../language/program";
import { sourceOf } from "../language/literal";
import { shift, touches, type Span } from "../language/span";
import { walkStatement } from "../language/walk";

/** The innermost variable at an offset, with its subscripts and substring: what a hover evaluates. */
export function variableAt(program: Program, offset: number): { span: Span; text: string } | undefined {
  const line = lineAt(program, offset);
  if (!line) return undefined;
  let found: Span | undefined;
  for (const statement of line.statements) {
    walkStatement(statement, (node) => {
      const isVariable =
        node.kind === "variable" || node.kind === "whole-array" || node.kind === "system-variable";
      const isNarrower = !found || node.end - node.start < found.end - found.start;
      if (isVariable && isNarrower && touches(node, offset - line.offset)) found = node;
    });
  }
  return found && { span: shift(found, line.offset), text: sourceOf(line, found) };
}
