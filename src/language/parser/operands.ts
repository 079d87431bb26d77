import type { Expression, Mnemonic, Position, Variable } from "../ast";
import { encodeText } from "../encoding";
import { FUNCTIONS, SYSTEM_VARIABLES } from "../names";
import { ARRAY_RANGE } from "../opaque-forms";
import { ALL, parseElementOperation } from "./array-operations";
import { parseArguments, parseFunction, parseMnemonicArguments } from "./calls";
import { parseExpression } from "./expressions";
import type { Scanner } from "./scanner";
import { skimBrackets } from "./skim";
import { atStatementEnd, commaList, expect, hexBytes, NONE, quotedName, unexpected } from "./tokens";

const FUNCTION_NAMES = new Set(FUNCTIONS);
const SYSTEM_NAMES = new Set(SYSTEM_VARIABLES);

const RANGE = /\{[^{}\r\n;]*\}|\[\s*[*\]]|\[[^[\]"]*(?<!:):(?!:)|\(\s*\*/iy;
/** `X'LF'` is a number and a mnemonic, but `X'LF'Y` is a member of a member. */
const MEMBER = /'(?:\*[\w.]*\$?|[\w.]+(?:\$\.[\w.]*)*(?![\w.])(?:[$%]|(?!'(?![\w*]))))/y;

export function parseOperand(scanner: Scanner): Expression {
  const { start, end, kind } = scanner;
  if (kind === "word") return parseIncrement(scanner, parseMembers(scanner, start, parseNamed(scanner)));
  if (kind === "number") {
    const text = scanner.source;
    scanner.next();
    return { kind: "number", start, end, text };
  }
  if (kind === "string" || kind === "hex") {
    const bytes = kind === "hex" ? hexBytes(scanner) : quotedBytes(scanner);
    scanner.next();
    return { kind: "string", start, end, form: kind === "hex" ? "hex" : "quoted", bytes };
  }
  switch (scanner.token) {
    case "(":
      return parseMembers(scanner, start, parseGroup(scanner));
    case "'":
      return parseMnemonic(scanner);
    case "@":
      return parsePosition(scanner);
    case "++":
    case "--":
      return parsePreIncrement(scanner);
    default:
      return unexpected(scanner, "a value");
  }
}

function quotedBytes({ text, start, end, encoding }: Scanner): string | null {
  const body = text.slice(start + 1, end - 1);
  return encodeText(body.includes('"') ? body.replaceAll('""', '"') : body, encoding);
}

function parseGroup(scanner: Scanner): Expression {
  scanner.next();
  const inner = parseExpression(scanner);
  expect(scanner, ")");
  return inner.kind === "variable" || inner.kind === "whole-array"
    ? { ...inner, parenthesized: true }
    : inner;
}

function parseMnemonic(scanner: Scanner): Mnemonic {
  const { start, end, name } = quotedName(scanner);
  if (!scanner.is("(")) return { kind: "mnemonic", start, end, name, args: NONE, options: NONE };
  const { args, options } = parseMnemonicArguments(scanner, `these arguments of '${name}'`);
  return { kind: "mnemonic", start, end: scanner.lastEnd, name, args, options };
}

function parsePosition(scanner: Scanner): Position | Expression {
  const { start } = scanner;
  scanner.next();
  const axis = scanner.token;
  if (scanner.accept("X") || scanner.accept("Y")) return parseFunction(scanner, start, `@${axis}`);
  const { args, options } = parseArguments(scanner);
  const [column, line] = args;
  const end = scanner.lastEnd;
  if (!column) scanner.fail("@( ) needs a column.", { start, end });
  if (args.length > 2) return { kind: "opaque", start, end, what: "a control's position", parts: args };
  return { kind: "position", start, end, column, line, options };
}

function parseNamed(scanner: Scanner): Expression {
  const { start, end, token: name } = scanner;
  if (name === "THEN" || atStatementEnd(scanner)) unexpected(scanner, "a value");
  scanner.next();
  if (name.length === 3) {
    if (scanner.is("(") && FUNCTION_NAMES.has(name))
      return parsePart(scanner, parseFunction(scanner, start, name));
    if (SYSTEM_NAMES.has(name)) return parsePart(scanner, { kind: "system-variable", start, end, name });
  }
  if (!name.startsWith("FN") || !/^FN[\w%]/.test(name))
    return parseVariable(scanner, { kind: "variable", start, end, name });
  const { args, options } = scanner.is("(") ? parseArguments(scanner) : { args: NONE, options: NONE };
  return parsePart(scanner, { kind: "user-function", start, end: scanner.lastEnd, name, args, options });
}

/** `DAY(1,2)` takes a part of a value that is not a variable, as MID does. */
function parsePart(scanner: Scanner, whole: Expression): Expression {
  if (!scanner.is("(") || !scanner.adjacent) return whole;
  const { args, options } = parseArguments(scanner);
  const { start } = whole;
  return { kind: "function", start, end: scanner.lastEnd, name: "MID", args: [whole, ...args], options };
}

function parseVariable(scanner: Scanner, plain: Variable): Expression {
  if (scanner.is("::")) return parseField(scanner, plain);
  if (!scanner.is("(") && !scanner.is("[") && !scanner.is("{")) return plain;
  const { start, name } = plain;
  const all = scanner.match(ALL);
  if (all) {
    scanner.seek(scanner.start + all[0].length);
    return { kind: "whole-array", start, end: scanner.lastEnd, name };
  }
  const operation = scanner.is("[") && parseElementOperation(scanner, { ...plain, kind: "whole-array" });
  if (operation) return parsePart(scanner, operation);
  if (scanner.adjacent && scanner.match(RANGE)) {
    const opening = scanner.start;
    const simple = scanner.attempt(() => parseRange(scanner, plain));
    if (simple) return simple;
    scanner.seek(opening);
    const range = skimBrackets(scanner, start, "this form of an array range");
    return { ...range, parts: [plain, ...range.parts] };
  }
  if (scanner.is("{")) return plain;

  const isString = name.endsWith("$");
  const subscripts = scanner.is("[") || !isString ? parseBracketed(scanner) : undefined;
  const part = isString && scanner.is("(") ? parseBracketed(scanner) : NONE;
  const [from, length] = part;
  const end = scanner.lastEnd;
  if (part.length > 2) scanner.fail("A substring takes a start and a length, and no more.", { start, end });
  const variable: Variable = {
    kind: "variable",
    start,
    end,
    name,
    subscripts,
    substring: from && { from, length },
  };
  return scanner.is("::") ? parseField(scanner, variable) : variable;
}

function parseRange(scanner: Scanner, plain: Variable): Expression {
  expect(scanner, "{");
  const from = parseExpression(scanner);
  expect(scanner, ":");
  const parts = [{ ...plain, kind: "whole-array" } as const, from, parseExpression(scanner)];
  expect(scanner, "}");
  return { kind: "opaque", start: plain.start, end: scanner.lastEnd, what: ARRAY_RANGE, parts };
}

/** `CLIENT::NAME$` is a field of the structured string `CLIENT$`. */
function parseField(scanner: Scanner, owner: Variable): Expression {
  const { start } = owner;
  let name = owner.name;
  while (scanner.accept("::")) {
    if (!scanner.has("word")) unexpected(scanner, "a field's name");
    name = `${name.replace(/\$$/, "")}::${scanner.token}`;
    scanner.next();
  }
  if (!owner.subscripts)
    return parseVariable(scanner, { kind: "variable", start, end: scanner.lastEnd, name });
  while (scanner.is("(") || scanner.is("[")) skimBrackets(scanner, scanner.start, "");
  return {
    kind: "opaque",
    start,
    end: scanner.lastEnd,
    what: "arrays of structured strings",
    parts: [owner],
  };
}

function parseBracketed(scanner: Scanner): readonly Expression[] {
  const closer = scanner.is("[") ? "]" : ")";
  scanner.next();
  const list = commaList(scanner, parseExpression);
  expect(scanner, closer);
  return list;
}

function parseMembers(scanner: Scanner, start: number, object: Expression): Expression {
  if (!scanner.is("'") || !scanner.adjacent || scanner.text[scanner.start - 1] === "$") return object;
  const parts = [object];
  let member = scanner.match(MEMBER);
  if (!member) return object;
  const targets = [];
  while (member) {
    scanner.seek(scanner.start + member[0].length);
    while (scanner.is("(") || scanner.is("[") || (scanner.is("{") && scanner.match(ALL))) {
      const brackets = skimBrackets(scanner, scanner.start, "");
      for (const part of brackets.parts) parts.push(part);
      for (const target of brackets.targets ?? NONE) targets.push(target);
    }
    member = scanner.adjacent ? scanner.match(MEMBER) : null;
  }
  return { kind: "opaque", start, end: scanner.lastEnd, what: "object members", parts, targets };
}

/** In `A--1` and `A++B` the second sign belongs to the right operand. */
const OPERAND_AHEAD = /[\w.(%]/y;

function parseIncrement(scanner: Scanner, target: Expression): Expression {
  if ((!scanner.is("++") && !scanner.is("--")) || scanner.before(OPERAND_AHEAD)) return target;
  const by = scanner.is("++") ? 1 : -1;
  scanner.next();
  return increment(scanner, target.start, target, by, false);
}

function parsePreIncrement(scanner: Scanner): Expression {
  const { start } = scanner;
  const by = scanner.is("++") ? 1 : -1;
  scanner.next();
  if (!scanner.has("word")) unexpected(scanner, "a variable");
  return increment(scanner, start, parseMembers(scanner, scanner.start, parseNamed(scanner)), by, true);
}

function increment(
  scanner: Scanner,
  start: number,
  target: Expression,
  by: 1 | -1,
  prefix: boolean,
): Expression {
  const end = scanner.lastEnd;
  if (target.kind === "opaque") return { ...target, start, end };
  if (target.kind !== "variable") scanner.fail("Only a variable can take ++ or --.", { start, end });
  return { kind: "increment", start, end, target, by, prefix };
}
