import type { Expression, Option } from "../ast";
import type { ChannelVerb, KeySegmentSyntax, NamingVerb, Select, TransferVerb } from "../file-statements";
import type { Item, Statement, TransferKind } from "../statements";
import { atOption, parseOption } from "./calls";
import { parseExpression, parseSum } from "./expressions";
import { parseChannel, parseIoListItem, parseTransfer, parseValueItem } from "./io-directives";
import type { Scanner } from "./scanner";
import { atStatementEnd, compact, expect, NONE } from "./tokens";

/* Directives for data files. Each parser starts after the directive's name. */

type Parser = (scanner: Scanner, start: number) => Statement;

const COLON_AHEAD = /\s*:/y;

function colonList(scanner: Scanner): Expression[] {
  const list = [parseSum(scanner)];
  while (scanner.accept(":")) list.push(parseSum(scanner));
  return list;
}

function parseSegment(scanner: Scanner): KeySegmentSyntax {
  const { start } = scanner;
  expect(scanner, "[");
  const isNamed = scanner.has("string") || scanner.token.endsWith("$");
  const name = isNamed ? parseSum(scanner) : undefined;
  if (name) expect(scanner, ":");
  const isExternal = scanner.is("KEY") && scanner.before(COLON_AHEAD) && scanner.accept("KEY");
  const field = isExternal ? undefined : parseSum(scanner);
  expect(scanner, ":");
  const [offset, length, attributes, ...more] = colonList(scanner);
  if (!offset || !length || more.length > 0) scanner.fail("A key segment is written [field:offset:length].");
  expect(scanner, "]");
  return { start, end: scanner.lastEnd, name, field, offset, length, attributes };
}

function parseKey(scanner: Scanner): readonly KeySegmentSyntax[] {
  const segments = [parseSegment(scanner)];
  while (scanner.accept("+")) segments.push(parseSegment(scanner));
  return segments;
}

const naming =
  (verb: NamingVerb): Parser =>
  (scanner, start) => {
    const args: (Expression | undefined)[] = [parseExpression(scanner)];
    const keys = [];
    const options: Option[] = [];
    while (scanner.accept(",") || (verb === "RENAME" && scanner.accept("TO"))) {
      if (atOption(scanner)) options.push(parseOption(scanner));
      else if (verb === "KEYED" && scanner.is("[")) {
        // The definitions take up one place, which may be that of an external key's length that was left out.
        if (keys.length === 0 && args.at(-1) !== undefined) args.push(undefined);
        keys.push(parseKey(scanner));
      } else args.push(scanner.is(",") || atStatementEnd(scanner) ? undefined : parseExpression(scanner));
    }
    const end = scanner.lastEnd;
    return { kind: "file", start, end, verb, args, keys: compact(keys), options: compact(options) };
  };

const onChannel =
  (verb: ChannelVerb): Parser =>
  (scanner, start) => {
    const { channel, options } = parseChannel(scanner);
    if (!channel) scanner.fail("Expected a channel in brackets.");
    return { kind: "file", start, end: scanner.lastEnd, verb, args: [channel], keys: NONE, options };
  };

const transfer =
  (kind: TransferKind, verb?: TransferVerb): Parser =>
  (scanner, start) => {
    const statement = parseTransfer(scanner, start, kind);
    return verb ? { ...statement, verb } : statement;
  };

/** Chooses by the word that follows the directive's name. */
const unless =
  (word: string, special: Parser, usual: Parser): Parser =>
  (scanner, start) =>
    (scanner.accept(word) ? special : usual)(scanner, start);

const writing = (verb: TransferVerb): Parser =>
  unless("RECORD", transfer("write-record", verb), transfer("write", verb));

function parseSelected(scanner: Scanner, options: Option[]): readonly Item[] {
  const items: Item[] = [];
  do {
    const { start, end } = scanner;
    if (scanner.accept("*")) items.push({ kind: "skip", start, end });
    else if (!atOption(scanner)) items.push(parseValueItem(scanner, false));
    else if (scanner.is("IOL")) items.push(parseIoListItem(scanner));
    else options.push(parseOption(scanner));
  } while (scanner.accept(","));
  return items.length === 1 && items[0]?.kind === "skip" ? NONE : compact(items);
}

function parseSelect(scanner: Scanner, start: number): Select {
  const form = scanner.accept("RECORD") ? "record" : scanner.accept("KEY") ? "key" : "fields";
  const options: Option[] = [];
  const thenOptions = <T>(clause: T): T => {
    while (scanner.accept(",")) options.push(parseOption(scanner));
    return clause;
  };
  const items = parseSelected(scanner, options);
  expect(scanner, "FROM");
  const source = thenOptions(parseSum(scanner));
  const first = thenOptions(scanner.accept("BEGIN") ? colonList(scanner) : NONE);
  const last = thenOptions(!atStatementEnd(scanner) && scanner.accept("END") ? colonList(scanner) : NONE);
  scanner.accept("STATIC");
  const where = thenOptions(scanner.accept("WHERE") ? parseExpression(scanner) : undefined);
  const end = scanner.lastEnd;
  return { kind: "select", start, end, form, items, source, first, last, where, options: compact(options) };
}

/** By the directive's name. A form that does not fit, such as a join, is skimmed. */
export const FILE_PARSERS: Readonly<Record<string, Parser>> = {
  "CREATE TABLE": naming("KEYED"),
  DIRECT: naming("DIRECT"),
  ERASE: naming("ERASE"),
  EXTRACT: unless("RELEASE", onChannel("EXTRACT RELEASE"), transfer("read", "EXTRACT")),
  "EXTRACT RECORD": transfer("read-record", "EXTRACT"),
  FILE: naming("FILE"),
  FIND: transfer("read", "FIND"),
  "FIND RECORD": transfer("read-record", "FIND"),
  FLUSH: onChannel("FLUSH"),
  INDEXED: naming("INDEXED"),
  INSERT: writing("INSERT"),
  KEYED: naming("KEYED"),
  LOCK: onChannel("LOCK"),
  "NEXT RECORD": (scanner, start) => ({ kind: "next-record", start, end: scanner.lastEnd }),
  PURGE: onChannel("PURGE"),
  REFILE: naming("REFILE"),
  REMOVE: onChannel("REMOVE"),
  RENAME: naming("RENAME"),
  SELECT: parseSelect,
  SERIAL: naming("SERIAL"),
  SORT: naming("SORT"),
  UNLOCK: onChannel("UNLOCK"),
  UPDATE: writing("UPDATE"),
};

export const parseWrite = unless("LOCK", writing("WRITE LOCK"), transfer("write"));
