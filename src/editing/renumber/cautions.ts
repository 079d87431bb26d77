import type { SourceFile } from "../../analysis/workspace";
import type { Binary, Expression } from "../../language/ast";
import { parseProgram } from "../../language/program";
import type { Span } from "../../language/span";
import type { Line, Statement } from "../../language/statements";
import { walkStatement } from "../../language/walk";
import { caution, type Caution } from "../edits";
import { codeInStrings } from "../source/code-in-strings";
import { entryStrings } from "../source/entries";
import { referencesIn } from "../source/line-references";
import { tokensIn, tokensOf } from "../source/tokens";
import type { ProgramSearch } from "../workspace";

/** The directives that work on ranges of the program's own lines. */
const ON_LINES = /^(?:AUTO|DELETE|EDIT|LIST|RENUMBER)$/;

/** TCB's codes for the numbers of the running line and of the last error's. */
const LINE_CODES = ["4", "5"];

/** The places where a line number may be meant and cannot be followed. */
export async function cautionsAboutNumbers(file: SourceFile, workspace: ProgramSearch): Promise<Caution[]> {
  const cautions: Caution[] = [];
  const { lines } = file.program;
  const isNumbered = lines.some(({ number }) => number);
  for (const line of lines) {
    const add = (span: Span, message: string): void => void cautions.push(caution(file, line, span, message));
    for (const statement of line.statements) checkStatement(statement, line, add);
    for (const { target } of isNumbered ? [] : referencesIn(line)) {
      if (target.kind === "line")
        add(target, `No line has a number yet, so ${target.number} is taken to lie past the end.`);
    }
  }
  for (const { line, span, by, text } of codeInStrings(file.program)) {
    if (by !== "EXECUTE" && by !== "MERGE") continue;
    if (text === undefined)
      cautions.push(
        caution(
          file,
          line,
          span,
          `What this ${by} takes is not known until it runs, and may hold line numbers.`,
        ),
      );
    else if (holdsNumbers(text))
      cautions.push(
        caution(file, line, span, "The string of this EXECUTE holds a line number, which is not changed."),
      );
  }
  for (const entry of await entryStrings(file, "#\\d*", workspace)) {
    const message = `This ${entry.call ? "enters" : "may enter"} the program at a line number, which is not changed.`;
    cautions.push(caution(entry.file, entry.line, entry.span, message));
  }
  return cautions;
}

function checkStatement(statement: Statement, line: Line, add: (span: Span, message: string) => void): void {
  if (statement.kind === "error" && holdsInteger(statement, line)) {
    add(statement, "This has a syntax error, so a line number in it is not changed.");
  } else if (statement.kind === "other" && ON_LINES.test(statement.name) && holdsInteger(statement, line)) {
    add(statement, `The line numbers of this ${statement.name} are not changed.`);
  }
  walkStatement(statement, (node) => {
    if (node.kind === "binary" && comparesLineNumber(node)) {
      add(node, "This compares a line number with a value that is not changed.");
    } else if (node.kind === "function" && node.name === "PGM" && !isPlainForPgm(node.args[0])) {
      add(node, "This PGM( ) may take a line number, which is not changed.");
    }
  });
  if (statement.kind === "switch" && isLineNumber(statement.value)) {
    add(statement, "The CASEs of this SWITCH are line numbers, which are not changed.");
  }
}

function holdsInteger(statement: Statement, line: Line): boolean {
  return tokensIn(tokensOf(line), statement).some(
    ({ kind, text }) => kind === "number" && /^\d+$/.test(text),
  );
}

/** 0 stays 0. */
function comparesLineNumber({ operator, left, right }: Binary): boolean {
  const isZero = right.kind === "number" && Number(right.text) === 0;
  return /[<=>]/.test(operator) && !isZero && (isLineNumber(left) || isLineNumber(right));
}

function isLineNumber(node: Expression): boolean {
  if (node.kind === "system-variable") return node.name === "ERS";
  const code = node.kind === "function" && node.name === "TCB" ? node.args[0] : undefined;
  return code?.kind === "number" && LINE_CODES.includes(code.text);
}

/** A number is followed, a negative one is no line, and LNO( ) and `TCB(4)+1` move by themselves. */
function isPlainForPgm(node: Expression | undefined): boolean {
  if (node?.kind === "binary") return isLineNumber(node.left);
  return (
    !node ||
    node.kind === "number" ||
    node.kind === "unary" ||
    (node.kind === "function" && node.name === "LNO") ||
    isLineNumber(node)
  );
}

function holdsNumbers(source: string): boolean {
  return parseProgram(source, "utf8").lines.some(
    (line) =>
      line.number !== undefined ||
      referencesIn(line).some(({ target }) => target.kind === "line") ||
      line.statements.some(
        (one) =>
          (one.kind === "error" || (one.kind === "other" && ON_LINES.test(one.name))) &&
          holdsInteger(one, line),
      ),
  );
}
