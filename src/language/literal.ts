import type { StringLiteral } from "./ast";
import { type Encoding, encodeText } from "./encoding";
import { joined } from "./parser/continuations";
import type { Span } from "./span";
import type { LineSyntax } from "./statements";

/** The text of a span in a line, without the marks that continue it. */
export function sourceOf(line: LineSyntax, { start, end }: Span): string {
  return joined(line.text, line.gaps, start, end).replace(/(?:\\[ \t]*)?[\r\n]\s*/g, " ");
}

/** For each byte of a literal, the text in its line that makes it. The bytes of one character share a span. */
export function byteSpans(line: LineSyntax, literal: StringLiteral, encoding: Encoding): Span[] {
  const { text, gaps } = line;
  if (text[literal.start] === "'") return Array.from(literal.bytes ?? "", () => literal);

  let gap = gaps.findIndex((one) => one.start > literal.start);
  const pastGaps = (offset: number): number => {
    let at = offset;
    for (let next = gaps[gap]; next?.start === at; next = gaps[++gap]) at = next.end;
    return at;
  };

  const spans: Span[] = [];
  for (let start = pastGaps(literal.start + 1); start < literal.end - 1;) {
    const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
    const paired = literal.form === "hex" || character === '"';
    const span = { start, end: paired ? pastGaps(start + 1) + 1 : start + character.length };
    for (let count = encodeText(character, encoding)?.length ?? 1; count > 0; count--) spans.push(span);
    start = pastGaps(span.end);
  }
  return spans;
}
