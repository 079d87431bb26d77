import type { Expression, Option } from "../ast";
import type {
  Check,
  IoListItem,
  Item,
  Parameter,
  Statement,
  Transfer,
  TransferKind,
  ValueItem,
} from "../statements";
import { atOption, parseOption } from "./calls";
import { parseExpression, parseSum } from "./expressions";
import { parseFieldFormat } from "./field-formats";
import type { Scanner } from "./scanner";
import { atStatementEnd, commaList, compact, expect, NONE, parseTarget, quotedName } from "./tokens";

/* Directives that read, write and set up channels. Each parser starts after the directive's name. */

interface Channel {
  readonly channel?: Expression;
  readonly options: Option[];
}

/** The options that may also stand among the items of a list. */
const BRANCHES = new Set(["ERR", "END", "DOM", "BSY"]);

export const CHANNEL_AHEAD = /\s*\(/y;

export function parseChannel(scanner: Scanner): Channel {
  const options: Option[] = [];
  if (!scanner.accept("(")) return { channel: undefined, options };
  const absent = scanner.is(",") || scanner.is(")") || atOption(scanner);
  const channel = absent ? undefined : parseExpression(scanner);
  if (atOption(scanner)) options.push(parseOption(scanner));
  while (scanner.accept(",")) options.push(parseOption(scanner));
  expect(scanner, ")");
  return { channel, options };
}

export function parseTrailingOptions(scanner: Scanner): readonly Option[] {
  return scanner.accept(",") ? commaList(scanner, parseOption) : NONE;
}

export function parseIoListItem(scanner: Scanner): IoListItem {
  const { start, end, target, value } = parseOption(scanner);
  return { kind: "iolist", start, end, target, value };
}

function parseCheck(scanner: Scanner): Check {
  if (scanner.is("LEN") && atOption(scanner)) {
    scanner.next();
    scanner.next();
    const min = parseSum(scanner);
    return { kind: "length", min, max: scanner.accept(",") ? parseSum(scanner) : undefined };
  }
  const value = parseSum(scanner);
  return scanner.accept("=")
    ? { kind: "branch", value, target: parseTarget(scanner) }
    : { kind: "value", value };
}

export function parseValueItem(scanner: Scanner, validates: boolean): ValueItem {
  const { start } = scanner;
  const value = parseExpression(scanner);
  if (!scanner.is(":")) return { kind: "value", start, end: scanner.lastEnd, value };
  let mask, validation, format;
  while (scanner.accept(":")) {
    if (scanner.is("[")) format = parseFieldFormat(scanner);
    else if (validates && scanner.accept("(")) {
      validation = commaList(scanner, parseCheck);
      expect(scanner, ")");
    } else mask = parseExpression(scanner);
  }
  return { kind: "value", start, end: scanner.lastEnd, value, mask, validation, format };
}

/** Mnemonics and positions need no comma beside them. */
function needsNoComma(scanner: Scanner, last: Item | undefined): boolean {
  const kind = last?.kind === "value" ? last.value.kind : undefined;
  return scanner.is("'") || scanner.is("@") || kind === "mnemonic" || kind === "position";
}

/** Reads a list to the end of its statement, and adds the options in it to `options`. */
export function parseItems(
  scanner: Scanner,
  options: Option[],
  use: "output" | "input" | "call",
): readonly Item[] {
  const items: Item[] = [];
  while (!atStatementEnd(scanner) && !(use === "call" && scanner.is("WITH"))) {
    const { start, end } = scanner;
    if (scanner.is(",")) {
      // An empty place in a list of fields skips one.
      if (use !== "output" && items.length > 0) items.push({ kind: "skip", start, end: start });
    } else if (scanner.accept("*")) items.push({ kind: "skip", start, end });
    else if (scanner.is("IOL") && atOption(scanner)) items.push(parseIoListItem(scanner));
    else if (atOption(scanner, BRANCHES) && (use !== "output" || items.length > 0))
      options.push(parseOption(scanner));
    else items.push(parseValueItem(scanner, use === "input"));
    if (!scanner.accept(",") && (scanner.has("end") || !needsNoComma(scanner, items.at(-1)))) break;
  }
  return compact(items);
}

/** After a closing bracket, these show that it held a value: `PRINT (A+B)/2`. */
const OPERATORS = new Set(["*", "/", "^", "**", "|", "=", "<", ">", "<=", ">=", "<>", ":"]);

export function parseTransfer(scanner: Scanner, start: number, kind: TransferKind, edit = false): Transfer {
  const opening = scanner.start;
  let head = parseChannel(scanner);
  if (kind === "print" && head.channel && OPERATORS.has(scanner.token)) {
    head = { options: [] };
    scanner.seek(opening);
  }
  const { channel, options } = head;
  const items = parseItems(scanner, options, kind === "print" ? "output" : "input");
  const end = scanner.lastEnd;
  const trailingComma = scanner.text[end - 1] === ",";
  return { kind, start, end, channel, options: compact(options), items, trailingComma, edit };
}

export function parseIoList(scanner: Scanner, start: number): Statement {
  const items = parseItems(scanner, [], "input");
  return { kind: "iolist", start, end: scanner.lastEnd, items };
}

export function parseReadData(scanner: Scanner, start: number): Statement {
  const from = scanner.accept("FROM") ? parseExpression(scanner) : undefined;
  const options = [...(from ? parseTrailingOptions(scanner) : NONE)];
  if (from) expect(scanner, "TO");
  const items = parseItems(scanner, options, "input");
  return { kind: "read-data", start, end: scanner.lastEnd, from, items, options: compact(options) };
}

export function parsePreinput(scanner: Scanner, start: number): Statement {
  const next = scanner.accept("NEXT");
  const values = commaList(scanner, parseExpression);
  return { kind: "preinput", start, end: scanner.lastEnd, next, values };
}

export function parseDefCtl(scanner: Scanner, start: number): Statement {
  const terminal = scanner.match(/\( *0 *\)(?! *=)/y);
  if (terminal) scanner.seek(scanner.start + terminal[0].length);
  const window = scanner.accept("WINDOW");
  const plus = window && scanner.adjacent && scanner.token.startsWith("+");
  if (plus) scanner.seek(scanner.start + 1);
  const scope = plus ? "window+" : window ? "window" : undefined;
  const from = parseSum(scanner);
  expect(scanner, "=");
  const to = scanner.accept("*") || atStatementEnd(scanner) ? undefined : parseExpression(scanner);
  return { kind: "defctl", start, end: scanner.lastEnd, scope, from, to };
}

function parseParameter(scanner: Scanner): Parameter {
  const { start } = scanner;
  const off = scanner.accept("-");
  const { name } = quotedName(scanner);
  const value = scanner.accept("=") ? parseExpression(scanner) : undefined;
  return { start, end: scanner.lastEnd, name, off, value };
}

export function parseSetParam(scanner: Scanner, start: number): Statement {
  const parameters = atStatementEnd(scanner) ? NONE : commaList(scanner, parseParameter);
  return { kind: "set-param", start, end: scanner.lastEnd, parameters };
}

export function parseOpen(scanner: Scanner, start: number): Statement {
  const modes = [];
  for (; scanner.has("word"); scanner.next()) modes.push(scanner.token);
  const { channel, options } = parseChannel(scanner);
  if (!channel) scanner.fail("Expected a channel in brackets.");
  const path = parseExpression(scanner);
  const all = compact([
    ...options,
    ...(scanner.before(CHANNEL_AHEAD) ? NONE : parseTrailingOptions(scanner)),
  ]);
  return { kind: "open", start, end: scanner.lastEnd, modes: compact(modes), channel, options: all, path };
}

export function parseClose(scanner: Scanner, start: number): Statement {
  const all = scanner.match(/\(\s*\*\s*\)/y);
  if (all) scanner.seek(scanner.start + all[0].length);
  const { channel, options } = all ? { options: NONE } : parseChannel(scanner);
  if (!all && !channel) scanner.fail("Expected a channel in brackets.");
  return { kind: "close", start, end: scanner.lastEnd, channel, options: compact(options) };
}
