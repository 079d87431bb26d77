import type { StringLiteral } from "../../language/ast";
import type { Encoding } from "../../language/encoding";
import { byteSpans } from "../../language/literal";
import type { Span } from "../../language/span";
import { locate, type SourceLine } from "../locations";
import type { Location } from "../sequence";
import type { SentSegment } from "./segments";
import type { TapePosition } from "./tape";

/* From bytes back to their source. `encoding` is that of the program that is analysed; a called one has its own. */

const cache = new WeakMap<StringLiteral, readonly Span[]>();

/** Relative to the line. A change of encoding makes new literals, so it need not be in the key. */
export function spansOfBytes(line: SourceLine, literal: StringLiteral, encoding: Encoding): readonly Span[] {
  let spans = cache.get(literal);
  if (!spans) cache.set(literal, (spans = byteSpans(line, literal, line.file?.program.encoding ?? encoding)));
  return spans;
}

/** The text that made one byte. */
export function originOf({ segment: { piece }, index }: TapePosition, encoding: Encoding): Location {
  const { node, line } = piece;
  const inLiteral = piece.bytes !== null && "kind" in node && node.kind === "string";
  const span = inLiteral ? spansOfBytes(line, node, encoding)[(piece.skipped ?? 0) + index] : undefined;
  return locate(line, span ?? node);
}

export function operandSpan({ operand, line }: SentSegment): Location {
  return locate(line, operand);
}

export function statementSpan({ statement, statementLine }: SentSegment): Location {
  return locate(statementLine, statement);
}
