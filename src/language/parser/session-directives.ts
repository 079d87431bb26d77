import { fromHex } from "../bytes";
import type { ReadErrorHandler, SessionCommand, Statement } from "../statements";
import { atOption, parseOption } from "./calls";
import { parseVariable } from "./data-directives";
import { parseExpression } from "./expressions";
import { parseChannel } from "./io-directives";
import type { Scanner } from "./scanner";
import { atStatementEnd, expect, NONE, unexpected } from "./tokens";

/* Directives that set up and trace a session. Each parser starts after the directive's name. */

type Kind = SessionCommand["kind"];

/** The words that choose a form. The others in the manual, such as PREFIX DIRECTORY, we do not model. */
const FORMS: Partial<Record<Kind, readonly SessionCommand["form"][]>> = {
  prefix: ["PROGRAM", "FILE"],
  "message-lib": ["ADD", "DROP", "POP"],
  settrace: ["PRINT"],
  dump: ["*"],
};
const NUMBERED = new Set<Kind>(["prefix", "setfid", "settrace", "dump"]);
const OTHER_FORM =
  /^(?:FILE|DIRECTORY|OBJECT|CLASS|GOTO|DISABLE|SERVER|RECORD|SHOW|HIDE|CLEAR|OPEN|CLOSE|STOP|START)$/;

export function parseSessionCommand(scanner: Scanner, start: number, kind: Kind): Statement {
  const number = NUMBERED.has(kind) && scanner.accept("(") ? parseExpression(scanner) : undefined;
  if (number) expect(scanner, ")");
  const form = FORMS[kind]?.find((word) => word && scanner.accept(word));
  if (!form && OTHER_FORM.test(scanner.token)) unexpected(scanner, "a value");
  const values = [];
  const options = [];
  while (!atStatementEnd(scanner)) {
    if (atOption(scanner)) options.push(parseOption(scanner));
    else if (!scanner.is(",")) values.push(parseExpression(scanner));
    if (!scanner.accept(",")) break;
  }
  return { kind, start, end: scanner.lastEnd, form, number, values, options } as SessionCommand;
}

export function parsePrefixSwitch(scanner: Scanner, start: number, form: "ENABLE" | "DISABLE"): Statement {
  const { channel: number, options } = parseChannel(scanner);
  if (!number) unexpected(scanner, "a prefix's number in brackets");
  return { kind: "prefix", start, end: scanner.lastEnd, form, number, values: NONE, options };
}

/** ERROR_HANDLER, and the forms of SETERR and SETESC that name a program. */
export function parseHandlerProgram(scanner: Scanner, start: number, of: ReadErrorHandler["of"]): Statement {
  if (!scanner.accept("READ")) return parseSessionCommand(scanner, start, `${of}-handler`);
  const target = parseVariable(scanner);
  return { kind: "read-error-handler", start, end: scanner.lastEnd, of, target };
}

const HEX_PAIRS = /(?:[\da-f]{2}[ \t]*)*[\da-f]{2}/iy;

export function parseTable(scanner: Scanner, start: number): Statement {
  const digits = scanner.match(HEX_PAIRS)?.[0] ?? unexpected(scanner, "pairs of hex digits");
  scanner.seek(scanner.start + digits.length);
  return { kind: "table", start, end: scanner.lastEnd, bytes: fromHex(digits.replace(/\s/g, "")) };
}
