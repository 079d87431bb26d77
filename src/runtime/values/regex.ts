import { RE2JS, RE2JSSyntaxException } from "re2js";
import type { ByteString } from "../../language/bytes";
import { LimitError, PxError, UnsupportedError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import { quoted } from "../../language/quoted";
import type { LastMatch } from "./context";
import { remember } from "./remember";

/*
 * PxPlus uses PCRE, which backtracks, so one short pattern can run for years. RE2 gives the same matches in time
 * bounded by the pattern's size times the text's length. It cannot do back references or look around.
 */

const HORIZONTAL_SPACE = { inside: "\\t \\xa0", outside: "\\0-\\x08\\n-\\x1f!-\\x9f\\xa1-\\xff" };
const VERTICAL_SPACE = { inside: "\\n-\\r\\x85", outside: "\\0-\\t\\x0e-\\x84\\x86-\\xff" };
/** PCRE's escapes that RE2 lacks or reads differently, as the contents of a character class. */
const CLASSES: Readonly<Record<string, string>> = {
  e: "\\x1b",
  h: HORIZONTAL_SPACE.inside,
  H: HORIZONTAL_SPACE.outside,
  v: VERTICAL_SPACE.inside,
  V: VERTICAL_SPACE.outside,
};
const ANCHORS: Readonly<Record<string, string>> = { G: "\\A", Z: "\\z" };

const ESCAPE = /\\(?:c[^]|o\{[0-7]+\}|u[0-9A-Fa-f]{4}|[xpP]\{[^}]*\}|[1-7][0-7]{2}|[^])/g;
const PIECE = new RegExp(
  String.raw`\\Q[^]*?(?:\\E|$)|${ESCAPE.source}|\[\^?\]?(?:\[:\^?\w+:\]|\\[^]|[^\]\\])*\]?|\(\?(?:<?[=!]|[>|(R\d])|[*+?}]\+`,
  "g",
);
const NEEDS_BACKTRACKING = /^(?:\\[1-9gkKRX]|\(\?.+|[^\\]\+)$/;

function escapeAsClass(escape: string): string | undefined {
  const letter = escape.charAt(1);
  const hex = (code: number): string => `\\x{${code.toString(16)}}`;
  if (escape.length === 2) return CLASSES[letter];
  if (letter === "c") return hex(escape.toUpperCase().charCodeAt(2) ^ 0x40);
  if (letter === "o") return hex(parseInt(escape.slice(3), 8));
  return letter === "u" ? hex(parseInt(escape.slice(2), 16)) : undefined;
}

function translatePiece(piece: string): string {
  if (piece.startsWith("\\Q")) return piece;
  if (piece.startsWith("[")) return piece.replace(ESCAPE, (escape) => escapeAsClass(escape) ?? escape);
  if (NEEDS_BACKTRACKING.test(piece)) throw new UnsupportedError(`${piece} in a pattern`);
  const inClass = escapeAsClass(piece);
  return inClass === undefined ? (ANCHORS[piece.charAt(1)] ?? piece) : `[${inClass}]`;
}

function checkWork(regex: RE2JS, textLength: number): void {
  // Even for a short text, the compiled pattern has to stay small enough to keep.
  if (regex.programSize() * Math.max(textLength, 1000) > LIMITS.patternWork.value) {
    throw new LimitError("patternWork");
  }
}

const compile = remember((pattern): RE2JS => {
  try {
    const regex = RE2JS.compile(pattern.replace(PIECE, translatePiece));
    checkWork(regex, 0);
    return regex;
  } catch (error) {
    if (!(error instanceof RE2JSSyntaxException)) throw error;
    throw new PxError(78, `The pattern ${quoted(pattern)} is not valid: ${error.getDescription()}`);
  }
});

/** The first match and its groups; empty when there is none. */
export function matchRegex(text: ByteString, pattern: ByteString): LastMatch["groups"] {
  const regex = compile(pattern);
  checkWork(regex, text.length);
  const matcher = regex.matcher(text);
  if (!matcher.find()) return [];
  return Array.from({ length: regex.groupCount() + 1 }, (_, group) =>
    matcher.start(group) < 0 ? undefined : { start: matcher.start(group), end: matcher.end(group) },
  );
}
