import { DIRECTIVES } from "../names";
import type { BareKind, Leave, Setting, Statement } from "../statements";
import {
  parseClear,
  parseDef,
  parseDim,
  parseLet,
  parseLocal,
  parseTranslate,
  parseVia,
} from "./data-directives";
import { parseExpression } from "./expressions";
import { FILE_PARSERS, parseWrite } from "./file-directives";
import * as flow from "./flow-directives";
import * as io from "./io-directives";
import type { Scanner } from "./scanner";
import {
  parseHandlerProgram,
  parsePrefixSwitch,
  parseSessionCommand,
  parseTable,
} from "./session-directives";
import { skimStatement } from "./skim";
import * as terminal from "./terminal-directives";
import { atStatementEnd, commaList, unexpected } from "./tokens";

type Parser = (scanner: Scanner, start: number) => Statement;

const bare =
  (kind: BareKind): Parser =>
  (scanner, start) => ({ kind, start, end: scanner.lastEnd });

const optionalValue =
  (kind: (Leave | Setting)["kind"]): Parser =>
  (scanner, start) => {
    const value = atStatementEnd(scanner) ? undefined : parseExpression(scanner);
    return { kind, start, end: scanner.lastEnd, value };
  };

/** Binds the last arguments of a parser that serves several directives. */
const as =
  <Rest extends unknown[]>(
    parse: (scanner: Scanner, start: number, ...rest: Rest) => Statement,
    ...rest: Rest
  ): Parser =>
  (scanner, start) =>
    parse(scanner, start, ...rest);

const REPEAT_DATA = /data\s+(?:to|control|error_handler)\b/iy;

/** We know every form of these, so what does not fit is a mistake. */
const COMPLETE: Readonly<Record<string, Parser>> = {
  "?": as(io.parseTransfer, "print"),
  "{": bare("block-open"),
  "}": bare("block-close"),
  ACCEPT: as(io.parseTransfer, "accept"),
  BREAK: bare("break"),
  CALL: as(flow.parseCall, "call"),
  CASE: flow.parseCase,
  CATCH: bare("catch"),
  CONTINUE: bare("continue"),
  DATA: (scanner, start) => {
    const values = commaList(scanner, parseExpression);
    return { kind: "data", start, end: scanner.lastEnd, values };
  },
  DEFAULT: bare("default"),
  ELSE: bare("else"),
  "END DEF": bare("end-def"),
  "END IF": bare("end-if"),
  "END SWITCH": bare("end-switch"),
  "END TRY": bare("end-try"),
  END_IF: bare("end-if"),
  END_TRY: bare("end-try"),
  ENDIF: bare("end-if"),
  EXITTO: as(flow.parseOptionalJump, "exitto"),
  FI: bare("end-if"),
  FINALLY: bare("finally"),
  "FLOATING POINT": bare("floating-point"),
  FLOATINGPOINT: bare("floating-point"),
  FNEND: bare("end-def"),
  FOR: flow.parseFor,
  GOSUB: flow.parseGosub,
  GOTO: as(flow.parseJump, "goto"),
  IF: as(flow.parseConditional, "if"),
  INPUT: as(io.parseTransfer, "input"),
  "INPUT EDIT": as(io.parseTransfer, "input", true),
  LET: parseLet,
  NEXT: flow.parseNext,
  OBTAIN: as(io.parseTransfer, "obtain"),
  PRINT: as(io.parseTransfer, "print"),
  REPEAT: (scanner, start) =>
    scanner.match(REPEAT_DATA)
      ? skimStatement(scanner, start, "REPEAT DATA")
      : bare("repeat")(scanner, start),
  RETRY: bare("retry"),
  RETURN: optionalValue("return"),
  SWEND: bare("end-switch"),
  SWITCH: (scanner, start) => {
    const value = parseExpression(scanner);
    return { kind: "switch", start, end: scanner.lastEnd, value };
  },
  TRY: (scanner, start) => {
    if (scanner.accept("WITH")) scanner.accept("ERROR_HANDLER");
    return { kind: "try", start, end: scanner.lastEnd };
  },
  UNTIL: as(flow.parseConditional, "until"),
  WEND: bare("wend"),
  WHILE: as(flow.parseConditional, "while"),
};

/** These have more forms than we model. What does not fit is skimmed, like an unmodelled directive. */
const PARTIAL: Readonly<Record<string, Parser>> = {
  ...FILE_PARSERS,
  ADDR: as(parseSessionCommand, "addr"),
  BEGIN: as(parseClear, "begin"),
  BYE: optionalValue("quit"),
  CLEAR: as(parseClear, "clear"),
  CLOSE: io.parseClose,
  DAY_FORMAT: optionalValue("day-format"),
  DEF: parseDef,
  DEFCTL: io.parseDefCtl,
  DEFPRT: as(terminal.parseDefDevice, "printer"),
  DEFTTY: as(terminal.parseDefDevice, "terminal"),
  DIM: parseDim,
  DISABLE: as(parsePrefixSwitch, "DISABLE"),
  DROP: as(parseSessionCommand, "drop"),
  DUMP: as(parseSessionCommand, "dump"),
  ENABLE: as(parsePrefixSwitch, "ENABLE"),
  END: bare("end"),
  ENDTRACE: as(parseSessionCommand, "endtrace"),
  ENTER: flow.parseEnter,
  ERROR_HANDLER: as(parseHandlerProgram, "error"),
  ESCAPE: optionalValue("escape"),
  EXECUTE: flow.parseExecute,
  EXIT: optionalValue("exit"),
  IOLIST: io.parseIoList,
  LOCAL: parseLocal,
  MESSAGE_LIB: as(parseSessionCommand, "message-lib"),
  MNEMONIC: terminal.parseDefMnemonic,
  MSGBOX: terminal.parseMessageBox,
  ON: flow.parseOn,
  OPEN: io.parseOpen,
  PERFORM: as(flow.parseCall, "perform"),
  POP: (scanner, start) => ({ kind: scanner.accept("*") ? "pop-all" : "pop", start, end: scanner.lastEnd }),
  PRECISION: optionalValue("precision"),
  PREFIX: as(parseSessionCommand, "prefix"),
  PREINPUT: io.parsePreinput,
  QUIT: optionalValue("quit"),
  RANDOMIZE: optionalValue("randomize"),
  READ: as(io.parseTransfer, "read"),
  "READ DATA": io.parseReadData,
  "READ RECORD": as(io.parseTransfer, "read-record"),
  RELEASE: optionalValue("quit"),
  RESET: bare("reset"),
  RESTORE: as(flow.parseOptionalJump, "restore"),
  ROUND: as(flow.parseToggle, "ROUND"),
  RUN: as(flow.parseCall, "run"),
  SET_PARAM: io.parseSetParam,
  SETCTL: flow.parseSetCtl,
  SETDAY: optionalValue("setday"),
  SETERR: as(flow.parseHandler, "seterr"),
  SETESC: as(flow.parseHandler, "setesc"),
  SETFID: as(parseSessionCommand, "setfid"),
  SETTIME: optionalValue("settime"),
  SETTRACE: as(parseSessionCommand, "settrace"),
  START: as(parseSessionCommand, "start"),
  STOP: bare("stop"),
  TABLE: parseTable,
  TRANSLATE: parseTranslate,
  VIA: parseVia,
  WAIT: optionalValue("wait"),
  WRITE: parseWrite,
  "WRITE RECORD": as(io.parseTransfer, "write-record"),
};

interface Directive {
  readonly name: string;
  readonly parse?: Parser;
  readonly complete: boolean;
  /** It is also the first word of a longer name. */
  readonly extensible: boolean;
}

const BY_NAME = new Map<string, Directive>();
for (const name of [...DIRECTIVES, "?", "{", "}"]) {
  const extensible = DIRECTIVES.some((other) => other.startsWith(`${name} `));
  BY_NAME.set(name, { name, parse: COMPLETE[name] ?? PARTIAL[name], complete: name in COMPLETE, extensible });
}
BY_NAME.set("FLOATING", { name: "FLOATING", complete: false, extensible: true });
// Older listings run the words together.
for (const name of [
  "READ RECORD",
  "WRITE RECORD",
  "FIND RECORD",
  "EXTRACT RECORD",
  "END TRY",
  "END SWITCH",
]) {
  const directive = BY_NAME.get(name);
  if (directive) BY_NAME.set(name.replace(" ", ""), directive);
}

/** A directive's name may also be a variable's. */
const ASSIGNS = /\s*(?:[-+*/^|]?=|(?:\+\+|--)\s*(?:;|$))|\[/y;
const ELEMENT_ASSIGNS = /'|\([^()]*\)\s*=/y;

/** Programs for other Business BASICs use these as names: `TABLE(1)=0`. */
const LITTLE_RESERVED = new Set([
  "ADDR",
  "DISABLE",
  "DROP",
  "DUMP",
  "ENABLE",
  "PREFIX",
  "SETDAY",
  "SETTIME",
  "START",
  "TABLE",
  "VIA",
]);

function mayBeArray({ name, parse }: Directive): boolean {
  return !parse || name in FILE_PARSERS || LITTLE_RESERVED.has(name);
}

function directiveAt(scanner: Scanner): Directive | undefined {
  const first = BY_NAME.get(scanner.token);
  if (!first) return undefined;
  const isVariable = scanner.beforeSymbol(ASSIGNS) || (mayBeArray(first) && scanner.before(ELEMENT_ASSIGNS));
  if (isVariable && scanner.has("word")) return undefined;
  scanner.next();
  const longer =
    first.extensible && scanner.has("word") ? BY_NAME.get(`${first.name} ${scanner.token}`) : undefined;
  if (longer) scanner.next();
  return longer ?? first;
}

export function parseStatement(scanner: Scanner): Statement {
  const { start } = scanner;
  const directive = directiveAt(scanner);
  if (!directive) {
    if (!scanner.has("word") && !scanner.is("++") && !scanner.is("--")) unexpected(scanner, "a statement");
    if (scanner.is("THEN")) scanner.fail("This THEN has no IF before it.");
    return parseLet(scanner, start);
  }
  const { name, parse, complete } = directive;
  if (parse && complete) return parse(scanner, start);
  const afterName = scanner.lastEnd;
  const statement = parse && scanner.attempt(() => parse(scanner, start));
  if (statement && (atStatementEnd(scanner) || namesAnotherChannel(scanner, statement))) return statement;
  scanner.seek(afterName);
  return skimStatement(scanner, start, name);
}

function namesAnotherChannel(scanner: Scanner, { kind }: Statement): boolean {
  return (kind === "open" || kind === "close") && scanner.is(",") && scanner.before(io.CHANNEL_AHEAD);
}
