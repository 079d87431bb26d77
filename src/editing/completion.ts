import { analyse } from "../analysis/analyse";
import { hexLiteral } from "../language/bytes";
import { EDIT_KEYS, FUNCTION_KEYS, keystrokeOf } from "../language/keys";
import { link } from "../language/link";
import { sourceOf } from "../language/literal";
import { MNEMONICS } from "../language/mnemonics";
import { LOGICAL_LABELS } from "../language/names";
import { type Operands, PXPLUS_OPERATIONS } from "../language/operations";
import { lineAt, parseProgram, type Program } from "../language/program";
import type { Span } from "../language/span";
import type { KeyLoad } from "../stream/events";
import { mnemonicMarkdown } from "./markdown";

export interface Suggestion {
  readonly label: string;
  readonly description: string;
  readonly text: string;
  /** What the typed text is matched against. */
  readonly filter: string;
  /** Markdown. */
  readonly documentation?: string;
}

export interface Completion {
  readonly kind: "mnemonic" | "operation" | "key" | "label";
  /** What a suggestion replaces, with the closing quote or bracket that the editor may have added. */
  readonly span: Span;
  readonly suggestions: readonly Suggestion[];
}

/** More than any load needs. It keeps the patterns below quick on a huge line. */
const LOOK_BACK = 4000;

const PIECES = /"[^"]*"?|'[ -&(-~]{2}'|'[-+*!_]?\w+'|!.*|(?<![a-z_.%'])rem(?![\w$%]).*/gi;
const MNEMONIC_START = /(?:[^\w%\]]|\b(?:print|input|obtain))('[^\s',()]{0,16})$/i;
const OPERAND_START = /[,+] *("\d?|chr\(\w{0,16}|\w{0,16})$/i;
const JUMP_START =
  /(?:\b(?:go(?:to|sub)|exitto|seterr|setesc|restore) +(?:[\w.]+, *)*|\b(?:err|dom|end|bsy)=)(\*?[\w.]*)$/i;
const NAMES_PARAMETER = /\bset_param\b[^;]*$|\bprm\( *'\w*$/i;

const OPERANDS: Readonly<Record<Operands, string>> = {
  none: "Nothing follows.",
  key: "A key code follows.",
  entry: "A key code, a length and that many bytes follow.",
  entries: "A count follows, then a key code, a length and that many bytes for each key.",
  text: "A length and that many bytes follow.",
};

export function completionAt(program: Program, offset: number): Completion | undefined {
  const line = lineAt(program, offset);
  if (!line || line.text.length > 16 * LOOK_BACK) return undefined;
  const before = sourceOf(line, { start: 0, end: offset - line.offset });
  // Finished strings, mnemonics and comments become filler, so that nothing in them looks like code.
  const masked = before
    .replace(PIECES, (piece) => (/^"\d?$/.test(piece) ? piece : filler(piece)))
    .slice(-LOOK_BACK);
  if (masked.endsWith("!")) return undefined;
  const replacing = (typed: string, closer?: RegExp): Span => ({
    start: offset - typed.length,
    end: offset + (closer?.exec(program.text.slice(offset, offset + 20))?.[0].length ?? 0),
  });

  const mnemonic = MNEMONIC_START.exec(masked)?.[1];
  if (mnemonic !== undefined) {
    if (NAMES_PARAMETER.test(masked)) return undefined;
    return { kind: "mnemonic", span: replacing(mnemonic, /^\w*'/), suggestions: mnemonics() };
  }
  const jump = JUMP_START.exec(masked)?.[1];
  if (jump !== undefined) return { kind: "label", span: replacing(jump), suggestions: labels(program) };

  const [delimited, typed] = OPERAND_START.exec(masked) ?? [];
  if (delimited === undefined || typed === undefined) return undefined;
  const load = unfinishedLoad(before.slice(-masked.length, -delimited.length), masked, program);
  if (load?.awaited?.role === "operation") {
    const span = replacing(typed, typed.startsWith('"') ? /^\d?"/ : undefined);
    return { kind: "operation", span, suggestions: operations(typed) };
  }
  if (load?.awaited?.role !== "key" || typed.startsWith('"')) return undefined;
  return {
    kind: "key",
    span: replacing(typed, typed.includes("(") ? /^\w*\)/ : undefined),
    suggestions: keys(load, typed),
  };
}

/** `~` for a mnemonic, `#` for a string, and `!` for what has not ended. */
function filler(piece: string): string {
  const closed = piece.length > 1 && /^(["']).*\1$/.test(piece);
  return (closed ? (piece.startsWith("'") ? "~" : "#") : "!").repeat(piece.length);
}

/** Prints what the line holds from its last 'FL' or 'EL' on, to learn what that load still waits for. */
function unfinishedLoad(code: string, masked: string, { encoding }: Program): KeyLoad | undefined {
  const starts = [...code.matchAll(/'([FES]L)'/gi)].filter(({ index }) => masked[index] === "~");
  const [last, previous] = starts.reverse();
  if (!last || previous?.[1]?.toUpperCase() === "SL") return undefined;
  const load = analyse(parseProgram(`PRINT ${code.slice(last.index)},`, encoding)).sequences.at(-1)?.load;
  return load?.kind === "vfu" ? undefined : load;
}

function mnemonics(): Suggestion[] {
  return MNEMONICS.flatMap((mnemonic) =>
    mnemonic.names.map((name) => ({
      label: `'${name}'`,
      description: mnemonic.title,
      text: `'${name}'`,
      filter: `'${name}' ${mnemonic.title}`,
      documentation: mnemonicMarkdown(mnemonic),
    })),
  );
}

function operations(typed: string): Suggestion[] {
  return PXPLUS_OPERATIONS.map(({ digit, summary, operands }) => ({
    label: `"${digit}"`,
    description: summary,
    text: `"${digit}"`,
    filter: `${typed.startsWith('"') ? '"' : ""}${digit} ${summary}`,
    documentation: OPERANDS[operands],
  }));
}

function keys({ table }: KeyLoad, typed: string): Suggestion[] {
  const opening = /^chr\(/i.exec(typed)?.[0];
  return (table === "FL" ? FUNCTION_KEYS : EDIT_KEYS).map((key) => {
    const text = `${opening ?? "CHR("}${key.code})`;
    const label = keystrokeOf(key) === key.name ? key.name : `${key.name} (${keystrokeOf(key)})`;
    return {
      label,
      description: text,
      text,
      filter: /\(\d/.test(typed) ? text : `${opening ?? ""}${label}`,
      documentation: `Until it is loaded, it sends ${hexLiteral(key.defaultBytes)} and gives CTL ${key.defaultCtl}.`,
    };
  });
}

function labels(program: Program): Suggestion[] {
  const own = [...link(program).labels.values()].flatMap((line) =>
    line.label ? { name: sourceOf(line, line.label), description: `line ${line.physicalLine}` } : [],
  );
  return [...own, ...LOGICAL_LABELS.map((name) => ({ name, description: "" }))].map(
    ({ name, description }) => ({
      label: name,
      description,
      text: name,
      filter: name,
    }),
  );
}
