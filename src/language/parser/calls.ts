import type { Expression, FunctionCall, Option, StringLiteral } from "../ast";
import { ESC } from "../bytes";
import { FILE_OPTION } from "../file-statements";
import { JUMP_OPTIONS, OPTIONS } from "../names";
import { ARRAY_QUERY, parseArrayQuery } from "./array-operations";
import { checkHeight, operatorAt, parseExpression, parseSum } from "./expressions";
import type { Scanner } from "./scanner";
import { skimBrackets } from "./skim";
import { atTarget, compact, expect, NONE, parseTarget, quotedName, unexpected } from "./tokens";

/* Argument lists, built-in functions and options. */

interface Arguments {
  readonly args: readonly Expression[];
  readonly options: readonly Option[];
  readonly mask?: Expression;
  readonly marker?: FunctionCall["marker"];
}

const OPTION_NAMES = new Set(OPTIONS);
const LINE_OR_VALUE = new Set(["IOL", "NUL", "TBL"]);
const EQUALS_AHEAD = /\s*=/y;

/** These have only plain arguments. Others also have forms such as `PTH(DICTIONARY FOR A$)`, which we skim. */
const PLAIN_FUNCTIONS = new Set(
  "ABS AND ASC ATH BIN CHR DEC HTA INT IOR LCS LEN MID MOD NOT NUM PAD SGN SQR UCS XOR".split(" "),
);

/** True at the `SIZ` of `SIZ=1`. */
export function atOption(scanner: Scanner, names: ReadonlySet<string> = OPTION_NAMES): boolean {
  return scanner.token.length === 3 && names.has(scanner.token) && scanner.before(EQUALS_AHEAD);
}

export function parseOption(scanner: Scanner): Option {
  const { start, token: name } = scanner;
  if (!scanner.has("word")) unexpected(scanner, "an option such as ERR=");
  scanner.next();
  expect(scanner, "=");
  if (LINE_OR_VALUE.has(name) ? atTarget(scanner) : JUMP_OPTIONS.includes(name)) {
    const target = parseTarget(scanner);
    return { start, end: target.end, name, target };
  }
  const value = parseOptionValue(scanner);
  return { start, end: scanner.lastEnd, name, value };
}

/** Data files also take `IOL=*` and `KEY=A$:B$`. */
function parseOptionValue(scanner: Scanner): Expression {
  const { start } = scanner;
  const parts = scanner.accept("*") || scanner.accept("^") ? [] : [parseExpression(scanner)];
  while (scanner.accept(":")) parts.push(parseExpression(scanner));
  if (parts.length === 1 && parts[0]) return parts[0];
  return { kind: "opaque", start, end: scanner.lastEnd, what: FILE_OPTION, parts };
}

/** Reads `(A,B,ERR=10)`. Only a built-in function takes a mask or a marker. */
export function parseArguments(scanner: Scanner, builtIn = false): Arguments {
  expect(scanner, "(");
  return scanner.accept(")") ? { args: NONE, options: NONE } : parseRest(scanner, [], builtIn);
}

function acceptMarker(scanner: Scanner): FunctionCall["marker"] {
  const { token } = scanner;
  if (token !== "*" && token !== "^" && token !== "MNEMONIC" && token !== "READ") return undefined;
  scanner.next();
  return token;
}

/** Reads up to the closing bracket, after the arguments in `args`. */
function parseRest(scanner: Scanner, args: Expression[], builtIn = false): Arguments {
  const options: Option[] = [];
  let mask, marker;
  for (let first = args.length === 0; first || scanner.accept(","); first = false) {
    // In the first place, `ERR=10` is a comparison.
    if (atOption(scanner) && (!first || scanner.is("IOL"))) {
      options.push(parseOption(scanner));
      continue;
    }
    const leading = builtIn ? acceptMarker(scanner) : undefined;
    if (!leading || !/^[,:)]$/.test(scanner.token)) args.push(parseExpression(scanner));
    if (builtIn && !mask && scanner.accept(":")) mask = parseExpression(scanner);
    marker = builtIn && scanner.accept("DEFAULT") ? ("DEFAULT" as const) : (leading ?? marker);
  }
  expect(scanner, ")");
  return { args: compact(args), options: compact(options), mask, marker };
}

/** Tries `parse` at an opening bracket. If that fails, the brackets may hold anything well formed. */
function orSkim<T>(scanner: Scanner, start: number, what: string, parse: () => T): T | Expression {
  const opening = scanner.start;
  const parsed = scanner.attempt(parse);
  if (parsed) return parsed;
  scanner.seek(opening);
  return skimBrackets(scanner, start, what);
}

/** A mnemonic's arguments, which may be left empty or hold a `*`. */
export function parseMnemonicArguments(scanner: Scanner, what: string): Arguments {
  const parsed = orSkim(scanner, scanner.start, what, () => parseArguments(scanner));
  return "kind" in parsed ? { args: [parsed], options: NONE } : parsed;
}

export function parseFunction(scanner: Scanner, start: number, name: string): Expression {
  if (!scanner.is("(")) unexpected(scanner, '"("');
  if (PLAIN_FUNCTIONS.has(name)) return parseCall(scanner, start, name);
  return orSkim(scanner, start, `this form of ${name}( )`, () =>
    name === "DIM" && scanner.match(ARRAY_QUERY)
      ? parseArrayQuery(scanner, start)
      : parseCall(scanner, start, name),
  );
}

function parseCall(scanner: Scanner, start: number, name: string): FunctionCall {
  if (name === "LST" && scanner.before(/\s*edit\b/iy)) unexpected(scanner, "a compiled line");
  if (name === "POS") return parsePos(scanner, start);
  const namesMnemonic = (name === "MNM" || name === "PRM") && scanner.before(/\s*'/y);
  if (namesMnemonic) scanner.next();
  const { args, options, mask, marker } = namesMnemonic
    ? parseRest(scanner, [parseNameAsString(scanner)])
    : parseArguments(scanner, true);
  const end = scanner.lastEnd;
  return mask || marker
    ? { kind: "function", start, end, name, args, options, mask, marker }
    : { kind: "function", start, end, name, args, options };
}

const RELATIONS = ["=", "<>", "<", "<=", ">", ">=", ":", "^"] as const;

function parsePos(scanner: Scanner, start: number): FunctionCall {
  scanner.next();
  const pattern = parseSum(scanner);
  checkHeight(scanner, pattern);
  const written = operatorAt(scanner) ?? scanner.token;
  const relation = RELATIONS.find((one) => one === written);
  if (relation) scanner.next();
  const sides = relation ? [pattern, parseSum(scanner)] : splitAtCaret(pattern);
  const { args, options } = parseRest(scanner, sides ?? unexpected(scanner, "a comparison"));
  return {
    kind: "function",
    start,
    end: scanner.lastEnd,
    name: "POS",
    args,
    options,
    relation: relation ?? "^",
  };
}

/** The `^` of `POS(A$+B$^C$+D$)` was read as a power, which a string cannot have. */
function splitAtCaret(node: Expression): [Expression, Expression] | undefined {
  if (node.kind !== "binary") return undefined;
  if (node.operator === "^") return [node.left, node.right];
  const left = splitAtCaret(node.left);
  if (left) return [left[0], { ...node, start: left[1].start, left: left[1] }];
  const right = splitAtCaret(node.right);
  return right && [{ ...node, end: right[0].end, right: right[0] }, right[1]];
}

/** Where `'FL'` names a mnemonic or a parameter and is not printed, it must not look like a load. */
export function parseNameAsString(scanner: Scanner): StringLiteral {
  const { start, end, name } = quotedName(scanner);
  return { kind: "string", start, end, form: "quoted", bytes: ESC + name };
}
