import assert from "node:assert/strict";
import { manifest } from "../../../scripts/lib/project.mjs";
import { DIRECTIVES } from "../../../src/language/names";

const pattern = new RegExp(manifest.contributes.languages[0].firstLine);

const STATEMENTS = [
  "0010 ! Customer maintenance",
  '00010 REM "totals',
  "1 rem old habits",
  "10 BEGIN",
  "10 Begin",
  "10 ? 'CS'",
  "10 PRINT'CS'",
  `  100 print 'FL',"2",chr(2),$01$,$88$,`,
  "10 A$=$88$",
  "10 %count += 1",
  '10 N$(1,2)="ab"',
  "10 LET A=1",
  "10 FOR I=1 TO 10",
  "10 IF DONE THEN END",
  "10 ON CTL GOTO 100,200",
  "10 GOTO START_UP",
  "10 SETERR 9000",
  "10 PRECISION 4; BEGIN",
  '10 OPEN (1)"LP"',
  '10 OPEN LOCK (2)"DATA"',
  "10 ENTER A,B",
  "10 DIM A$(60)",
  '10 DEF CLASS "Customer"',
  "10 INPUT EDIT @(5,5),NAME$",
  "10 MAIN:",
  "10 MAIN: PRINT 'CS'",
  "10 grid'row=2",
];

const OTHER_LINES = [
  "1 Introduction",
  "1 Open the box",
  "1 Open file",
  "1 Start",
  "1. Print the report",
  "1 Note: this is not code",
  "1 Don't panic",
  "10 Print the report and file it.",
  "10 apples",
  "2024 Open source survey, first results",
  "12 Error: file not found",
  "221 Baker Street",
  "0001 John Smith",
  "10 20 30",
  "10\t3.5\t4.25",
  "2024-01-05 BEGIN",
  "123456 PRINT 1",
  "print 'CS'",
  "",
];

describe("the first line that makes a file PxPlus", () => {
  for (const line of STATEMENTS) it(`claims ${line}`, () => assert.match(line, pattern));
  for (const line of OTHER_LINES) it(`leaves "${line}"`, () => assert.doesNotMatch(line, pattern));

  it("claims every directive, in upper and lower case", () => {
    const lines = DIRECTIVES.flatMap((name) => [`10 ${name}`, `0010 ${name.toLowerCase()} a b c`]);
    assert.deepEqual(
      lines.filter((line) => !pattern.test(line)),
      [],
    );
  });
});
