import type { Expression } from "../../language/ast";
import { LOGICAL_LABELS } from "../../language/names";
import { lineAt, type Program } from "../../language/program";
import { type EntryKind, REFERENCE } from "../../language/reference/table";
import { type Span, touches } from "../../language/span";
import type { Line, Statement } from "../../language/statements";
import { itemsOf, ownTargetsOf, walkStatement } from "../../language/walk";
import { referencesIn } from "./line-references";
import { type Token, tokensIn, tokensOf } from "./tokens";
import { isLanguageWord } from "./vocabulary";

/**
 * - `preset`: a variable of the called program, in a CALL's WITH clause.
 * - `unsure`: in source that we do not model, a word of the language that could also be a variable.
 */
export type WordKind =
  | Exclude<EntryKind, "variable">
  | "system-variable"
  | "keyword"
  | "mnemonic"
  | "variable"
  | "preset"
  | "user-function"
  | "label"
  | "unsure";

/** A name in a line. Its span is in the line. */
export interface Word extends Span {
  readonly kind: WordKind;
  /** In upper case. */
  readonly name: string;
  /** It defines the label or function, or stores into the variable. */
  readonly writes?: boolean;
  readonly statement?: Statement;
}

type Meaning = Pick<Word, "kind" | "writes"> & Partial<Pick<Word, "name" | "end">>;

const READS_ITEMS = new Set<Statement["kind"]>([
  "input",
  "obtain",
  "accept",
  "read",
  "read-record",
  "read-data",
  "select",
]);

/** Says what each name in a line is: by the tree where that shows it, and by its neighbours where not. */
export function wordsOf(line: Line): Word[] {
  const { label, statements } = line;
  const all = tokensOf(line);
  const words: Word[] = label ? [{ ...label, kind: "label", writes: true }] : [];
  const labels = new Set(referencesIn(line).map(({ target }) => target.start));
  for (const statement of statements) {
    const tokens = tokensIn(all, statement);
    const { meanings, unmodelled } = meaningsIn(statement, tokens);
    for (const [at, { kind, text: name, start, end }] of tokens.entries()) {
      if (kind === "symbol" && at === 0 && name === "?")
        words.push({ kind: "directive", name: "PRINT", start, end, statement });
      else if (name === "@" && tokens[at + 1]?.text === "(")
        words.push({ kind: "function", name, start, end, statement });
      if ((kind !== "word" && kind !== "quoted-name") || start < (words.at(-1)?.end ?? 0)) continue;
      const meaning: Meaning = labels.has(start)
        ? { kind: "label" }
        : (meanings.get(start) ?? {
            kind: guess(
              tokens,
              at,
              statement,
              unmodelled.some((span) => touches(span, start)),
            ),
          });
      words.push({ name, start, end, statement, ...meaning });
    }
  }
  return words;
}

export interface PlacedWord {
  readonly word: Word;
  readonly line: Line;
}

/** Of two words that touch the offset, the one that starts there. */
export function wordAt(program: Program, offset: number): PlacedWord | undefined {
  const line = lineAt(program, offset);
  const word = line && wordsOf(line).findLast((one) => touches(one, offset - line.offset));
  return word && { word, line };
}

/** The words that pass a test. Only the lines that hold `text` are read. */
export function wordsWith(program: Program, text: RegExp, passes: (word: Word) => boolean): PlacedWord[] {
  return program.lines
    .filter((line) => line.gaps.length > 0 || text.test(line.text))
    .flatMap((line) =>
      wordsOf(line)
        .filter(passes)
        .map((word) => ({ word, line })),
    );
}

function meaningsIn(
  statement: Statement,
  tokens: readonly Token[],
): { meanings: Map<number, Meaning>; unmodelled: Span[] } {
  const meanings = new Map<number, Meaning>();
  const unmodelled: Span[] = statement.kind === "other" || statement.kind === "error" ? [statement] : [];
  const stores = new Set(storesOf(statement));
  walkStatement(statement, (node) => {
    const { kind, start } = node;
    if (kind === "increment") stores.add(node.target);
    else if (kind === "opaque") unmodelled.push(node);
    else if (kind === "mnemonic" || kind === "user-function" || kind === "system-variable")
      meanings.set(start, { kind });
    else if (kind === "variable" || kind === "whole-array") {
      // What was only skimmed lists its keywords among its variables.
      const isSkimmed =
        isLanguageWord(node.name) && unmodelled.some((span) => span.start < start && start < span.end);
      if (!isSkimmed) meanings.set(start, { kind: "variable", writes: stores.has(node) });
    }
  });
  for (const target of ownTargetsOf(statement)) if (target.kind === "computed") unmodelled.push(target);
  for (const item of itemsOf(statement)) {
    for (const rule of (item.kind === "value" && item.format) || [])
      meanings.set(rule.start, { kind: "keyword" });
  }
  if (statement.kind === "dim") {
    for (const { start } of statement.dimensions) meanings.set(start, { kind: "variable", writes: true });
  } else if (statement.kind === "call") {
    for (const { target } of statement.presets) meanings.set(target.start, { kind: "preset", writes: true });
  } else if (statement.kind === "def-function") {
    const { name, nameSpan } = statement;
    meanings.set(nameSpan.start, { kind: "user-function", name, end: nameSpan.end, writes: true });
  }
  const directive = directiveAt(tokens[0], tokens[1]);
  const isVariable =
    meanings.has(statement.start) ||
    unmodelled.some((span) => span !== statement && span.start === statement.start);
  if (directive && !isVariable) meanings.set(statement.start, directive);
  return { meanings, unmodelled };
}

function directiveAt(first: Token | undefined, second: Token | undefined): Meaning | undefined {
  if (first?.kind !== "word") return undefined;
  const name = `${first.text} ${second?.text}`;
  if (second && REFERENCE.directive.has(name)) return { kind: "directive", name, end: second.end };
  return REFERENCE.directive.has(first.text) ? { kind: "directive" } : undefined;
}

function storesOf(statement: Statement): readonly (Expression | undefined)[] {
  const items = itemsOf(statement).map((item) => {
    if (item.kind === "variable") return item.variable;
    return item.kind === "value" && READS_ITEMS.has(statement.kind) ? item.value : undefined;
  });
  switch (statement.kind) {
    case "let":
      return statement.assignments.map(({ target }) => target);
    case "gosub":
    case "perform":
      return statement.presets.map(({ target }) => target);
    case "local":
      return statement.declarations.map(({ variable }) => variable);
    case "def-function":
      return statement.parameters.map(({ variable }) => variable);
    case "for":
    case "for-each":
      return [statement.variable];
    case "translate":
      return [statement.target];
    default:
      return items;
  }
}

function guess(tokens: readonly Token[], at: number, statement: Statement, unmodelled: boolean): WordKind {
  const [beforeThat, before, name = "", after] = [-2, -1, 0, 1].map((by) => tokens[at + by]?.text);
  const directive = statement.kind === "other" ? statement.name : undefined;
  if (tokens[at]?.kind === "quoted-name") {
    return statement.kind === "set-param" || directive === "SET_PARAM" || beforeThat === "PRM"
      ? "parameter"
      : "mnemonic";
  }
  if (after === "(" && REFERENCE.function.has(before === "@" ? `@${name}` : name)) return "function";
  const isLogicalLabel = before === "*" && LOGICAL_LABELS.includes(`*${name}`);
  if (
    (!unmodelled && isLanguageWord(name)) ||
    isLogicalLabel ||
    statement.kind === "table" ||
    directive === "TABLE"
  )
    return "keyword";
  if (REFERENCE.variable.has(name) && name !== "OBJ") return after === "=" ? "keyword" : "system-variable";
  if (/^FN[\w%]/.test(name) && !isLanguageWord(name)) return "user-function";
  if (isLanguageWord(name)) return after === "=" && name.length === 3 ? "keyword" : "unsure";
  const isMethod = directive === "FUNCTION" && !tokens.slice(0, at).some(({ text }) => text === "(");
  return isMethod ? "keyword" : "variable";
}
