import { parseProgram, type Program } from "../../language/program";
import type { Line } from "../../language/statements";
import { applyEdits, type Caution, type Edit, inOrder, type Refusal, type Rewrite } from "../edits";

/**
 * Tidies the edits, and refuses them if the text would then be read as other statements or split into other lines.
 * Whether a line continues the one before depends on how it starts, so odd source can do that.
 */
export function checked(
  program: Program,
  all: readonly Edit[],
  cautions: readonly Caution[],
): Rewrite | Refusal {
  const edits = inOrder(all.filter(({ start, end, text }) => program.text.slice(start, end) !== text));
  const after = withCode(parseProgram(applyEdits(program.text, edits), program.encoding));
  const changed = withCode(program).find((line, index) => shapeOf(line) !== shapeOf(after[index]));
  return changed
    ? { refusal: `Line ${changed.physicalLine} of the file would be read differently afterwards.` }
    : { edits, cautions };
}

function withCode({ lines }: Program): Line[] {
  return lines.filter(({ statements }) => statements.length > 0);
}

function shapeOf(line: Line | undefined): string | undefined {
  return line?.statements.map(({ kind }) => kind).join();
}
