import type { LineRange } from "./listing";

/** A line typed at the prompt. Only `statements` is for the machine. */
export type Command =
  | { readonly kind: "statements" | "help" | "quit" | "nothing" }
  | { readonly kind: "list" | "delete"; readonly range: LineRange }
  | { readonly kind: "enter"; readonly number: number }
  | { readonly kind: "load"; readonly name: string | undefined };

/** A word that is not the start of a longer name, then all up to a comment. */
const WORD = /^([a-z]+(?![\w.$%])|[/\\])((?:"[^"]*"|[^"!])*)(?:!.*)?$/i;

/** No command comes near this, and a long statement need not be searched for one. */
const LONGEST_COMMAND = 1000;

export function commandOf(line: string): Command {
  const text = line.trim();
  if (text === "") return { kind: "nothing" };
  const digits = /^\d+/.exec(text)?.[0];
  if (digits === text) return { kind: "delete", range: { from: text, to: text } };
  if (digits !== undefined) return { kind: "enter", number: Number(digits) };

  const [, word = "", rest = ""] = (text.length <= LONGEST_COMMAND && WORD.exec(text)) || [];
  return directiveOf(word.toUpperCase(), rest.trim()) ?? { kind: "statements" };
}

/** Undefined for `list=5`, `DELETE OBJECT x` and the like. */
function directiveOf(word: string, operands: string): Command | undefined {
  switch (word) {
    case "HELP":
      return operands === "" ? { kind: "help" } : undefined;
    case "BYE":
    case "QUIT":
    case "RELEASE":
      return operands === "" ? { kind: "quit" } : undefined;
    case "LIST":
    case "LSIT":
    case "/":
    case "\\":
      return withRange("list", operands.replace(/^edit\b/i, ""));
    case "DELETE":
      return withRange("delete", operands);
    case "LOAD":
    case "LAOD": {
      const match = /^(?:"([^"]*)")?$/.exec(operands);
      return match ? { kind: "load", name: match[1] } : undefined;
    }
    default:
      return undefined;
  }
}

function withRange(kind: "list" | "delete", operands: string): Command | undefined {
  const ends = operands.split(",").map((end) => end.trim());
  if (ends.length > 2 || ends.some((end) => !/^[\w.]*$/.test(end))) return undefined;
  return { kind, range: { from: ends[0] || undefined, to: ends.at(-1) || undefined } };
}
