// Every pattern starts at a word boundary or a mark and never backtracks over a run, and no rule nests or
// retokenizes a capture. That keeps a line's cost linear in its length.
import { LOADABLE_KEYS } from "../../src/language/keys";
import {
  DIRECTIVES,
  FUNCTIONS,
  JUMP_OPTIONS,
  KEYWORDS,
  LOGICAL_LABELS,
  OPTIONS,
  SYSTEM_VARIABLES,
  WORD_OPERATORS,
} from "../../src/language/names";

type Rule = Record<string, unknown>;

const re = String.raw;
const scope = (name: string): string => `${name}.pxplus`;
const token = (name: string, match: string): Rule => ({ name: scope(name), match });
const include = (name: string): Rule => ({ include: `#${name}` });
const captures = (...names: string[]): Rule =>
  Object.fromEntries(names.map((name, index) => [index + 1, { name: scope(name) }]));

/** Any of these words, in any letter case, the longest first. */
function anyOf(words: readonly string[]): string {
  const sorted = [...words].sort((a, b) => b.length - a.length || (a < b ? -1 : 1));
  return `(?i:${sorted.map((word) => word.replace("*", re`\*`).replace(" ", re`[ \t]++`)).join("|")})`;
}

const WORD_START = re`(?<![A-Za-z_%])`;
const WORD_END = re`(?![\w.$%])`;
const word = (words: readonly string[]): string => WORD_START + anyOf(words) + WORD_END;

const NAME = re`[A-Za-z_][\w.]*+`;
const MNEMONIC = re`'(?:[A-Za-z_]\w*+|[^'"\s]{2})'`;
const KEY_LOAD = `'${anyOf([...new Set(LOADABLE_KEYS.map((key) => key.table))])}'`;
const STATEMENT_END = re`(?=[;!}]|${word(["ELSE", "END_IF", "ENDIF", "FI"])})`;

/** A listing's repeated number, or BBx's colon: the line goes on from the last, even inside a string. */
const JOINED = re`\s*+(\d{1,5})?(:)`;
const NEXT_LINE = re`^(?!\s*+\d{0,5}:)`;
/** `REMARK` and `REM.....`, but not `REMAINING=1`. */
const LONG_REMARK = re`(?i:REM(?!OVE\b))[\w.]++(?![$%]|\s*+(?:[-+*/^|]?=|[(\[{':]|\+\+|--))`;

const SCOPES = {
  lineNumber: "constant.numeric.line-number",
  label: "entity.name.function.label",
  directive: "keyword.other.directive",
  continuation: "punctuation.separator.continuation",
  terminator: "punctuation.terminator.statement",
  function: "support.function",
  option: "keyword.other.option",
  mnemonic: "support.type.mnemonic",
  parameter: "variable.parameter.system",
  // Nothing else in this grammar is keyword.control or bold, so that key loads stand out in any theme.
  keyLoad: "markup.bold.pxplus keyword.control.mnemonic.key-load",
};

const joined: Rule = { match: `^${JOINED}`, captures: captures(SCOPES.lineNumber, SCOPES.continuation) };

const statementStart: Rule[] = [
  joined,
  token("comment.line.shebang", "^#!.*"),
  {
    begin: re`(?:^\s*+(\d{1,5})?+|(;))\s*+(?=${LONG_REMARK})`,
    beginCaptures: captures(SCOPES.lineNumber, SCOPES.terminator),
    contentName: scope("comment.line.rem"),
    end: NEXT_LINE,
    patterns: [joined],
  },
  {
    match: re`^\s*+(?:(\d{1,5})(?![\d.])\s*+)?(?!${word(["REM"])})(${NAME})\s*+(:)`,
    captures: captures(SCOPES.lineNumber, SCOPES.label, "punctuation.separator.label"),
  },
  { match: re`^\s*+(\d{1,5})(?![\d.])`, captures: captures(SCOPES.lineNumber) },
];

const comments: Rule[] = [
  { name: scope("comment.line.exclamation"), begin: "!", end: NEXT_LINE, patterns: [joined] },
  { name: scope("comment.line.rem"), begin: word(["REM"]), end: NEXT_LINE, patterns: [joined] },
];

const literals: Rule[] = [
  {
    name: scope("string.quoted.double"),
    begin: '"',
    end: `"(?!")|${NEXT_LINE}`,
    patterns: [joined, token("constant.character.escape.quote", '""')],
  },
  token("constant.numeric.hex", re`\$\h*+\$`),
  token("constant.numeric.decimal", re`(?:\d++\.?\d*+|\.\d++)(?:[Ee][-+]?\d++)?`),
];

const apostrophes: Rule[] = [
  // In `obj'EL'x` the second apostrophe opens another member; in `PRINT (0)'EL',` it closes a mnemonic.
  {
    match: re`(?<=[\w$%)\]])(?!${MNEMONIC}(?![\w*]))(')(\*[\w.]*+\$?|[\w.]++[$%]?)`,
    captures: captures("punctuation.accessor", "variable.other.member"),
  },
  token(SCOPES.keyLoad, KEY_LOAD),
  token(SCOPES.mnemonic, MNEMONIC),
  token(`${SCOPES.mnemonic}.position`, re`@(?=\s*+\()`),
];

/** In these, a quoted name is only named: nothing is sent. */
const namedOnly: Rule[] = [
  {
    match: re`(${word(["PRM"])})\s*+\(\s*+(${MNEMONIC})`,
    captures: captures(SCOPES.function, SCOPES.parameter),
  },
  {
    match: re`(${word(["MNM"])})\s*+\(\s*+(${MNEMONIC})`,
    captures: captures(SCOPES.function, SCOPES.mnemonic),
  },
  {
    begin: `(${word(["MNEMONIC"])})`,
    beginCaptures: captures(SCOPES.directive),
    end: re`(${MNEMONIC})|${STATEMENT_END}|(?==\s*+['"$])|${NEXT_LINE}`,
    endCaptures: captures(SCOPES.mnemonic),
    patterns: [joined, include("expression")],
  },
  {
    begin: `(${word(["SET_PARAM"])})`,
    beginCaptures: captures(SCOPES.directive),
    end: `${STATEMENT_END}|${NEXT_LINE}`,
    patterns: [include("parameters")],
  },
];

const parameters: Rule[] = [
  joined,
  {
    begin: re`(\\)\s*+$`,
    beginCaptures: captures(SCOPES.continuation),
    end: re`${STATEMENT_END}|(?=\n)`,
    patterns: [include("parameters")],
  },
  token(SCOPES.parameter, MNEMONIC),
  include("expression"),
];

const TARGET = re`(?:(\d++)|(${anyOf(LOGICAL_LABELS)}${WORD_END}|${NAME}(?![$%(\[])))`;
const TARGET_SCOPES = [SCOPES.lineNumber, SCOPES.label];

const jumps: Rule[] = [
  {
    begin: re`(${word(["GOTO", "GOSUB", "EXITTO", "SETERR", "SETESC"])})(?!\s*+(?:=|${word(["ON", "OFF"])}))`,
    beginCaptures: captures(SCOPES.directive),
    // The list goes on only after a comma.
    end: re`(?!\s*+,)`,
    applyEndPatternLast: true,
    patterns: [{ match: re`(?:\G|,)\s*+${TARGET}`, captures: captures(...TARGET_SCOPES) }],
  },
  {
    match: re`,\s*+(${word(JUMP_OPTIONS)})\s*+(=)\s*+${TARGET}`,
    captures: captures(SCOPES.option, "keyword.operator", ...TARGET_SCOPES),
  },
  { match: re`,\s*+(${word(OPTIONS)})(?=\s*+=)`, captures: captures(SCOPES.option) },
];

const words: Rule[] = [
  token(SCOPES.function, re`(?:${word(FUNCTIONS)}|@[XYxy])(?=\()`),
  token("keyword.operator.wordlike", word(WORD_OPERATORS)),
  token("variable.language", word(SYSTEM_VARIABLES)),
  // Followed by `=`, a directive's name is a variable's.
  token(SCOPES.directive, re`${word(DIRECTIVES)}(?!\s*+=)|\?`),
  token("keyword.other.clause", re`${word(KEYWORDS)}(?!\s*+=)`),
  token("entity.name.function.user", re`(?i:FN)%?[\w.]++[$%]?`),
  token("variable.other.global", `%${NAME}[$%]?`),
  token("variable.other.readwrite", `${NAME}[$%]?`),
];

const marks: Rule[] = [
  token(SCOPES.continuation, re`\\(?=\s*+$)`),
  token("keyword.operator", re`[-+*/^|=<>]++`),
  token(SCOPES.terminator, ";"),
];

export default function grammar(): Record<string, string> {
  const content = {
    information_for_contributors: "Generated by scripts/generators/grammar.ts. Run `npm run generate`.",
    name: "PxPlus",
    scopeName: "source.pxplus",
    patterns: [...statementStart, include("expression")],
    repository: {
      expression: {
        patterns: [...comments, ...literals, ...apostrophes, ...namedOnly, ...jumps, ...words, ...marks],
      },
      parameters: { patterns: parameters },
    },
  };
  return { "syntaxes/pxplus.tmLanguage.json": JSON.stringify(content, null, 2) };
}
