import type { SourceFile } from "../../analysis/workspace";
import type { Binary, Expression } from "../../language/ast";
import { JUMP_OPTIONS } from "../../language/names";
import { parseProgram } from "../../language/program";
import type { Span } from "../../language/span";
import type { Line, Statement } from "../../language/statements";
import { walkStatement } from "../../language/walk";
import { caution, type Caution } from "../edits";
import { type CodeInString, codeInStrings } from "../source/code-in-strings";
import { entryStrings } from "../source/entries";
import { referencesIn } from "../source/line-references";
import { tokensIn, tokensOf } from "../source/tokens";
import type { ProgramSearch } from "../workspace";

/** The directives that work on ranges of the program's own lines. */
const ON_LINES = /^(?:AUTO|DELETE|EDIT|LIST|RENUMBER)$/;

/** TCB's codes for a line's number: the running one, an error's, SETESC's, SETERR's, a GOSUB's and RETRY's. */
const LINE_CODES = ["4", "5", "6", "7", "8", "11", "30"];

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
  for (const code of codeInStrings(file.program)) {
    const message = doubtAbout(code);
    if (message) cautions.push(caution(file, code.line, code.span, message));
  }
  for (const entry of await entryStrings(file, "#\\d*", workspace)) {
    const message = `This ${entry.call ? "enters" : "may enter"} the program at a line number, which is not changed.`;
    cautions.push(caution(entry.file, entry.line, entry.span, message));
  }
  return cautions;
}

function doubtAbout({ by, text }: CodeInString): string | undefined {
  const takesStatements = by === "EXECUTE" || by === "MERGE";
  if (text === undefined) {
    return takesStatements
      ? `What this ${by} takes is not known until it runs, and may hold line numbers.`
      : undefined;
  }
  const source = takesStatements || by === "CPL" ? text : `${by === "LNO" ? "GOTO" : "PRINT"} ${text}`;
  return mentionsLines(source)
    ? `The string of this ${by} holds a line number, which is not changed.`
    : undefined;
}

function checkStatement(statement: Statement, line: Line, add: (span: Span, message: string) => void): void {
  if (statement.kind === "error" && holdsNumber(statement, line)) {
    add(statement, "This has a syntax error, so a line number in it is not changed.");
  } else if (statement.kind === "other" && ON_LINES.test(statement.name) && holdsNumber(statement, line)) {
    add(statement, `The line numbers of this ${statement.name} are not changed.`);
  }
  walkStatement(statement, (node) => {
    if (node.kind === "binary" && comparesLineNumber(node)) {
      add(node, "This compares a line number with a value that is not changed.");
    } else if (node.kind === "binary" && looksLikeBranch(node, line)) {
      add(node, "This is read as a comparison. If it is meant as a branch, its line number is not changed.");
    } else if (node.kind === "function" && node.name === "PGM" && !isPlainForPgm(node.args[0])) {
      add(node, "This PGM( ) may take a line number, which is not changed.");
    }
  });
  if (statement.kind === "switch" && isLineNumber(statement.value)) {
    add(statement, "The CASEs of this SWITCH are line numbers, which are not changed.");
  }
}

/** Also one that is typed with no blank before it: `GOTO100`. */
function holdsNumber(statement: Statement, line: Line): boolean {
  return tokensIn(tokensOf(line), statement).some(
    ({ kind, text }) => kind === "number" || (kind === "word" && /^(GOTO|GOSUB|THEN|ELSE)\d+$/.test(text)),
  );
}

/** `MSGBOX A$,ERR=900`: a list that ends as options do, where the manual gives none. */
function looksLikeBranch({ operator, left, right }: Binary, line: Line): boolean {
  return (
    operator === "=" &&
    right.kind === "number" &&
    "name" in left &&
    JUMP_OPTIONS.includes(left.name) &&
    /, *$/.test(line.text.slice(0, left.start))
  );
}

/** 0 stays 0. */
function comparesLineNumber({ operator, left, right }: Binary): boolean {
  const isZero = right.kind === "number" && Number(right.text) === 0;
  return /[<=>]/.test(operator) && !isZero && (isLineNumber(left) || isLineNumber(right));
}

function isLineNumber(node: Expression): boolean {
  if (node.kind === "system-variable") return node.name === "ERS";
  if (node.kind !== "function") return false;
  const [argument] = node.args;
  if (node.name === "TCB") return argument?.kind === "number" && LINE_CODES.includes(argument.text);
  if (node.name === "ERR") return argument?.kind === "string" && argument.bytes?.toUpperCase() === "STNO";
  return (node.name === "NUM" || node.name === "STR") && argument !== undefined && isLineNumber(argument);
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

function mentionsLines(source: string): boolean {
  return parseProgram(source, "utf8").lines.some(
    (line) =>
      line.number !== undefined ||
      referencesIn(line).some(({ target }) => target.kind === "line") ||
      line.statements.some(
        (one) =>
          (one.kind === "error" || (one.kind === "other" && ON_LINES.test(one.name))) &&
          holdsNumber(one, line),
      ),
  );
}
