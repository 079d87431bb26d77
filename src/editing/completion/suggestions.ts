import { hexLiteral } from "../../language/bytes";
import { EDIT_KEYS, FUNCTION_KEYS, keystrokeOf } from "../../language/keys";
import { link } from "../../language/link";
import { sourceOf } from "../../language/literal";
import { MNEMONICS } from "../../language/mnemonics";
import { LOGICAL_LABELS } from "../../language/names";
import { type Operands, PXPLUS_OPERATIONS } from "../../language/operations";
import type { Program } from "../../language/program";
import { type EntryKind, REFERENCE } from "../../language/reference/table";
import type { Line } from "../../language/statements";
import { walkStatement } from "../../language/walk";
import type { KeyLoad } from "../../stream/events";
import { entryMarkdown, mnemonicMarkdown } from "../markdown";

export interface Suggestion {
  readonly kind:
    | "mnemonic"
    | "operation"
    | "key"
    | "label"
    | "directive"
    | "function"
    | "system-variable"
    | "parameter"
    | "variable"
    | "user-function";
  readonly label: string;
  readonly description: string;
  readonly text: string;
  /** What the typed text is matched against. */
  readonly filter: string;
  /** Markdown. */
  readonly documentation?: string;
}

const OPERANDS: Readonly<Record<Operands, string>> = {
  none: "Nothing follows.",
  key: "A key code follows.",
  entry: "A key code, a length and that many bytes follow.",
  entries: "A count follows, then a key code, a length and that many bytes for each key.",
  text: "A length and that many bytes follow.",
};

export function mnemonics(): Suggestion[] {
  return MNEMONICS.flatMap((mnemonic) =>
    mnemonic.names.map((name) => ({
      kind: "mnemonic",
      label: `'${name}'`,
      description: mnemonic.title,
      text: `'${name}'`,
      filter: `'${name}' ${mnemonic.title}`,
      documentation: mnemonicMarkdown(mnemonic),
    })),
  );
}

export function operations(typed: string): Suggestion[] {
  return PXPLUS_OPERATIONS.map(({ digit, summary, operands }) => ({
    kind: "operation",
    label: `"${digit}"`,
    description: summary,
    text: `"${digit}"`,
    filter: `${typed.startsWith('"') ? '"' : ""}${digit} ${summary}`,
    documentation: OPERANDS[operands],
  }));
}

export function keys({ table }: KeyLoad, typed: string): Suggestion[] {
  const opening = /^chr\(/i.exec(typed)?.[0];
  return (table === "FL" ? FUNCTION_KEYS : EDIT_KEYS).map((key) => {
    const text = `${opening ?? "CHR("}${key.code})`;
    const label = keystrokeOf(key) === key.name ? key.name : `${key.name} (${keystrokeOf(key)})`;
    return {
      kind: "key",
      label,
      description: text,
      text,
      filter: /\(\d/.test(typed) ? text : `${opening ?? ""}${label}`,
      documentation: `Until it is loaded, it sends ${hexLiteral(key.defaultBytes)} and gives CTL ${key.defaultCtl}.`,
    };
  });
}

export function labels(program: Program): Suggestion[] {
  const own = [...link(program).labels.values()].flatMap((line) =>
    line.label ? { name: sourceOf(line, line.label), description: `line ${line.physicalLine}` } : [],
  );
  return [...own, ...LOGICAL_LABELS.map((name) => ({ name, description: "" }))].map(
    ({ name, description }) => ({
      kind: "label",
      label: name,
      description,
      text: name,
      filter: name,
    }),
  );
}

const entries = new Map<EntryKind, readonly Suggestion[]>();

/** All of one kind in the reference table. They follow the letter case of what is typed. */
export function builtIns(kind: EntryKind, typed: string): readonly Suggestion[] {
  let suggestions = entries.get(kind);
  if (!suggestions) {
    suggestions = Array.from(REFERENCE[kind].values(), (entry): Suggestion => {
      const label = kind === "parameter" ? `'${entry.name}'` : entry.name;
      const description =
        kind === "parameter" || kind === "variable" ? entry.summary : (entry.forms[0] ?? "");
      const documentation = entryMarkdown(kind, entry);
      return {
        kind: kind === "variable" ? "system-variable" : kind,
        label,
        description,
        text: label,
        filter: label,
        documentation,
      };
    });
    entries.set(kind, suggestions);
  }
  return /^[a-z_]+$/.test(typed)
    ? suggestions.map((one) => ({ ...one, text: one.text.toLowerCase() }))
    : suggestions;
}

interface OwnName {
  readonly kind: "variable" | "user-function";
  readonly start: number;
  readonly text: string;
}

/** Nearly all lines are as they were at the last request. */
const namesByTree = new WeakMap<Line["statements"], readonly OwnName[]>();

/** The program's variables and functions, as each is first spelled. The word at `typing` is not yet one of them. */
export function ownNames({ lines }: Program, typing: number): Suggestion[] {
  const found = new Map<string, Suggestion>();
  for (const line of lines) {
    for (const { kind, start, text } of namesIn(line)) {
      const name = text.toUpperCase();
      if (line.offset + start === typing || found.has(name)) continue;
      found.set(name, { kind, label: text, description: "", text, filter: text });
    }
  }
  return [...found.values()];
}

function namesIn(line: Line): readonly OwnName[] {
  const known = namesByTree.get(line.statements);
  if (known) return known;
  const names: OwnName[] = [];
  const add = (kind: OwnName["kind"], { start, name }: { start: number; name: string }): void => {
    const spelled = line.text.slice(start, start + name.length);
    names.push({ kind, start, text: spelled.toUpperCase() === name ? spelled : name });
  };
  for (const statement of line.statements) {
    if (statement.kind === "def-function")
      add("user-function", { ...statement.nameSpan, name: statement.name });
    if (statement.kind === "dim") for (const dimension of statement.dimensions) add("variable", dimension);
    walkStatement(statement, (node) => {
      if (node.kind === "variable" || node.kind === "whole-array") add("variable", node);
    });
  }
  namesByTree.set(line.statements, names);
  return names;
}
