import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { FIRST_LINE, hasProgramExtension, HEAD_BYTES, kindOfHead } from "../../../src/language/program-files";

const CERTAIN = [
  "0010 ! Customer maintenance",
  '00010 REM "totals',
  "1 rem old habits",
  "10 BEGIN",
  "10 ? 'CS'",
  "10 PRINT'CS'",
  `  100 print 'FL',"2",chr(2),$01$,$88$,`,
  "10 A$=$88$",
  '10 N$(1,2)="ab"',
  "10 SETERR 9000",
  "10 PRECISION 4; BEGIN",
  '10 OPEN (1)"LP"',
  "10 DIM A$(60)",
];

const PROGRAMS = [
  ...CERTAIN,
  "10 FOR I=1 TO 10\n20 NEXT I",
  "10 GOTO START_UP",
  "0010 LET A=1",
  "0010 END",
  "10 ENTER A,B$",
  '0010 DEF CLASS "Customer"\n0020 PROPERTY NAME$\n0030 END DEF',
  "10 INPUT EDIT @(5,5),NAME$",
  "10 MAIN: PRINT 'CS'",
  '\r\n\r\n10 CALL "menu"\r\n',
  '10 PRINT "never closed\n20 END',
  "Program: MENU     Page 1\n0010 BEGIN\n0020 PRINT 'CS',\n0030 END",
  `! Keys\nprint 'FL',"1",`,
  'begin\nname$="x"\nend',
  `\xef\xbb\xbf0010 BEGIN`,
  Buffer.from("\ufeff0010 BEGIN\r\n", "utf16le").toString("latin1"),
  `! Long\nprint 'CS',"${"x".repeat(50)}"\n`.repeat(200),
];

const OTHERS = [
  "",
  "200 status=ok path=/\n404 status=missing path=/x",
  "200 status=ok\n404 status=missing",
  "1 Open the drawer\n2 Close it",
  "1 Begin\n2 Print report\n3 Stop",
  "1 ENTER ORDERS\n2 PRINT INVOICES\n3 END",
  "01 ENTER ORDERS\n02 PRINT INVOICES\n03 END",
  "1 Note: this is not code",
  "1 Don't panic",
  "10 Print the report and file it.",
  "2024 Open source survey, first results",
  "12 Error: file not found",
  "0001 John Smith\n0002 Mary Jones",
  "10\t3.5\t4.25",
  "2024-01-05 BEGIN",
  "123456 PRINT 1",
  "print 'CS'",
  "[main]\nname=x\nsize=2",
  "name=x\nsize=2",
  '#!/bin/sh\nname="$1"\nexit 0',
  "x = 1\nprint('ok', x)",
  "@echo off\nREM start\nset A=1",
  "# Keys\n\nLoad them as this line does, before the menu.\n\n0010 PRINT 'CS',A$\n",
  "[Pvxkey]\0\0\0\x01\x02\x03\n0010 BEGIN",
  "10 BEGIN\n" + "\x01\x02\x03\x04".repeat(100),
];

describe("which files are programs", () => {
  const title = (text: string) => JSON.stringify(text.slice(0, 60));
  for (const text of PROGRAMS) it(`takes ${title(text)}`, () => assert.equal(kindOfHead(text), "source"));
  for (const text of OTHERS) it(`leaves ${title(text)}`, () => assert.equal(kindOfHead(text), "other"));

  it("takes every example by its head alone", () => {
    const folder = path.join(__dirname, "../../../examples");
    const names = readdirSync(folder).filter(hasProgramExtension);
    const missed = names.filter((name) => kindOfHead(readFileSync(path.join(folder, name))) !== "source");
    assert.ok(names.length > 0);
    assert.deepEqual(missed, []);
  });

  it("tells a compiled program", () => assert.equal(kindOfHead("[Pvxprg]\0\x01"), "compiled"));

  it("looks no further than the head", () => {
    assert.equal(kindOfHead("\n".repeat(HEAD_BYTES) + "0010 BEGIN"), "other");
  });

  it("claims our extensions in any case", () => {
    assert.deepEqual(["a/keys.pvc", "A.PVX", "a.pvx.bak", "pvx"].filter(hasProgramExtension), [
      "a/keys.pvc",
      "A.PVX",
    ]);
  });

  it("lets VS Code claim a file by its first line only where that is certain", () => {
    const claims = (text: string) => FIRST_LINE.test(text.split("\n")[0]!);
    assert.deepEqual(CERTAIN.filter(claims), CERTAIN);
    assert.deepEqual(OTHERS.slice(0, -1).filter(claims), []);
  });
});
