import { parseProgram } from "../../language/program";
import { isGlobal } from "../source/occurrences";
import { isLanguageWord } from "../source/vocabulary";
import type { Kind } from "./plan";

const LONGEST_NAME = 127;

const SHAPES: Readonly<Record<Kind, readonly [shape: RegExp, rule: string]>> = {
  variable: [/^(?!FN)%?[A-Z_][\w.]*[$%]?$/, "A variable's name starts with a letter, though not with FN,"],
  label: [/^[A-Z_][\w.]*$/, "A label starts with a letter,"],
  "user-function": [/^FN%?[A-Z_][\w.]*[$%]?$/, "A function's name starts with FN and a letter,"],
};

const suffixOf = (name: string): string => /[$%]?$/.exec(name)?.[0] ?? "";

/** Why `newName` cannot take the place of `name`, if it cannot. */
export function whyNotName(kind: Kind, name: string, newName: string): string | undefined {
  const wanted = newName.toUpperCase();
  const [shape, rule] = SHAPES[kind];
  if (!shape.test(wanted) || !/^[ -~]*$/.test(newName))
    return `${rule} and goes on with letters, digits, _ and full stops.`;
  if (wanted.length > LONGEST_NAME) return `A name has at most ${LONGEST_NAME} characters.`;
  if (suffixOf(wanted) !== suffixOf(name)) {
    return `The new name must ${suffixOf(name) ? `end in ${suffixOf(name)}` : "end in neither $ nor %"}, or its type would change.`;
  }
  if (isGlobal(wanted) !== isGlobal(name)) {
    return `The new name must ${isGlobal(name) ? "keep" : "not have"} the % that makes it global.`;
  }
  if (wanted === name) return undefined;
  const isReserved = kind === "label" ? !readsAsLabel(wanted) : isLanguageWord(wanted);
  return isReserved ? `${wanted} is a word of the language.` : undefined;
}

/** Labels such as END and LIST are common, and only a few words cannot be one. */
function readsAsLabel(name: string): boolean {
  const [line] = parseProgram(`${name}: SETERR ${name}`, "utf8").lines;
  return line?.label?.name === name && line.statements[0]?.kind === "seterr" && name !== "THEN";
}
