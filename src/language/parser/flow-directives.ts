import type { Expression, Option } from "../ast";
import { ERROR_CLAUSE } from "../opaque-forms";
import type { EnterParameter, Jump, Statement, Toggle } from "../statements";
import { atOption, parseOption } from "./calls";
import { parseAssignment, parseDeclaration, parseVariable } from "./data-directives";
import { parseExpression } from "./expressions";
import { parseIoListItem, parseItems, parseTrailingOptions } from "./io-directives";
import type { Scanner } from "./scanner";
import { parseHandlerProgram } from "./session-directives";
import { atStatementEnd, commaList, compact, expect, NONE, parseTarget, unexpected } from "./tokens";

/* Directives that branch, loop and call. Each parser starts after the directive's name. */

export function parseConditional(scanner: Scanner, start: number, kind: "if" | "while" | "until"): Statement {
  const condition = parseExpression(scanner);
  if (kind === "if") scanner.accept("THEN");
  return { kind, start, end: scanner.lastEnd, condition };
}

const CONTROL_VARIABLE = /[\w.%$]+(?:[([][^=;]*[)\]])?(?:[\s\\]*=|[\s\\]+(?:from|index)\b)/iy;

export function parseFor(scanner: Scanner, start: number): Statement {
  const local = scanner.accept("LOCAL");
  if (!scanner.has("word") || !scanner.match(CONTROL_VARIABLE)) {
    const source = parseExpression(scanner);
    const variable = source.kind === "variable" && !source.parenthesized ? source : undefined;
    return { kind: "for-each", start, end: scanner.lastEnd, form: "count", variable, local, source };
  }
  const variable = parseVariable(scanner);
  const form = scanner.accept("FROM") ? "from" : scanner.accept("INDEX") ? "index" : undefined;
  if (form) {
    const source = parseExpression(scanner);
    return { kind: "for-each", start, end: scanner.lastEnd, form, variable, local, source };
  }
  expect(scanner, "=");
  const from = parseExpression(scanner);
  expect(scanner, "TO");
  const to = parseExpression(scanner);
  const step = scanner.accept("STEP") ? parseExpression(scanner) : undefined;
  return { kind: "for", start, end: scanner.lastEnd, variable, local, from, to, step };
}

/** What follows ON ERR runs only sometimes, so it is linked like the branch of an IF. */
export function parseErrorClause(scanner: Scanner, start: number): Statement {
  scanner.next();
  scanner.next();
  const end = scanner.lastEnd;
  return {
    kind: "if",
    start,
    end,
    condition: { kind: "opaque", start, end, what: ERROR_CLAUSE, parts: NONE },
  };
}

export function parseCase(scanner: Scanner, start: number): Statement {
  // BBx's spelling.
  if (scanner.accept("DEFAULT")) return { kind: "default", start, end: scanner.lastEnd };
  const values = commaList(scanner, parseCaseValue);
  return { kind: "case", start, end: scanner.lastEnd, values };
}

function parseCaseValue(scanner: Scanner): Expression {
  const { start } = scanner;
  const compares = /^[<>=]/.test(scanner.token);
  if (compares) scanner.next();
  const first = parseExpression(scanner);
  const parts = scanner.accept("TO") || scanner.accept(":") ? [first, parseExpression(scanner)] : [first];
  if (!compares && parts.length === 1) return first;
  return { kind: "opaque", start, end: scanner.lastEnd, what: "ranges in CASE", parts };
}

export function parseNext(scanner: Scanner, start: number): Statement {
  const variable = atStatementEnd(scanner) ? undefined : parseVariable(scanner);
  return { kind: "next", start, end: scanner.lastEnd, variable };
}

export function parseJump(scanner: Scanner, start: number, kind: Jump["kind"]): Statement {
  const target = parseTarget(scanner);
  return { kind, start, end: target.end, target };
}

export function parseGosub(scanner: Scanner, start: number): Statement {
  const target = parseTarget(scanner);
  const presets = scanner.accept("WITH") ? commaList(scanner, parseAssignment) : NONE;
  return { kind: "gosub", start, end: scanner.lastEnd, target, presets };
}

export function parseOptionalJump(scanner: Scanner, start: number, kind: "exitto" | "restore"): Statement {
  const target = atStatementEnd(scanner) ? undefined : parseTarget(scanner);
  return { kind, start, end: scanner.lastEnd, target };
}

export function parseToggle(scanner: Scanner, start: number, directive: Toggle["directive"]): Statement {
  const on = scanner.accept("ON") || scanner.accept("ENABLE");
  if (!on && !scanner.accept("OFF") && !scanner.accept("DISABLE")) unexpected(scanner, "ON or OFF");
  return { kind: "toggle", start, end: scanner.lastEnd, directive, on };
}

export function parseHandler(scanner: Scanner, start: number, kind: "seterr" | "setesc"): Statement {
  if (["ON", "OFF", "ENABLE", "DISABLE"].includes(scanner.token))
    return parseToggle(scanner, start, kind === "seterr" ? "SETERR" : "SETESC");
  const namesProgram =
    scanner.has("string") || scanner.token.endsWith("$") || /^(?:PGN|READ)$/.test(scanner.token);
  return namesProgram
    ? parseHandlerProgram(scanner, start, kind === "seterr" ? "error" : "escape")
    : parseJump(scanner, start, kind);
}

export function parseOn(scanner: Scanner, start: number): Statement {
  const selector = parseExpression(scanner);
  const gosub = scanner.accept("GOSUB");
  if (!gosub) expect(scanner, "GOTO");
  const targets = commaList(scanner, parseTarget);
  return { kind: "on", start, end: scanner.lastEnd, selector, gosub, targets };
}

export function parseSetCtl(scanner: Scanner, start: number): Statement {
  const ctl = parseExpression(scanner);
  expect(scanner, ":");
  const target = parseTarget(scanner);
  return { kind: "setctl", start, end: target.end, ctl, target };
}

export function parseCall(scanner: Scanner, start: number, kind: "call" | "perform" | "run"): Statement {
  const bare = kind === "run" && (atStatementEnd(scanner) || scanner.is(","));
  const program = bare ? undefined : parseExpression(scanner);
  const options: Option[] = [];
  const args = scanner.accept(",") ? parseItems(scanner, options, "call") : NONE;
  const presets = [];
  if (scanner.accept("WITH")) {
    do {
      if (atOption(scanner)) options.push(parseOption(scanner));
      else presets.push(parseAssignment(scanner));
    } while (scanner.accept(","));
  }
  const end = scanner.lastEnd;
  return { kind, start, end, program, args, options: compact(options), presets: compact(presets) };
}

function parseEnterParameter(scanner: Scanner): EnterParameter {
  const { start, end } = scanner;
  if (scanner.accept("*")) return { kind: "skip", start, end };
  if (scanner.is("IOL")) return parseIoListItem(scanner);
  if (!scanner.accept("(")) return { kind: "variable", ...parseDeclaration(scanner) };
  const { variable, value } = parseDeclaration(scanner);
  expect(scanner, ")");
  return { kind: "variable", variable: { ...variable, parenthesized: true }, value };
}

export function parseEnter(scanner: Scanner, start: number): Statement {
  const parameters: EnterParameter[] = [];
  const options: Option[] = [];
  while (!atStatementEnd(scanner)) {
    if (scanner.is("ERR")) options.push(parseOption(scanner));
    else if (!scanner.is(",")) parameters.push(parseEnterParameter(scanner));
    if (!scanner.accept(",")) break;
  }
  return {
    kind: "enter",
    start,
    end: scanner.lastEnd,
    parameters: compact(parameters),
    options: compact(options),
  };
}

export function parseExecute(scanner: Scanner, start: number): Statement {
  const value = parseExpression(scanner);
  const options = parseTrailingOptions(scanner);
  return { kind: "execute", start, end: scanner.lastEnd, value, options };
}
