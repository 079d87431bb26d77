import assert from "node:assert/strict";
import { sourceFindings } from "../../../src/analysis/problems/source";
import { applyEdits } from "../../../src/editing/edits";
import { parse } from "../language/support";

/** Each problem as its code and the text that it marks. */
const marked = (text: string, isMissing?: (name: string) => boolean) =>
  sourceFindings(parse(text), isMissing).map(
    ({ code, span }) => `${code} ${text.slice(span.start, span.end)}`,
  );

function checks(code: string, flagged: Record<string, string>, sound: string[]) {
  describe(code, () => {
    for (const [text, mark] of Object.entries(flagged))
      it(`marks ${JSON.stringify(text)}`, () => assert.deepEqual(marked(text), [`${code} ${mark}`]));
    for (const text of sound) it(`accepts ${JSON.stringify(text)}`, () => assert.deepEqual(marked(text), []));
  });
}

checks(
  "type-mismatch",
  {
    'x$=chr("2")': '"2"',
    "x=day": "day",
    'x$="a"+n': "n",
    "if a$=1 then stop": "1",
    "x=a$*b$": "a$",
    "a$-=1": "a$",
    "x$=a$(b$)": "b$",
    'print @(1,"2")': '"2"',
    'x=max(1,2,"3")': '"3"',
    "x$=pad(a$,5,1,2)": "2",
    "x=pos(1=a$)": "1",
    "for i=1 to n$; next": "n$",
    "call 5": "5",
    "print n:5": "5",
    "x$=str(n:m)": "m",
    'read (1,ind="2")a$': '"2"',
    'open (1,opt=5)"f"': "5",
    "read record (1)a": "a",
    "for a$ from 5; next": "5",
    "translate a,b$": "a",
    "x$=n[1]": "n[1]",
    "dim n(5); x$=n(1)": "n(1)",
    "def fna$(x)=x": "x",
    'def fna(x)=x\nprint fna("1")': '"1"',
  },
  [
    "a$*=3",
    'read ("arcust",key=5)a$',
    'x$=stbl("a")+"b"; x=len(fill(5,"*")); if argv(1)="a" then stop',
    'x$=pad(a$,5,"L","*")+pad(a$,5,"*")+str(a$:"XX")',
    "x=dim(read num(a$))+dim(read max(a$,1))",
    "x$=lst(edit *pgm(10))+pfx(pgn)+obj(list)+rec(iol=100)",
    "x$=o'name$+tbl(n,a$,b$); x=o'size+tcb(4)",
    'x=a["key"]; if a$ and n then stop',
    "local iol=iol(1)",
  ],
);

checks(
  "argument-count",
  {
    "x$=chr(2,1)": "chr(2,1)",
    "x$=mid(a$)": "mid(a$)",
    "x=jul(1,2,3,4)+1": "jul(1,2,3,4)",
    "def fna(x)=x\nprint fna": "fna",
  },
  ["x$=chr(2,err=*next)+ucs(*)+key(1,end=*next)", "def fn%a(x)=x\nprint fn%a(1,2)"],
);

checks("duplicate-label", { "Here: print 1\nHERE: print 2": "HERE" }, ["10 a: print 1\n10 a: print 2"]);

checks("undefined-function", { "print fnnope(1)": "fnnope", "! def fna(x)=x\nprint fna(1)": "fna" }, [
  "print fna(1)\ndef fna(x)=x",
  "print fn%elsewhere(1)",
  'execute "10 def fna(x)=x"\nprint fna(1)',
]);

checks(
  "unbalanced-block",
  {
    "while a\nwhile b\nwend": "while a",
    "for i=1 to 2\nfor j=1 to 2\nnext j": "for i=1 to 2",
    "for i=1 to 2\nnext i\nnext k": "next k",
    wend: "wend",
    "case 1": "case 1",
    "try\nretry": "try",
    "def fna(x)\nreturn x": "def fna(x)",
    "if a then {\nprint": "{",
    "print\n}": "}",
    'select * from "f"\nprint': 'select * from "f"',
  },
  [
    "for i=1 to 3\nif i=2 then next i; stop\nnext i",
    "if up then for i=1 to 9 else for i=9 to 1 step -1\nnext",
    "10 goto 30\n20 next i; end\n30 for i=1 to 3; goto 20",
    "while a\nif b then wend\nwend",
    'def class "c"\nend def',
  ],
);

describe("the checks of source", () => {
  it("leave a block alone when a faulty line may hold its end", () => {
    assert.deepEqual(marked("while a\nprint 1+; wend"), ["syntax ;"]);
  });

  it("name the error that the emulator raises for a missing label", () => {
    assert.match(sourceFindings(parse("goto nowhere"))[0]!.message, /Error #55\./);
  });

  it("find labels inside expressions", () => {
    assert.deepEqual(marked("x=num(a$,err=bad)"), ["undefined-label bad"]);
  });

  it("offer the function that is spelled almost the same", () => {
    const text = "def fnTotal(a)=a\nprint fntotl(1)";
    assert.match(applyEdits(text, sourceFindings(parse(text))[0]!.fixes[0]!.edits), /print fnTotal\(1\)$/);
  });

  it("ask only about programs that the workspace could hold", () => {
    const text =
      'call "gone;entry"\nperform "here"\nrun "*it"\ncall "[WDX]x"\ncall ";own"\ncall p$\nown: end';
    assert.deepEqual(
      marked(text, (name) => name !== "here"),
      ['missing-program "gone;entry"'],
    );
  });
});
