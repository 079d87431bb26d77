import assert from "node:assert/strict";
import { applyEdits } from "../../../src/editing/edits";
import { format, type LetterCase } from "../../../src/editing/format";
import { parse } from "../language/support";

const formatted = (text: string, letterCase: LetterCase = "keep") =>
  applyEdits(text, format(parse(text), { indent: "  ", letterCase }));

describe("formatting", () => {
  const layouts = {
    "loops, labels and remarks":
      "for i=1 to 2\n  ! first\n  while a\nagain: a--\n    ! last\n  wend\nnext\n! after",
    "SWITCH and TRY":
      "switch a\n  case 1\n    try\n      a=1\n    catch\n      a=2\n    end_try\n  default\n    a=3\nend switch",
    "braces and BBx's blocks":
      "if a then {\n  b=1\n} else {\n  b=2\n}\nif a then\n  b=1\nelse\n  b=2\nendif\nb=3",
    "functions, classes and SELECT":
      'def fna(x)\n  return x\nend def\ndef class "c"\n  property p\nend def\nselect a$ from 1\n  print a$\nnext record',
    "two NEXTs for one FOR": "for i=1 to 3\n  if i=2 then next i; stop\n  print i\nnext i\nend",
    "continued lines": "print 1,\\\n  2\nif a then b=1;\n  c=1\nfor i=1 to 2;\n  d=1;\nnext",
    "numbered lines": "0010 for i=1 to 2\n0020   print i,\\\n         2\n0030 next",
    "a loop that never ends": "while a\nb=1",
  };
  for (const [title, text] of Object.entries(layouts)) {
    it(`indents ${title}`, () => {
      for (const blanks of ["", "\t   "]) {
        const spoiled = text.replace(/^(\d+ )? */gm, (_, number = "") => number + blanks);
        assert.equal(formatted(spoiled), text);
      }
    });
  }

  it("leaves the blanks of a continuation that joins text as it is", () => {
    const text = '10 print "a\n10:   b"\r\n\r\n20\r';
    assert.equal(formatted(text), text);
  });

  it("sets the case of the language's words, and of nothing else", () => {
    const text = `Top: if Data and ctl then read record (1,err=Top)A$; print 'cs',len("if"),$0d$,o'len(1),fnA ! if\nbutton remove Id,err=*next`;
    assert.equal(
      formatted(text, "upper"),
      `Top: IF Data AND CTL THEN READ RECORD (1,ERR=Top)A$; PRINT 'cs',LEN("if"),$0d$,o'len(1),fnA ! if\nBUTTON REMOVE Id,ERR=*NEXT`,
    );
    assert.equal(formatted(formatted(text, "upper"), "lower"), text);
  });
});
