import assert from "node:assert/strict";
import { targetsOf, walkStatement } from "../../../src/language/walk";
import { only, parse, problemsOf, sketch, statementsOf } from "./support";

describe("statements", () => {
  const kinds = {
    '0010 REM "totals': "",
    "0020 ? 'cs','+E',\"C:\\\",; LET A$=$$,B=1": "print let",
    '10print"x" ! it\'s': "print",
    "remark: remaining=1; remove (1); REM.....": "let file",
    "if a then print 1; stop else b=2 end_if; end": "if print stop else let end-if end",
    "if a=1 goto 10 else 20": "if goto else goto",
    "if a { print 1 } else {": "if block-open print block-close else block-open",
    "for i=1 to 9 step 2; for a$ from b$; for 3; next; next a$,i": "for for-each for-each next next next",
    "while 1 on err {break}; wend": "while if block-open break block-close wend",
    "repeat n++; until n>3": "repeat expression until",
    'switch a$; case "a","b"; case >"z"; default; end switch': "switch case case default end-switch",
    "try; x=1; catch; finally; end_try": "try let catch finally end-try",
    "def fna(local x)=x; def fnb$; return a$; end def; def ctl=4":
      "def-function def-function return end-def def-system",
    "on err goto 10,20; on x gosub a,b; gosub a with x=1": "on on gosub",
    'seterr 0; seterr off; seterr "prog"; setesc bye; round off': "seterr toggle error-handler setesc toggle",
    'open lock (1,err=9)"LP",(2)fid(0); close (1),(2); close (*)': "open open close close close",
    "read record (0,siz=1)a$; readrecord(1)a$; read data a,b$,end=9; restore":
      "read-record read-record read-data restore",
    "defctl $F5$=15; defctl window+ -1011=*; preinput next a$,4": "defctl defctl preinput",
    'call "a;b",err=9,x,(y$),z{all}; enter a,*,(b$="x"),err=9; exit err': "call enter exit",
    'dim a$(5,"*"),b[1:3],c$[2](4); dim r$:iol=10; local a=1,b$': "dim dim local",
    'list=1; table$="x"; sort(2)=3; end=4; grid\'row=1': "let let let let let",
    "mid(a$,1,2)=b$; obj'go(); x{1:3}=0; y$[*]=a$": "let expression let let",
    "floating point; precision 4; begin except a; clear *; pop *":
      "floating-point precision begin clear pop-all",
    'select a$ from "f" begin "a" end "z" where a$>""; next record': "select next-record",
    'button 10,@(1,2,3,4)="{!Stop}Go",opt="F"; msgbox a$,"T"': "other msgbox",
    "with obj; .'col=1,.'text$=.'tip$; end with": "other let other",
    "gosub a; on err goto 10; for max(a=1,2)": "gosub on for-each",
    "#!/usr/bin/pxplus": "",
  };
  for (const [source, expected] of Object.entries(kinds)) {
    it(`reads ${source}`, () =>
      assert.equal(
        statementsOf(source)
          .map(({ kind }) => kind)
          .join(" "),
        expected,
      ));
  }

  it("finds a line's number, label and comment", () => {
    const [line] = parse("\t00120 Main_Loop: wait 1 ! why").lines;
    assert.deepEqual(line!.number, { start: 1, end: 6, value: 120 });
    assert.deepEqual(line!.label, { start: 7, end: 16, name: "MAIN_LOOP" });
    assert.deepEqual(line!.comment, { start: 25, end: 30 });
  });

  it("reads a channel, its options, and mnemonics with no comma before them", () => {
    const print = only("print", 'PRINT (0,ERR=900)\'CS\'@(1,2)"a",n:"##0",');
    assert.equal(sketch(print.channel!), "0");
    assert.deepEqual(print.options[0]!.target, { kind: "line", start: 13, end: 16, number: 900 });
    const items = print.items.map((item) => item.kind === "value" && [item.value.kind, item.mask?.kind]);
    assert.deepEqual(items, [
      ["mnemonic", undefined],
      ["position", undefined],
      ["string", undefined],
      ["variable", "string"],
    ]);
    assert.equal(print.trailingComma, true);
    assert.equal(only("print", 'print "a,"').trailingComma, false);
    assert.equal(only("print", "print (a+b)/2").channel, undefined);
  });

  it("reads INPUT's mask and validation list", () => {
    const input = only("input", 'input edit (0)a$:"A":("Y"=40,len=1,2,"N")');
    const [item] = input.items;
    assert.ok(input.edit && item?.kind === "value");
    assert.equal(sketch(item.mask!), '"A"');
    assert.deepEqual(
      item.validation!.map(({ kind }) => kind),
      ["branch", "length", "value"],
    );
  });

  it("says what a directive that it does not model may change, and where it may jump", () => {
    const flush = only("other", "flush (1,key=k$,dom=none,err=*next)a$,n");
    assert.deepEqual(
      flush.changes.filter((name) => name !== "DOM"),
      ["K$", "A$", "N"],
    );
    assert.deepEqual(
      flush.targets.map(({ kind }) => kind),
      ["label", "logical"],
    );
    assert.equal(flush.changesAny, false);
    for (const source of [
      "flush (1)iol=10",
      'extract (table "t")',
      "invoke fna$(1)",
      'process "panel"',
      "invoke o'text$",
    ]) {
      assert.equal(only("other", source).changesAny, true, source);
    }
  });

  it("finds every line and label that a statement refers to", () => {
    const source = 'input (0,err=10,tbl=20)str(num(a$,err=bad)),iol=30,b$:("Y"=40,"N"=lno(c$))';
    const targets = targetsOf(statementsOf(source)[0]!).map(({ start, end }) => source.slice(start, end));
    assert.deepEqual(targets, ["10", "20", "bad", "30", "40", "lno(c$)"]);
  });

  it("does not take a parameter, a definition or a member for a mnemonic", () => {
    const source = `set_param 'FL',-'EL','SL'=3; x=prm('FL'); mnemonic (1)'FL'=a$; mnemonic 'EL'=a$:80,25
      print mnm('FL'),obj'EL'x,"'FL'"; msgbox mnm('EL')+str(prm('SL'))+obj'EL'x$; print x'LF' ! 'FL'`;
    const names: string[] = [];
    for (const statement of statementsOf(source)) {
      walkStatement(statement, (node) => node.kind === "mnemonic" && names.push(node.name));
    }
    assert.deepEqual(names, ["LF"]);
  });
});

describe("syntax problems", () => {
  const problems: [source: string, flagged: string, message: RegExp][] = [
    ["print $123$", "$123$", /two digits for each byte, and this one has 3/],
    ["msgbox $0G$", "$0G$", /G is not a hex digit/],
    ["a$=$0D", "$0D", /no closing \$/],
    ['print "abc', '"abc', /no closing quote/],
    ["print 'FL,1", "'FL", /two apostrophes/],
    ["print chr(2", "2", /Expected "\)"/],
    ['print "a" "b"', '"b"', /Expected a comma/],
    ['prnt "a"', "prnt", /PRNT is not a directive/],
    ["for i=1 until 3", "until", /Expected TO/],
    ["goto *nxt", "*nxt", /\*NEXT/],
    ["123456 stop", "123456", /five digits/],
    ["0020:stop", ":", /continues a line/],
    ["len(a$)=1", "len(a$)", /Only a variable/],
    ["button (1))", ")", /found \)/],
    ["x=1\x07", "\x07", /U\+0007/],
  ];
  for (const [source, flagged, message] of problems) {
    it(`flags ${JSON.stringify(source)}`, () => {
      const found = problemsOf(source);
      assert.deepEqual(
        found.map(({ start, end }) => source.slice(start, end)),
        [flagged],
      );
      assert.match(found[0]!.message, message);
    });
  }

  it("keeps the statements before a mistake, its braces, its comment, and the next line", () => {
    const { lines } = parse("a=1; if b=( then { ! note\nstop");
    assert.deepEqual(
      lines.map((line) => line.statements.map(({ kind }) => kind)),
      [["let", "error", "block-open"], ["stop"]],
    );
    assert.equal(lines[0]!.comment?.start, 19);
  });

  const pasted = {
    "print ‘FL’,“2”,chr(2),$04$,“it’s”, ! “sic”": 'print \'FL\',"2",chr(2),$04$,"it’s", ! “sic”',
    'print "a”,"b"': 'print "a","b"',
    'print\u00a0"a\u00a0b",–1': 'print "a\u00a0b",-1',
    "msgbox “Hi!”\u200b": 'msgbox "Hi!"',
  };
  for (const [source, fixed] of Object.entries(pasted)) {
    it(`names and fixes the typography of ${source}`, () => {
      const [problem, ...others] = problemsOf(source);
      assert.deepEqual(others, []);
      assert.match(problem!.message, /typographic|no-break/);
      const result = problem!.fix!.edits.reduceRight(
        (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
        source,
      );
      assert.equal(result, fixed);
    });
  }

  it("does not blame typography inside a string for another mistake", () => {
    assert.match(problemsOf('print "“a”",$1$')[0]!.message, /two digits/);
  });
});
