import type { Encoding } from "../encoding";
import { LIMITS } from "../limits";
import type { Span } from "../span";
import type { SyntaxProblem } from "../statements";

/** An `unclosed` token is a string that runs to the end of its line; `end` is also where a comment starts. */
export type TokenKind = "word" | "number" | "string" | "unclosed" | "hex" | "symbol" | "end";

/** Unwinds the parser to a point where it can go on. One instance serves, since a stack trace is costly. */
const ABANDON = new Error("The statement cannot be read.");

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy;
const HEX = /\$\w*\$?/y;
const STRING_BODY = /[^"\r\n]*/y;
const SYMBOL_PAIRS = new Set(
  ":: <> >< <= =< >= => ** ++ -- += -= *= /= ^= |="
    .split(" ")
    .map((pair) => (pair.charCodeAt(0) << 16) | pair.charCodeAt(1)),
);

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isLetter = (code: number): boolean => ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || code === 0x5f;
const isNamePart = (code: number): boolean => isLetter(code) || isDigit(code) || code === 0x2e;
/** With the Ctrl+Z and NULs that pad the end of a DOS file, and a byte order mark. */
const isBlank = (code: number): boolean =>
  code === 0x20 || (code >= 0x09 && code <= 0x0d) || code === 0x1a || code === 0 || code === 0xfeff;

/** A copy. A slice would keep the whole text that it came from alive. */
export function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}

const recentWords = new Array<string>(4096).fill("");

/** Programs repeat a few names, so most trees can share their strings rather than hold a copy each. */
function upperCaseWord(text: string, start: number, end: number): string {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 31 + (text.charCodeAt(at) | 0x20)) & 0xfffff;
  const slot = hash % recentWords.length;
  const recent = recentWords[slot] ?? "";
  let same = recent.length === end - start;
  for (let at = start; same && at < end; at++)
    same = (text.charCodeAt(at) | 0x20) === (recent.charCodeAt(at - start) | 0x20);
  return same ? recent : (recentWords[slot] = detached(text.slice(start, end).toUpperCase()));
}

/**
 * Reads one token ahead, on demand. An apostrophe is a symbol of its own, because only the parser knows whether
 * it starts a mnemonic or a member's name.
 */
export class Scanner {
  kind: TokenKind = "end";
  /** A word in upper case, or a symbol; empty for the other kinds. */
  token = "";
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  lastEnd = 0;
  /** How deep in an expression the parser is. */
  depth = 0;
  private failure: SyntaxProblem | undefined;

  constructor(
    readonly text: string,
    readonly encoding: Encoding,
  ) {
    this.next();
  }

  get source(): string {
    return this.text.slice(this.start, this.end);
  }

  /** True if no blank comes before this token. */
  get adjacent(): boolean {
    return this.start === this.lastEnd;
  }

  is(token: string): boolean {
    return this.token === token;
  }

  has(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  /** Takes the token at `position` next. */
  seek(position: number): void {
    this.end = position;
    this.next();
  }

  /** Matches a sticky pattern at the start of this token, or at `position`. */
  match(pattern: RegExp, position = this.start): RegExpExecArray | null {
    pattern.lastIndex = position;
    return pattern.exec(this.text);
  }

  /** Tests a sticky pattern on what follows this token. */
  before(pattern: RegExp): boolean {
    return this.endOf(pattern, this.end) > 0;
  }

  fail(message: string, { start, end }: Span = this): never {
    this.failure = { start, end, message };
    throw ABANDON;
  }

  /** The problem behind an exception that `fail` threw. Any other exception is a fault of ours. */
  problemOf(thrown: unknown): SyntaxProblem {
    if (thrown !== ABANDON || !this.failure) throw thrown;
    return this.failure;
  }

  /** Undefined if the source does not fit `parse`, so that the caller can go back and read it another way. */
  attempt<T>(parse: () => T): T | undefined {
    const { depth } = this;
    try {
      return parse();
    } catch (thrown) {
      if (thrown !== ABANDON || this.depth >= LIMITS.nesting.value) throw thrown;
      this.depth = depth;
      return undefined;
    }
  }

  next(): void {
    const { text } = this;
    let at = (this.lastEnd = this.end);
    while (at < text.length && (isBlank(text.charCodeAt(at)) || this.continuesAt(at))) at++;
    this.start = at;
    if (at >= text.length) return this.set("end", at);

    const code = text.charCodeAt(at);
    if (isLetter(code) || (code === 0x25 && isLetter(text.charCodeAt(at + 1)))) return this.scanWord();
    if (isDigit(code) || (code === 0x2e && isDigit(text.charCodeAt(at + 1)))) {
      return this.set("number", this.endOf(NUMBER, at));
    }
    if (code === 0x22) return this.scanString();
    if (code === 0x24) return this.set("hex", this.endOf(HEX, at));
    if (code === 0x21) return this.set("end", at);
    // Inside WITH, a dot stands for the object.
    if (code === 0x2e && text[at + 1] === "'") return this.set("word", at + 1, ".");

    const paired = at + 1 < text.length && SYMBOL_PAIRS.has((code << 16) | text.charCodeAt(at + 1));
    const wide = paired || (code & 0xfc00) === 0xd800;
    const symbol = wide ? text.slice(at, at + 2) : text.charAt(at);
    this.set("symbol", at + symbol.length, symbol);
  }

  /** A backslash before a mere blank counts too: listings lose their line breaks when they are pasted. */
  private continuesAt(at: number): boolean {
    const { text } = this;
    return text.charCodeAt(at) === 0x5c && (at + 1 === text.length || isBlank(text.charCodeAt(at + 1)));
  }

  private scanWord(): void {
    const { text, start } = this;
    let at = start + 1;
    // FN%NAME is a global function.
    if (text[start + 2] === "%" && /^fn%[a-z]/i.test(text.slice(start, start + 4))) at += 2;
    while (at < text.length && isNamePart(text.charCodeAt(at))) at++;
    if (text[at] === "$" || text[at] === "%") at++;
    const word = upperCaseWord(text, start, at);
    if (word === "REM") this.set("end", start);
    else this.set("word", at, word);
  }

  private scanString(): void {
    let at = this.start;
    do {
      at = this.endOf(STRING_BODY, at + 1);
      if (this.text[at] !== '"') return this.set("unclosed", at);
    } while (this.text[++at] === '"');
    this.set("string", at);
  }

  /** Zero if the pattern does not match. */
  private endOf(pattern: RegExp, position: number): number {
    pattern.lastIndex = position;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  private set(kind: TokenKind, end: number, token = ""): void {
    this.kind = kind;
    this.end = end;
    this.token = token;
  }
}
