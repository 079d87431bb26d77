import type { Arithmetic, Expression, Assignable, Variable, WholeArray } from "../ast";
import type { Assignment, Declaration, Dimension, IoListItem, Statement } from "../statements";
import { atOption, parseOption } from "./calls";
import { checkHeight, parseExpression, parseSum } from "./expressions";
import { parseIoListItem } from "./io-directives";
import { parseOperand } from "./operands";
import type { Scanner } from "./scanner";
import { shown, atStatementEnd, commaList, compact, expect, NONE, unexpected } from "./tokens";

/* Directives that set, declare and clear variables. Each parser starts after the directive's name. */

const COMPOUND = new Map<string, Arithmetic>(
  (["+", "-", "*", "/", "^", "|"] as const).map((operator) => [`${operator}=`, operator]),
);

function parseName(scanner: Scanner): Expression {
  if (!scanner.has("word") && !scanner.is("++") && !scanner.is("--")) unexpected(scanner, "a variable");
  scanner.depth++;
  const operand = parseOperand(scanner);
  scanner.depth--;
  checkHeight(scanner, operand);
  return operand;
}

function asAssignable(scanner: Scanner, operand: Expression): Assignable {
  if (operand.kind === "variable" || operand.kind === "whole-array" || operand.kind === "opaque")
    return operand;
  if (operand.kind === "array-operation" && operand.operation === "append") return operand;
  const { start, end } = operand;
  if (operand.kind === "function" && operand.name === "MID") {
    return { kind: "opaque", start, end, what: "assigning to MID( )", parts: operand.args };
  }
  // Other Business BASICs reserve other names, so their programs may use one of ours as a variable.
  const what = `assigning to ${shown(scanner.text.slice(start, end))}`;
  if (operand.kind === "system-variable" || operand.kind === "user-function") {
    return { kind: "opaque", start, end, what, parts: NONE };
  }
  scanner.fail("Only a variable can be given a value.", operand);
}

export function parseVariable(scanner: Scanner): Variable {
  const operand = parseName(scanner);
  return operand.kind === "variable" ? operand : scanner.fail("Expected a variable.", operand);
}

function parseVariableOrArray(scanner: Scanner): Variable | WholeArray {
  const operand = parseName(scanner);
  if (operand.kind === "variable" || operand.kind === "whole-array") return operand;
  scanner.fail("Expected a variable.", operand);
}

export function parseAssignment(scanner: Scanner, operand = parseName(scanner)): Assignment {
  const { start } = operand;
  if (operand.kind === "increment") {
    const { end, target, by } = operand;
    return {
      start,
      end,
      target,
      operator: by > 0 ? "+" : "-",
      value: { kind: "number", start, end, text: "1" },
    };
  }
  const target = asAssignable(scanner, operand);
  const operator = COMPOUND.get(scanner.token);
  if (operator) scanner.next();
  else expect(scanner, "=");
  const value = parseExpression(scanner);
  const end = scanner.lastEnd;
  return operator ? { start, end, target, value, operator } : { start, end, target, value };
}

const STANDS_ALONE = new Set<Expression["kind"]>(["increment", "opaque", "user-function"]);

/** With or without its LET. It also reads `N++` and a method call. */
export function parseLet(scanner: Scanner, start: number): Statement {
  const first = parseName(scanner);
  const assigns =
    scanner.is("=") || COMPOUND.has(scanner.token) || (first.kind === "increment" && scanner.is(","));
  if (!assigns && STANDS_ALONE.has(first.kind)) {
    return { kind: "expression", start, end: scanner.lastEnd, value: first };
  }
  if (!assigns && first.start === start && first.kind === "variable" && /^[\w.]+$/.test(first.name)) {
    const name = shown(first.name);
    const end = start + first.name.length;
    scanner.fail(`${name} is not a directive, and no "=" follows to make this an assignment.`, {
      start,
      end,
    });
  }
  const assignments = [parseAssignment(scanner, first)];
  if (!scanner.is(",")) return { kind: "let", start, end: scanner.lastEnd, assignments };
  while (scanner.accept(",")) {
    if (!scanner.is("ERR") || !atOption(scanner)) assignments.push(parseAssignment(scanner));
    else return withErrorBranch(scanner, start, assignments);
  }
  return { kind: "let", start, end: scanner.lastEnd, assignments: compact(assignments) };
}

/** `LET A=B,ERR=100` is BBx's. */
function withErrorBranch(scanner: Scanner, start: number, assignments: readonly Assignment[]): Statement {
  const { target, end } = parseOption(scanner);
  const changes = assignments.flatMap((one) => ("name" in one.target ? one.target.name : []));
  const targets = target ? [target] : NONE;
  return {
    kind: "other",
    start,
    end,
    name: "LET with ERR=",
    changes,
    changesAny: true,
    targets,
    mnemonics: NONE,
  };
}

function parseBound(scanner: Scanner): { low?: Expression; high: Expression } {
  const first = parseExpression(scanner);
  return scanner.accept(":") ? { low: first, high: parseExpression(scanner) } : { high: first };
}

function parseDimension(scanner: Scanner): Dimension {
  const { start, token: name } = scanner;
  if (!scanner.has("word")) unexpected(scanner, "a variable");
  scanner.next();
  let bounds, length, fill, dynamic;
  if (scanner.is("[") || (scanner.is("(") && !name.endsWith("$"))) {
    const closer = scanner.is("[") ? "]" : ")";
    scanner.next();
    if (scanner.accept("*")) dynamic = true as const;
    else bounds = commaList(scanner, parseBound);
    expect(scanner, closer);
  }
  if (name.endsWith("$") && scanner.accept("(")) {
    length = parseExpression(scanner);
    if (scanner.accept(",")) fill = parseExpression(scanner);
    expect(scanner, ")");
  }
  const template = name.endsWith("$") ? parseTemplate(scanner) : undefined;
  return { start, end: scanner.lastEnd, name, bounds, length, fill, dynamic, template };
}

function parseTemplate(scanner: Scanner): Dimension["template"] {
  const structured = scanner.accept("::");
  if (!structured && !scanner.accept(":")) return undefined;
  if (!structured && scanner.is("IOL") && atOption(scanner)) return parseIoListItem(scanner);
  const { start } = scanner;
  const value = parseExpression(scanner);
  return { kind: "fields", start, end: scanner.lastEnd, structured, value };
}

export function parseDim(scanner: Scanner, start: number): Statement {
  const dimensions = commaList(scanner, parseDimension);
  return { kind: "dim", start, end: scanner.lastEnd, dimensions };
}

export function parseDeclaration(scanner: Scanner): Declaration {
  const variable = parseVariableOrArray(scanner);
  return scanner.accept("=") ? { variable, value: parseExpression(scanner) } : { variable };
}

export function parseLocal(scanner: Scanner, start: number): Statement {
  const declarations: Declaration[] = [];
  const lists: IoListItem[] = [];
  do {
    if (!atOption(scanner)) declarations.push(parseDeclaration(scanner));
    else lists.push(scanner.is("IOL") ? parseIoListItem(scanner) : unexpected(scanner, "a variable"));
  } while (scanner.accept(","));
  const end = scanner.lastEnd;
  return { kind: "local", start, end, declarations: compact(declarations), lists: compact(lists) };
}

export function parseVia(scanner: Scanner, start: number): Statement {
  const assignments = commaList(scanner, () => {
    const first = parseSum(scanner);
    const field = scanner.accept(",") ? parseSum(scanner) : undefined;
    expect(scanner, "=");
    return { owner: field && first, name: field ?? first, value: parseExpression(scanner) };
  });
  return { kind: "via", start, end: scanner.lastEnd, assignments };
}

export function parseClear(scanner: Scanner, start: number, kind: "begin" | "clear"): Statement {
  const globals = scanner.accept("*");
  const except = scanner.accept("EXCEPT");
  const variables = atStatementEnd(scanner) ? NONE : commaList(scanner, parseVariableOrArray);
  return { kind, start, end: scanner.lastEnd, globals, except, variables };
}

export function parseTranslate(scanner: Scanner, start: number): Statement {
  const target = parseVariable(scanner);
  expect(scanner, ",");
  const args = commaList(scanner, parseExpression);
  return { kind: "translate", start, end: scanner.lastEnd, target, args };
}

export function parseDef(scanner: Scanner, start: number): Statement {
  const nameStart = scanner.start;
  let name = scanner.token;
  if (!scanner.has("word")) unexpected(scanner, "a function's name");
  scanner.next();
  if (name === "FN" && scanner.has("word")) {
    name += scanner.token;
    scanner.next();
  }
  if (!name.startsWith("FN")) {
    const key = scanner.accept("(") ? parseExpression(scanner) : undefined;
    if (key) expect(scanner, ")");
    expect(scanner, "=");
    const value = parseExpression(scanner);
    return { kind: "def-system", start, end: scanner.lastEnd, name, key, value };
  }
  const nameSpan = { start: nameStart, end: scanner.lastEnd };
  const bracketed = scanner.accept("(");
  const parameters = bracketed && !scanner.is(")") ? commaList(scanner, parseParameter) : NONE;
  if (bracketed) expect(scanner, ")");
  const body = scanner.accept("=") ? parseExpression(scanner) : undefined;
  return { kind: "def-function", start, end: scanner.lastEnd, name, nameSpan, parameters, body };
}

function parseParameter(scanner: Scanner): { variable: Variable | WholeArray; local: boolean } {
  const local = scanner.accept("LOCAL");
  return { variable: parseVariableOrArray(scanner), local };
}
