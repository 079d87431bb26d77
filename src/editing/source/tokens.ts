import { joined, moveSpans } from "../../language/parser/continuations";
import { Scanner, type TokenKind } from "../../language/parser/scanner";
import { QUOTED_NAME } from "../../language/parser/tokens";
import { REFERENCE } from "../../language/reference/table";
import { countWhile } from "../../language/search";
import type { Span } from "../../language/span";
import type { LineSyntax } from "../../language/statements";

/** Its span is in its line. */
export interface Token extends Span {
  readonly kind: Exclude<TokenKind, "end"> | "quoted-name" | "member";
  /** A number or a string as it is written; anything else in upper case, and without apostrophes. */
  readonly text: string;
}

const MEMBER = /'\*?[\w.]*[$%]?/y;

/** The tokens after a line's number, up to its remark. They serve where the tree shows too little. */
export function tokensOf({ text, gaps, number }: LineSyntax): Token[] {
  const scanner = new Scanner(joined(text, gaps), "utf8");
  if (number) scanner.seek(number.end);
  const tokens: Token[] = [];
  for (let { kind, start, end } = scanner; kind !== "end"; { kind, start, end } = scanner) {
    const token = scanner.is("'")
      ? afterApostrophe(scanner, tokens.at(-1))
      : { kind, start, end, text: scanner.token || scanner.source };
    tokens.push(token);
    scanner.seek(token.end);
  }
  return gaps.length > 0 ? moveSpans(tokens, gaps) : tokens;
}

/** Those that start in a span. */
export function tokensIn(tokens: readonly Token[], span: Span): Token[] {
  const before = (offset: number): number =>
    countWhile(tokens.length, (index) => (tokens[index] as Token).start < offset);
  return tokens.slice(before(span.start), before(span.end));
}

/** `X'LF'` is a number and a mnemonic, but `X'LF'Y` is a member of a member. */
function afterApostrophe(scanner: Scanner, previous: Token | undefined): Token {
  const { start, text } = scanner;
  const [quoted, name] = scanner.match(QUOTED_NAME) ?? [];
  const mayBeMember = scanner.adjacent && previous && mayBeObject(previous);
  if (quoted && name && !(mayBeMember && /[\w*]/.test(text.charAt(start + quoted.length)))) {
    return { kind: "quoted-name", start, end: start + quoted.length, text: name.toUpperCase() };
  }
  const end = scanner.endOf(MEMBER, start);
  return { kind: "member", start, end, text: text.slice(start + 1, end).toUpperCase() };
}

function mayBeObject({ kind, text }: Token): boolean {
  if (kind === "word") return !text.endsWith("$") && !REFERENCE.directive.has(text);
  return kind === "member" || text === "]";
}
