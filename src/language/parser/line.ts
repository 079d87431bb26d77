import type { Encoding } from "../encoding";
import { limitMessage, LIMITS } from "../limits";
import type { Span } from "../span";
import type { LineSyntax, Statement, SyntaxProblem } from "../statements";
import { joined, moveSpans } from "./continuations";
import { parseStatement } from "./directives";
import { parseErrorClause, parseJump, parseNext } from "./flow-directives";
import { parseClose, parseOpen } from "./io-directives";
import { Scanner } from "./scanner";
import { atErrorClause, atStatementEnd, compact, LABEL_NAME, NONE, QUOTED_NAME, unexpected } from "./tokens";
import { typographyProblem } from "./typography";

const LINE_NUMBER = /\d+/y;
const COLON_AHEAD = /[ \t]*:(?!:)/y;
/** `REMARK` and `REM.....`, but not `REMAINING=1`. */
const LONG_REMARK = /rem(?!ove\b)[\w.]+(?![\w.$%]|\s*(?:[-+*/^|]?=|[([{':]|\+\+|--))/iy;

/** Another statement may follow these without a semicolon. */
const OPEN_ENDED = new Set<Statement["kind"]>([
  ...(["if", "else", "end-if", "block-open", "block-close"] as const),
  ...(["repeat", "default", "try", "catch", "finally"] as const),
]);

/** `NEXT I,J` and `CLOSE (1),(2)` are two statements each. */
const REPEATABLE: Partial<Record<Statement["kind"], typeof parseNext>> = {
  next: parseNext,
  open: parseOpen,
  close: parseClose,
};

const TAKES_ERROR_CLAUSE = new Set<Statement["kind"] | undefined>([
  "gosub",
  "for",
  "for-each",
  "while",
  "repeat",
  "select",
  "other",
]);

export function parseLine(text: string, gaps: readonly Span[], encoding: Encoding): LineSyntax {
  if (text.length > LIMITS.lineLength.value) {
    return refused(text, { start: 0, end: text.length, message: `${limitMessage("lineLength")}.` });
  }
  const code = gaps.length === 0 ? text : joined(text, gaps);
  const syntax = new LineParser(code, encoding, true).parse();
  return gaps.length === 0 ? syntax : { ...moveSpans(syntax, gaps), text, gaps };
}

function refused(text: string, problem: SyntaxProblem): LineSyntax {
  const { start, end } = problem;
  return { text, statements: [{ kind: "error", start, end, problem }], problems: [problem], gaps: NONE };
}

class LineParser {
  private readonly scanner: Scanner;
  private readonly statements: Statement[] = [];
  private problems: readonly SyntaxProblem[] = NONE;

  constructor(
    text: string,
    encoding: Encoding,
    private readonly suggestsFixes: boolean,
  ) {
    this.scanner = new Scanner(text, encoding);
  }

  parse(): LineSyntax {
    const { scanner } = this;
    const { text } = scanner;
    const number = this.number();
    const label = this.label();
    while (!this.atComment()) {
      if (!scanner.accept(";")) this.statement();
    }
    const comment = scanner.start < text.length ? { start: scanner.start, end: text.length } : undefined;
    const { problems } = this;
    return { text, number, label, statements: compact(this.statements), comment, problems, gaps: NONE };
  }

  private atComment(): boolean {
    const { scanner } = this;
    if (scanner.has("end")) return true;
    if (scanner.is("#")) return scanner.text.startsWith("#!");
    return scanner.token.startsWith("REM") && scanner.match(LONG_REMARK) !== null;
  }

  private number(): LineSyntax["number"] {
    const { scanner } = this;
    const { start } = scanner;
    const end = scanner.has("number") ? scanner.endOf(LINE_NUMBER, start) : 0;
    if (end === 0 || end - start > 5) return undefined;
    scanner.seek(end);
    return { start, end, value: parseInt(scanner.text.slice(start, end), 10) };
  }

  private label(): LineSyntax["label"] {
    const { scanner } = this;
    const { start, end, token: name } = scanner;
    if (!scanner.has("word") || !scanner.beforeSymbol(COLON_AHEAD) || !LABEL_NAME.test(name))
      return undefined;
    scanner.next();
    scanner.next();
    return { start, end, name };
  }

  private statement(): void {
    const { scanner, statements } = this;
    const { start } = scanner;
    const count = statements.length;
    try {
      const statement = this.parseOne(start);
      statements.push(statement);
      if (scanner.is(",")) this.repeats(statement);
      if (!atStatementEnd(scanner) && !OPEN_ENDED.has(statement.kind)) {
        unexpected(
          scanner,
          "items" in statement ? "a comma or the end of the statement" : "the end of the statement",
        );
      }
    } catch (thrown) {
      statements.length = count;
      this.recover(start, scanner.problemOf(thrown));
    }
  }

  private parseOne(start: number): Statement {
    const { scanner } = this;
    if (scanner.is(":")) scanner.fail("This continues a line, but no line with its number comes before it.");
    if (!scanner.has("number") && !scanner.is("ON")) return parseStatement(scanner);
    const last = this.statements.at(-1)?.kind;
    const takesClause =
      atErrorClause(scanner) && TAKES_ERROR_CLAUSE.has(last) && scanner.text[scanner.lastEnd - 1] !== ";";
    if (takesClause) return parseErrorClause(scanner, start);
    if (!scanner.has("number")) return parseStatement(scanner);
    if (last === "if" || last === "else") return parseJump(scanner, start, "goto");
    if (last === undefined && /^\d{6}/.test(scanner.source))
      scanner.fail("A line number has at most five digits.");
    return unexpected(scanner, "a statement");
  }

  private repeats({ kind }: Statement): void {
    const { scanner } = this;
    const parse = REPEATABLE[kind];
    while (parse && scanner.accept(",")) this.statements.push(parse(scanner, scanner.start));
  }

  /** Makes one statement of the rest of the line. Whatever follows a mistake would be a guess. */
  private recover(start: number, failure: SyntaxProblem): void {
    const { scanner, statements } = this;
    const { text, encoding } = scanner;
    const isClean = (fixed: string): boolean =>
      new LineParser(fixed, encoding, false).parse().problems.length === 0;
    const problem = (this.suggestsFixes && typographyProblem(text, start, failure, isClean)) || failure;
    this.problems = [problem];

    // Braces still count, or one slip would unbalance the rest of the program.
    const braces: Statement[] = [];
    for (scanner.seek(start); !scanner.has("end");) {
      const { start, end, token } = scanner;
      if (token === "}" && braces.at(-1)?.kind === "block-open") braces.pop();
      else if (token === "{" || token === "}")
        braces.push({ kind: token === "{" ? "block-open" : "block-close", start, end });
      scanner.seek(start + (scanner.match(QUOTED_NAME)?.[0].length ?? end - start));
    }
    statements.push({ kind: "error", start, end: scanner.lastEnd, problem });
    for (const brace of braces) statements.push(brace);
  }
}
