import type { Program } from "../../language/program";
import type { Span } from "../../language/span";
import type { Line } from "../../language/statements";
import { tokensOf } from "./tokens";

/** A place where the program takes a string as source, or as a name. */
export interface CodeInString {
  readonly line: Line;
  /** Of the directive's or function's name, in the line. */
  readonly span: Span;
  readonly by: string;
  /** The string without its quotes, if it is one literal. */
  readonly text: string | undefined;
}

const DIRECTIVES = ["EXECUTE", "MERGE", "VIA"];
const FUNCTIONS = ["CHG", "CPL", "EVN", "EVS", "LNO", "VIN", "VIS"];
const MENTIONS = new RegExp([...DIRECTIVES, ...FUNCTIONS].join("|"), "i");

export function codeInStrings({ lines }: Program): CodeInString[] {
  return lines
    .filter(({ text, gaps }) => gaps.length > 0 || MENTIONS.test(text))
    .flatMap((line) => {
      const tokens = tokensOf(line);
      return tokens.flatMap((span, index): CodeInString | [] => {
        const { kind, text: by, start } = span;
        const isFunction = FUNCTIONS.includes(by) && tokens[index + 1]?.text === "(";
        const isDirective =
          DIRECTIVES.includes(by) && line.statements.some((one) => one.start === start && one.kind !== "let");
        if (kind !== "word" || !(isFunction || isDirective)) return [];
        const at = index + (isFunction ? 2 : 1);
        const [first, next] = [tokens[at], tokens[at + 1]];
        if (takesPlainSource(by, first?.text ?? "", next?.text)) return [];
        const isLiteral = first?.kind === "string" && next?.text !== "+" && by !== "MERGE";
        return {
          line,
          span,
          by,
          text: isLiteral ? first.text.slice(1, -1).replaceAll('""', '"') : undefined,
        };
      });
    });
}

/** LNO(100), EVN(=A+1) and MERGE OBJECT take no string. */
function takesPlainSource(by: string, first: string, next: string | undefined): boolean {
  return by === "LNO" ? next === ")" && /^[\w.]+$/.test(first) : first === "=" || first === "OBJECT";
}
