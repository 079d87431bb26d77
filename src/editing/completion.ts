import { sourceOf } from "../language/literal";
import { lineAt, type Program } from "../language/program";
import type { Span } from "../language/span";
import type { KeyLoad } from "../stream/events";
import { pendingLoad } from "./completion/pending-load";
import {
  builtIns,
  keys,
  labels,
  mnemonics,
  operations,
  ownNames,
  type Suggestion,
} from "./completion/suggestions";
import { cursorAt } from "./source/cursor";

export type { Suggestion };

export interface Completion {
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

export function completionAt(program: Program, offset: number): Completion | undefined {
  const line = lineAt(program, offset);
  if (!line) return program.refusal === undefined ? wordCompletion(program, offset, "", true) : undefined;
  if (line.text.length > 16 * LOOK_BACK) return undefined;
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

  const quoted = MNEMONIC_START.exec(masked)?.[1];
  if (quoted !== undefined) {
    const suggestions = NAMES_PARAMETER.test(masked) ? builtIns("parameter", quoted) : mnemonics();
    return { span: replacing(quoted, /^\w*'/), suggestions };
  }
  const jump = JUMP_START.exec(masked)?.[1];
  if (jump !== undefined) return { span: replacing(jump), suggestions: labels(program) };

  const [delimited, typed = ""] = OPERAND_START.exec(masked) ?? [];
  const load = delimited && unfinishedLoad(before.slice(-masked.length, -delimited.length), masked, program);
  const awaited = load ? load.awaited?.role : undefined;
  if (awaited === "operation") {
    const span = replacing(typed, typed.startsWith('"') ? /^\d?"/ : undefined);
    return { span, suggestions: operations(typed) };
  }
  if (load && awaited === "key" && !typed.startsWith('"')) {
    return {
      span: replacing(typed, typed.includes("(") ? /^\w*\)/ : undefined),
      suggestions: keys(load, typed),
    };
  }

  const tokens = cursorAt(program, offset)?.tokens;
  const last = tokens?.at(-1);
  const touching = last && last.end >= offset - line.offset ? last : undefined;
  if (touching?.kind === "word") {
    const word = sourceOf(line, { start: touching.start, end: offset - line.offset });
    return wordCompletion(program, offset, word, tokens?.length === 1);
  }
  // The editor asks by itself after a quote or a bracket, where a list of every name would be in the way.
  const isUnwanted = !tokens || (touching && (touching.kind !== "symbol" || /[(),]/.test(touching.text)));
  return isUnwanted ? undefined : wordCompletion(program, offset, "", !last);
}

function wordCompletion(
  program: Program,
  offset: number,
  typed: string,
  startsStatement: boolean,
): Completion {
  const start = offset - typed.length;
  const kinds = startsStatement ? (["directive"] as const) : (["function", "variable"] as const);
  return {
    span: { start, end: offset },
    suggestions: [...ownNames(program, start), ...kinds.flatMap((kind) => builtIns(kind, typed))],
  };
}

/** `~` for a mnemonic, `#` for a string, and `!` for what has not ended. */
function filler(piece: string): string {
  const closed = piece.length > 1 && /^(["']).*\1$/.test(piece);
  return (closed ? (piece.startsWith("'") ? "~" : "#") : "!").repeat(piece.length);
}

/** The load of the line's last 'FL' or 'EL', unless that ends a VFU load. */
function unfinishedLoad(code: string, masked: string, { encoding }: Program): KeyLoad | undefined {
  const starts = [...code.matchAll(/'([FES]L)'/gi)].filter(({ index }) => masked[index] === "~");
  const [last, previous] = starts.reverse();
  if (!last || previous?.[1]?.toUpperCase() === "SL") return undefined;
  return pendingLoad(code.slice(last.index), encoding);
}
