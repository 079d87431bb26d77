import assert from "node:assert/strict";
import { DIRECTIVES, FUNCTIONS, SYSTEM_VARIABLES } from "../../../src/language/names";
import { tokenizer, type Tokenize } from "./tokenize";

/** A source, then for some of its tokens how their innermost scope starts. */
type Case = [source: string, expected: Record<string, string>];

const KEY_LOAD = "keyword.control.mnemonic.key-load";
const MNEMONIC = "support.type.mnemonic";
const PARAMETER = "variable.parameter.system";
const MEMBER = "variable.other.member";
const DIRECTIVE = "keyword.other.directive";
const VARIABLE = "variable.other.readwrite";
const LABEL = "entity.name.function.label";
const LINE_NUMBER = "constant.numeric.line-number";
const STRING = "string.quoted.double";

const CASES: Record<string, Case[]> = {
  "key loads": [
    [
      `print 'FL',"2",chr(2),$01$,$88$,`,
      { print: DIRECTIVE, "'FL'": KEY_LOAD, chr: "support.function", $88$: "constant.numeric.hex" },
    ],
    [`K$='el'+"1"`, { K$: VARIABLE, "'el'": KEY_LOAD }],
    [`PRINT (0,ERR=900)'EL',"1"`, { "'EL'": KEY_LOAD, ERR: "keyword.other.option", 900: LINE_NUMBER }],
    [`PRINT'FL',"1"`, { PRINT: DIRECTIVE, "'FL'": KEY_LOAD }],
    [`?'FL'"1"`, { "?": DIRECTIVE, "'FL'": KEY_LOAD }],
  ],
  "other mnemonics": [
    ...["'CS'", "'+E'", "'@@'", "'F:'", "'B;'", "'!W'", "'+$'", "'4D'", "'_RED'", "'FLASH'"].map(
      (name): Case => [`print (1)${name},${name},x`, { [name]: MNEMONIC, x: VARIABLE }],
    ),
    [`print 'WINDOW'(1,2,OPT="c")`, { "'WINDOW'": MNEMONIC, OPT: "keyword.other.option" }],
    ["print @(1,2),@x(3)", { "@": `${MNEMONIC}.position`, "@x": "support.function" }],
    [`mnemonic (lfo)'FL'='EL'+"1"`, { "'FL'": MNEMONIC, "'EL'": KEY_LOAD }],
    ["a$=mnm('FL',0)", { mnm: "support.function", "'FL'": MNEMONIC }],
  ],
  "what only looks like a mnemonic": [
    ["set_param 'FL',-'NE','EL'=2", { "'FL'": PARAMETER, "'NE'": PARAMETER, "'EL'": PARAMETER }],
    ["set_param 'FL'; print 'EL'", { "'FL'": PARAMETER, "'EL'": KEY_LOAD }],
    ["if a then set_param 'FL' else print 'EL'", { "'FL'": PARAMETER, "'EL'": KEY_LOAD }],
    ["set_param 'NE',\\\n'FL'\nprint 'EL'", { "'FL'": PARAMETER, "'EL'": KEY_LOAD }],
    ["10 set_param 'NE',\n10:'FL'\n20 print 'EL'", { "'FL'": PARAMETER, "'EL'": KEY_LOAD }],
    ["if prm('FL') print 'EL'", { "'FL'": PARAMETER, "'EL'": KEY_LOAD }],
    ["a=obj'EL'x", { EL: MEMBER, x: MEMBER }],
    ["a$=o[1]'FL'get()'EL'text$+'CS'", { FL: MEMBER, EL: MEMBER, text$: MEMBER, "'CS'": MNEMONIC }],
    [`print "'FL'"`, { "'FL'": STRING }],
    ["x=1 ! 'FL'", { " 'FL'": "comment.line" }],
  ],
  "lines and labels": [
    ["00010 START: goto 20", { "00010": LINE_NUMBER, START: LABEL, 20: LINE_NUMBER }],
    ["10print x", { 10: LINE_NUMBER, print: DIRECTIVE }],
    ["on n gosub one, two,30 else x=1", { one: LABEL, two: LABEL, 30: LINE_NUMBER, x: VARIABLE }],
    ["read (1,end=*next,key=k$)a", { "*next": LABEL, key: "keyword.other.option", k$: VARIABLE }],
  ],
  "names and values": [
    ["print.count=end_date+list$", { "print.count": VARIABLE, end_date: VARIABLE, list$: VARIABLE }],
    ["data=1", { data: VARIABLE }],
    ["%g$=fnx$(n%)", { "%g$": "variable.other.global", fnx$: "entity.name.function.user", "n%": VARIABLE }],
    ["if ctl and not a then", { ctl: "variable.language", and: "keyword.operator", then: "keyword.other" }],
    ["a=1.5e-3+.5", { "1.5e-3": "constant.numeric.decimal", ".5": "constant.numeric.decimal" }],
    ["a$=b$+$$+$0d$", { b$: VARIABLE, $$: "constant.numeric.hex", $0d$: "constant.numeric.hex" }],
    [`a$="say ""hi"+b$`, { '""': "constant.character.escape", hi: STRING, b$: VARIABLE }],
    [`a$="C:\\"+b$+""+c$`, { "C:\\": STRING, b$: VARIABLE, c$: VARIABLE }],
  ],
  comments: [
    ["10 REMARKS follow", { 10: LINE_NUMBER, "REMARKS follow": "comment.line" }],
    ["10 remaining=1; remove (1)", { remaining: VARIABLE, remove: DIRECTIVE }],
    [`print "!",x`, { "!": STRING, x: VARIABLE }],
  ],
  "continued lines": [
    ["print 'FL', \\\n  x", { "\\": "punctuation.separator.continuation", x: VARIABLE }],
    [
      `1130 print "ab\n1130:cd",'FL'`,
      { ":": "punctuation.separator.continuation", cd: STRING, "'FL'": KEY_LOAD },
    ],
    [`print "ab\n:cd",x`, { cd: STRING, x: VARIABLE }],
    ["10 rem about\n10:'FL'", { "'FL'": "comment.line" }],
  ],
};

const UNFINISHED = [
  'print "open',
  'print "open\\',
  'REM "totals',
  "print 'FL",
  "a$=$0D",
  "print (1",
  "set_param 'FL',",
  "mnemonic (1)",
  "goto",
  "goto a,",
];

describe("the grammar", () => {
  let tokenize: Tokenize;
  before(async () => (tokenize = await tokenizer()));

  function assertScope(source: string, text: string, expected: string): void {
    const found = tokenize(source).filter((token) => token.text === text);
    assert.notEqual(found.length, 0, `${text} is no token of ${source}`);
    for (const { scopes } of found)
      assert.equal(scopes.split(" ").at(-1)!.slice(0, expected.length), expected, text);
  }

  for (const [topic, cases] of Object.entries(CASES)) {
    describe(topic, () => {
      for (const [source, expected] of cases) {
        it(source.replaceAll("\n", "⏎"), () => {
          for (const [text, scope] of Object.entries(expected)) assertScope(source, text, scope);
        });
      }
    });
  }

  it("knows every directive, function and system variable, in any letter case", () => {
    // REM starts a comment, and LIKE is also an operator.
    for (const name of DIRECTIVES.filter((each) => !["REM", "LIKE"].includes(each)))
      assertScope(`10 ${name.toLowerCase()}`, name.toLowerCase(), DIRECTIVE);
    for (const name of FUNCTIONS) assertScope(`a=${name}(1)`, name, "support.function");
    for (const name of SYSTEM_VARIABLES) assertScope(`a=${name}`, name, "variable.language");
  });

  for (const first of UNFINISHED) {
    it(`starts afresh after ${first}`, () => {
      const next = `0020 print 'FL',"1",x`;
      const shapes = (source: string, from: number) =>
        tokenize(source).flatMap(({ text, scopes, offset }) => (offset < from ? [] : [[text, scopes]]));
      assert.deepEqual(shapes(`${first}\n${next}`, first.length), shapes(next, 0));
    });
  }
});
