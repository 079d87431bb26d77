import { REFERENCE } from "./reference/table";

/* The language's vocabulary, in upper case. The parser and the generated grammar both read it. */

function words(list: string): readonly string[] {
  return list.trim().split(/\s+/);
}

export const DIRECTIVES: readonly string[] = [...REFERENCE.directive.keys()];

/** Words inside a directive. */
export const KEYWORDS = words(`
  ALL CLASS CONTROL EVENT EXCEPT FROM INDEX OBJECT OFF RECORD REQUIRED STEP THEN TO UNIQUE WHERE WINDOW`);

export const WORD_OPERATORS = words("AND LIKE NOT OR");

/** `@`, `@X` and `@Y` are not words. */
export const FUNCTIONS: readonly string[] = [...REFERENCE.function.keys()].filter(
  (name) => !name.startsWith("@"),
);

/** Many programs have a variable of their own named OBJ, the manual's among them. */
export const SYSTEM_VARIABLES: readonly string[] = [...REFERENCE.variable.keys()].filter(
  (name) => name !== "OBJ",
);

/** Options whose value is a line or a label. */
export const JUMP_OPTIONS = words("BSY DOM END ERR NUL TBL");

export const OPTIONS: readonly string[] = [
  ...JUMP_OPTIONS,
  ...words("BSZ DIR FMT FNT HLP IND IOL ISZ KEY KNO LEN MNU MSG NBF OPT OWN REC RNO RTY SEP SIZ TIM TIP"),
];

export const LOGICAL_LABELS = words("*BREAK *CONTINUE *END *ESCAPE *NEXT *PROCEED *RETRY *RETURN *SAME");
