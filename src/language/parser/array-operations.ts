import type { ArrayOperation, Expression, Option, WholeArray } from "../ast";
import { atOption, parseOption } from "./calls";
import { operatorAt, parseExpression } from "./expressions";
import type { Scanner } from "./scanner";
import { commaList, expect, NONE, unexpected } from "./tokens";

/* What dynamic and associative arrays can do besides plain subscripts. */

export const ALL = /[{[(]\s*all\s*[}\])]/iy;
const APPEND = /\[\s*\*\s*\]/y;
const REMOVE_OR_DOM = /\[[^;]*?(?:\sremove\s*\]|,\s*dom\s*=)/iy;
const COMPARISONS = ["=", "<>", "<", "<=", ">", ">="] as const;

/** `A[*]`, `A[I REMOVE]` or `A[K$,DOM=100]`, from the bracket. Other brackets are left unread. */
export function parseElementOperation(scanner: Scanner, array: WholeArray): ArrayOperation | undefined {
  const opening = scanner.start;
  const finish = (
    operation: ArrayOperation["operation"],
    operand?: Expression,
    options: readonly Option[] = NONE,
  ): ArrayOperation => {
    expect(scanner, "]");
    const { start } = array;
    return { kind: "array-operation", start, end: scanner.lastEnd, operation, array, operand, options };
  };
  if (scanner.match(APPEND)) {
    scanner.next();
    scanner.next();
    return finish("append");
  }
  if (!atOwnRemoveOrDom(scanner)) return undefined;
  scanner.seek(opening + 1);
  const operand = parseExpression(scanner);
  if (scanner.accept("REMOVE")) return finish("remove", operand);
  expect(scanner, ",");
  return finish("look-up", operand, [parseOption(scanner)]);
}

/** Looks ahead by tokens, for parsing twice would double the work at each level of nested subscripts. */
function atOwnRemoveOrDom(scanner: Scanner): boolean {
  if (!scanner.match(REMOVE_OR_DOM)) return false;
  const { lastEnd } = scanner;
  let depth = 0;
  let found = false;
  do {
    if (scanner.is("[") || scanner.is("(")) depth++;
    else if (scanner.is("]") || scanner.is(")")) depth--;
    else if (depth === 1)
      found = (scanner.is("REMOVE") && !scanner.adjacent) || (scanner.is("DOM") && atOption(scanner));
    scanner.next();
  } while (depth > 0 && !found && !scanner.has("end"));
  scanner.seek(lastEnd);
  return found;
}

function parseArrayName(scanner: Scanner): WholeArray {
  const { start, token: name } = scanner;
  if (!scanner.has("word")) unexpected(scanner, "an array");
  scanner.next();
  const all = scanner.match(ALL);
  if (all) scanner.seek(scanner.start + all[0].length);
  return { kind: "whole-array", start, end: scanner.lastEnd, name };
}

type Query = Pick<ArrayOperation, "operation" | "array" | "operand" | "relation">;

function parseFind(scanner: Scanner): Query {
  const extreme = scanner.accept("MIN") ? "find-min" : scanner.accept("MAX") ? "find-max" : undefined;
  if (extreme) expect(scanner, "(");
  const array = parseArrayName(scanner);
  if (extreme) {
    expect(scanner, ")");
    return { operation: extreme, array };
  }
  const written = operatorAt(scanner);
  const relation = COMPARISONS.find((one) => one === written) ?? unexpected(scanner, "a comparison");
  scanner.next();
  return { operation: "find", array, relation, operand: parseExpression(scanner) };
}

function parseQuery(scanner: Scanner): Query {
  if (scanner.accept("FIND")) return parseFind(scanner);
  if (scanner.accept("ADD")) return { operation: "sum", array: parseArrayName(scanner) };
  const operation = scanner.is("KEY") ? "key" : scanner.is("DROP") ? "drop" : "index";
  scanner.next();
  const array = parseArrayName(scanner);
  expect(scanner, "[");
  const operand = parseExpression(scanner);
  expect(scanner, "]");
  return { operation, array, operand };
}

export const ARRAY_QUERY = /\(\s*(?:find|add|index|key|drop)\s+[%a-z_]/iy;

/** `DIM(INDEX A[K$])` and its kin, from the bracket. */
export function parseArrayQuery(scanner: Scanner, start: number): ArrayOperation {
  scanner.next();
  const query = parseQuery(scanner);
  const options = scanner.accept(",") ? commaList(scanner, parseOption) : NONE;
  expect(scanner, ")");
  return { kind: "array-operation", start, end: scanner.lastEnd, ...query, options };
}
