import type { Target } from "../ast";
import { type ByteString, fromHex } from "../bytes";
import { LOGICAL_LABELS } from "../names";
import type { Span } from "../span";
import { abridged } from "../wording";
import type { Scanner } from "./scanner";
import { skimBrackets } from "./skim";
import { hashedWith, upperCaseWord } from "./words";

/* The small pieces that every part of the parser shares. */

export const NONE: readonly never[] = [];

/** A growing array holds spare room, which adds up over a large program's tree. */
export function compact<T>(list: readonly T[]): readonly T[] {
  if (list.length > 2) return list.slice();
  // Literals are quicker than a copy, and most lists are short.
  return list.length === 0 ? NONE : list.length === 1 ? [list[0] as T] : [list[0] as T, list[1] as T];
}

export function commaList<T>(scanner: Scanner, parse: (scanner: Scanner) => T): readonly T[] {
  const list = [parse(scanner)];
  if (!scanner.is(",")) return list;
  while (scanner.accept(",")) list.push(parse(scanner));
  return compact(list);
}

const IF_AHEAD = /\s+if\b/iy;

const ERR_AHEAD = /\s+err\b(?!\s*(?:[-+*/(=<>]|go(?:to|sub)\s*[*\w.]+\s*,))/iy;

/** The ON ERR that may follow a GOSUB or the head of a loop, as against `ON ERR GOTO 10,20`. */
export function atErrorClause(scanner: Scanner): boolean {
  return scanner.is("ON") && scanner.before(ERR_AHEAD);
}

export function atStatementEnd(scanner: Scanner): boolean {
  switch (scanner.token) {
    case "":
      return scanner.has("end");
    case ";":
    case "}":
    case "ELSE":
    case "END_IF":
    case "ENDIF":
    case "FI":
      return true;
    case "END":
      return scanner.before(IF_AHEAD);
    default:
      return atErrorClause(scanner);
  }
}

/** Source text as a message may quote it. */
export function shown(source: string): string {
  return abridged(source, 24).replace(
    /\p{C}/gu,
    (one) => `U+${one.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`,
  );
}

export function unexpected(scanner: Scanner, wanted: string): never {
  if (scanner.has("unclosed")) scanner.fail("This string has no closing quote.");
  if (!scanner.has("end")) scanner.fail(`Expected ${wanted}, but found ${shown(scanner.source)}.`);
  const end = scanner.lastEnd;
  scanner.fail(`Expected ${wanted}, but the statement ends here.`, { start: Math.max(0, end - 1), end });
}

export function expect(scanner: Scanner, token: string): void {
  if (!scanner.accept(token)) unexpected(scanner, /\w/.test(token) ? token : `"${token}"`);
}

/** The bytes of the hex token, which it leaves in place. */
export function hexBytes(scanner: Scanner): ByteString {
  const { source } = scanner;
  if (source.length < 2 || !source.endsWith("$")) scanner.fail("This hex string has no closing $.");
  const digits = source.slice(1, -1);
  const stray = /[^\da-f]/i.exec(digits);
  if (stray) scanner.fail(`${stray[0]} is not a hex digit: use 0 to 9 and A to F.`);
  if (digits.length % 2 === 1) {
    scanner.fail(`A hex string needs two digits for each byte, and this one has ${digits.length}.`);
  }
  return digits.length === 2 ? String.fromCharCode(parseInt(digits, 16)) : fromHex(digits);
}

/** Any two characters, or a longer name such as `'_RED'` or `'+BOLD'`. */
export const QUOTED_NAME = /'([ -&(-~]{2}|[-+*!_]?[\w.]+)'/y;

/** Reads a mnemonic's or system parameter's name. */
export function quotedName(scanner: Scanner): Span & { readonly name: string } {
  const { start, text } = scanner;
  const end = scanner.endOf(QUOTED_NAME, start);
  if (end === 0) {
    const length = scanner.match(/'[-+*]?\w*/y)?.[0].length ?? unexpected(scanner, "a name in apostrophes");
    const message =
      "A mnemonic needs a name between two apostrophes, as in 'CS'. A string takes double quotes.";
    scanner.fail(message, { start, end: start + length });
  }
  scanner.seek(end);
  const hash = hashedWith(text.charCodeAt(start + 1), text.charCodeAt(end - 2));
  return { start, end, name: upperCaseWord(text, start + 1, end - 1, hash) };
}

export const LABEL_NAME = /^[A-Z_][\w.]*$/;

export function parseTarget(scanner: Scanner): Target {
  const { start, token } = scanner;
  if (scanner.has("number") && /^\d{1,5}$/.test(scanner.source)) {
    const number = Number(scanner.source);
    scanner.next();
    return { kind: "line", start, end: scanner.lastEnd, number };
  }
  if (scanner.accept("*")) {
    const name = `*${scanner.token}`;
    if (!LOGICAL_LABELS.includes(name)) {
      scanner.fail(`Expected one of ${LOGICAL_LABELS.join(", ")}.`, { start, end: scanner.end });
    }
    scanner.next();
    return { kind: "logical", start, end: scanner.lastEnd, name };
  }
  if (!LABEL_NAME.test(token) || atStatementEnd(scanner)) unexpected(scanner, "a line number or a label");
  scanner.next();
  if (token === "LNO" && scanner.is("(")) {
    return { kind: "computed", start, end: skimBrackets(scanner, start, "").end, name: token };
  }
  return { kind: "label", start, end: scanner.lastEnd, name: token };
}

const TARGET = /lno\(|(?:\d{1,5}|\*[a-z]+|[a-z_][\w.]*)(?![\w.$%]|\s*[-+*/(['])/iy;

/** For `IOL=`, `NUL=` and `TBL=`, which take a line or a value. */
export function atTarget(scanner: Scanner): boolean {
  return scanner.match(TARGET) !== null;
}
