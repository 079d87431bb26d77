import type { Encoding } from "../encoding";
import { LIMITS } from "../limits";
import type { Span } from "../span";
import type { SyntaxProblem } from "../statements";
import { hashedWith, upperCaseWord } from "./words";

/** An `unclosed` token is a string that runs to the end of its line; `end` is also where a comment starts. */
export type TokenKind = "word" | "number" | "string" | "unclosed" | "hex" | "symbol" | "end";

/** Unwinds the parser to a point where it can go on. One instance serves, since a stack trace is costly. */
const ABANDON = new Error("The statement cannot be read.");

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy;
const HEX = /\$\w*\$?/y;
const SYMBOL_PAIRS = new Map(
  ":: <> >< <= =< >= => ** ++ -- += -= *= /= ^= |="
    .split(" ")
    .map((pair) => [(pair.charCodeAt(0) << 16) | pair.charCodeAt(1), pair]),
);

const LETTER = 1;
const DIGIT = 2;
const NAME_PART = 4;
const BLANK = 8;
const ENDS_PAIR = 16;
const CLASSES = Uint8Array.from({ length: 0x80 }, (_, code) => {
  // The blanks include the Ctrl+Z and NULs that pad the end of a DOS file.
  const patterns = [/[a-z_]/i, /\d/, /[\w.]/, /[ \t-\r\x1a\0]/, /[-:<>=*+]/];
  return patterns.reduce((bits, one, bit) => bits | (Number(one.test(String.fromCharCode(code))) << bit), 0);
});
const BYTE_ORDER_MARK = 0xfeff;

function classOf(code: number): number {
  return code < 0x80 ? (CLASSES[code] as number) : code === BYTE_ORDER_MARK ? BLANK : 0;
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

  /** As `before`, for a pattern of blanks and then a symbol. Most tokens are followed by something else. */
  beforeSymbol(pattern: RegExp): boolean {
    const at = this.codeAt(this.end) === 0x20 ? this.end + 1 : this.end;
    return !(classOf(this.codeAt(at)) & NAME_PART) && this.before(pattern);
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
    let at = (this.lastEnd = this.end);
    const { length } = this.text;
    let code = this.codeAt(at);
    while (at < length && (classOf(code) & BLANK || (code === 0x5c && this.continuesAt(at))))
      code = this.codeAt(++at);
    this.start = at;
    if (at >= length) return this.set("end", at, "");
    const group = classOf(code);
    if (group & LETTER) this.scanWord(code);
    else if (group & DIGIT) this.scanNumber();
    else if (code === 0x22) this.scanString();
    else this.scanSymbol(code);
  }

  /** Past the end there are blanks. Reading there would slow the engine down for good. */
  private codeAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : 0;
  }

  /** A backslash before a mere blank counts too: listings lose their line breaks when they are pasted. */
  private continuesAt(at: number): boolean {
    return (classOf(this.codeAt(at + 1)) & BLANK) !== 0;
  }

  private scanWord(first: number): void {
    const { text, start } = this;
    let hash = hashedWith(0, first);
    let at = start + 1;
    let code = this.codeAt(at);
    while (classOf(code) & NAME_PART || (code === 0x25 && this.isGlobalFunction(at))) {
      hash = hashedWith(hash, code);
      code = this.codeAt(++at);
    }
    if (code === 0x24 || code === 0x25) {
      hash = hashedWith(hash, code);
      at++;
    }
    const word = upperCaseWord(text, start, at, hash);
    if (word === "REM") this.set("end", start, "");
    else this.set("word", at, word);
  }

  /** At the `%` of `FN%NAME`. */
  private isGlobalFunction(at: number): boolean {
    return at === this.start + 2 && /^fn%[a-z]/i.test(this.text.slice(this.start, at + 2));
  }

  private scanNumber(): void {
    let at = this.start + 1;
    while (classOf(this.codeAt(at)) & DIGIT) at++;
    const isWhole = !(classOf(this.codeAt(at)) & NAME_PART);
    this.set("number", isWhole ? at : this.endOf(NUMBER, this.start), "");
  }

  private scanString(): void {
    const { text } = this;
    let at = this.start + 1;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 0x0a || code === 0x0d) break;
      if (code === 0x22 && this.codeAt(++at) !== 0x22) return this.set("string", at, "");
    }
    this.set("unclosed", at, "");
  }

  private scanSymbol(code: number): void {
    const { text, start } = this;
    const second = this.codeAt(start + 1);
    const group = classOf(second);
    if (code === 0x25 && group & LETTER) return this.scanWord(code);
    if (code === 0x2e && group & DIGIT) return this.set("number", this.endOf(NUMBER, start), "");
    if (code === 0x24) return this.set("hex", this.endOf(HEX, start), "");
    if (code === 0x21) return this.set("end", start, "");
    // Inside WITH, a dot stands for the object.
    if (code === 0x2e && second === 0x27) return this.set("word", start + 1, ".");

    const pair = group & ENDS_PAIR ? SYMBOL_PAIRS.get((code << 16) | second) : undefined;
    if (pair) return this.set("symbol", start + 2, pair);
    const symbol = (code & 0xfc00) === 0xd800 ? text.slice(start, start + 2) : String.fromCharCode(code);
    this.set("symbol", start + symbol.length, symbol);
  }

  /** Zero if the pattern does not match. */
  endOf(pattern: RegExp, position: number): number {
    pattern.lastIndex = position;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  private set(kind: TokenKind, end: number, token: string): void {
    this.kind = kind;
    this.end = end;
    this.token = token;
  }
}
