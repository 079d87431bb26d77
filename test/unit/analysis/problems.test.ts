import assert from "node:assert/strict";
import fc from "fast-check";
import manifest from "../../../package.json";
import { PROBLEM_CODES, type ProblemKind } from "../../../src/analysis/problem-codes";
import type { KeyLoad } from "../../../src/stream/events";
import { analyseText, applyFix, emulate, fuzzing } from "./support";

const LOAD = `PRINT 'FL',"2",$00$,$01$,$81$,`;

/** The program after each fix of its first problem. */
function fixed(text: string) {
  return analyseText(text).problems[0]!.fixes.map((fix) => applyFix(text, fix));
}

describe("the table of problem codes", () => {
  it("is the list in the manifest", () => {
    const { items } = manifest.contributes.configuration.properties["pxplusMnemonics.problems.disabled"];
    assert.deepEqual(items.enum, Object.keys(PROBLEM_CODES));
  });

  for (const [code, { example, severity }] of Object.entries<ProblemKind>(PROBLEM_CODES)) {
    // It takes a workspace to miss a program.
    if (code === "missing-program") continue;
    it(`has an example of ${code} alone, which can be switched off`, () => {
      const text = example?.join("\n") ?? "[Pvxprg]\0\x01";
      assert.deepEqual(
        analyseText(text).problems.map((problem) => [problem.code, problem.severity]),
        [[code, severity]],
      );
      assert.deepEqual(analyseText(text, { disabled: [code] }).problems, []);
    });
  }
});

describe("hints", () => {
  const hintsIn = (text: string) =>
    analyseText(text)
      .problems.filter(({ severity }) => severity === "hint")
      .map(({ code }) => code);

  it("mention keys that are loaded on only some ways to a utility", () => {
    assert.deepEqual(hintsIn(`${LOAD}\nIF X THEN PRINT 'FL',"1",\nCALL "*tool"`), ["keys-not-reset"]);
  });

  it("mention a slew on a printer that has been given no form", () => {
    assert.deepEqual(hintsIn(`OPEN (1)"LP"\nPRINT (1)'S2'`), ["unloaded-channel"]);
    assert.deepEqual(hintsIn(`OPEN (1)"LP"\nPRINT (1)%FORM$,\nPRINT (1)'S2'`), []);
  });

  it("leave out equal values that are never loaded together", () => {
    const other = `PRINT 'FL',"2",$01$,$01$,$81$,`;
    assert.deepEqual(hintsIn(`${LOAD}\n${other}`), ["same-value"]);
    assert.deepEqual(hintsIn(`${LOAD}\nPRINT 'FL',"1",\n${other}`), []);
    assert.deepEqual(hintsIn(`IF X THEN ${LOAD} ELSE ${other}`), []);
    assert.deepEqual(hintsIn(`${LOAD}\n${LOAD}`), []);
  });

  it("leave out a mnemonic that the program defines", () => {
    assert.deepEqual(hintsIn(`PRINT 'QZ',\nMNEMONIC 'qz'=$07$`), []);
  });
});

describe("quick fixes", () => {
  const cases: Record<string, [string, ...string[]]> = {
    "change one byte of a hex string": [`PRINT 'FL',"2",$000241424344$,`, `PRINT 'FL',"2",$000441424344$,`],
    "split a literal": [`PRINT 'FL',"204HELP",`, `PRINT 'FL',"2"+CHR(0)+CHR(4)+"HELP",`],
    "offer only what suits every pass": [
      `FOR T$ FROM "HELP,ABORT,"; PRINT 'FL',"2",$00$,$04$,T$,; NEXT`,
      `FOR T$ FROM "HELP,ABORT,"; PRINT 'FL',"2",$00$,CHR(LEN(T$)),T$,; NEXT`,
    ],
    "leave alone a variable that a sound load uses": [
      `H$="2"+$0001$\nPRINT 'FL',H$,"AB",\nPRINT 'EL',H$,"A",`,
    ],
    "keep a variable for a key": [`K=2; PRINT 'FL',"0",STR(K),`, `K=2; PRINT 'FL',"0",CHR(K),`],
    "remove a duplicate": [
      `PRINT 'FL',"3",$02$,$00$,$01$,"a",$00$,$01$,"b",`,
      `PRINT 'FL',"3",$01$,$00$,$01$,"b",`,
    ],
    "keep a converted file's bytes": [
      `PRINT 'FL',"2",$00$,$04$,"café",`,
      `PRINT 'FL',"2",$00$,$04$,"caf"+$E9$,`,
    ],
    "give DIM a filler": [
      `DIM F$(9); F$(1,1)="1"\nPRINT (1)'SL',F$,'EL',`,
      `DIM F$(9,"0"); F$(1,1)="1"\nPRINT (1)'SL',F$,'EL',`,
    ],
    "end a form": [`PRINT (1)'SL',"100"`, `PRINT (1)'SL',"100",'EL',`],
    "send a form to the printer": [
      `OPEN (3)"LP"\nPRINT 'SL',"1",'EL',`,
      `OPEN (3)"LP"\nPRINT (3)'SL',"1",'EL',`,
    ],
    "indent a reset": [`${LOAD}\r\n  RUN "*tool"`, `${LOAD}\r\n  PRINT 'FL',"1",'EL',"1",\r\n  RUN "*tool"`],
    "put a reset where no jump can skip it": [
      `10 ${LOAD}; GOTO 30\n30 RUN "*x"`,
      `10 ${LOAD}; GOTO 30\n30 PRINT 'FL',"1",'EL',"1",; RUN "*x"`,
    ],
    "put a reset in the line when no number is free": [
      `10 ${LOAD}\n11 RUN "*x"`,
      `10 ${LOAD}\n11 PRINT 'FL',"1",'EL',"1",; RUN "*x"`,
    ],
  };
  for (const [name, [text, ...expected]] of Object.entries(cases))
    it(name, () => assert.deepEqual(fixed(text), expected));
});

describe("one mistake in a random load", () => {
  const entry = fc.record({
    code: fc.integer({ min: 0, max: 9 }),
    value: fc.stringMatching(/^[A-Z]{3,12}$/),
    enter: fc.boolean(),
  });
  const loads = fc.record({
    table: fc.constantFrom("FL", "EL"),
    entries: fc.uniqueArray(entry, { minLength: 1, maxLength: 4, selector: ({ code }) => code }),
    hex: fc.boolean(),
    layout: fc.constantFrom("items", "sum", "variable", "statements"),
    end: fc.constantFrom("", ",", ',\nPRINT "Welcome to the ledger"', ",\nINPUT A$", ",\nPRINT 'CS',"),
    mistake: fc.constantFrom("none", "shorter", "longer", "count", "key digit", "length digit", "operation"),
    at: fc.nat(),
  });

  function write({
    table,
    entries,
    hex,
    layout,
    end,
    mistake,
    at,
  }: typeof loads extends fc.Arbitrary<infer T> ? T : never) {
    const byte = (value: number) => (hex ? `$${value.toString(16).padStart(2, "0")}$` : `CHR(${value})`);
    const operation = entries.length > 1 || mistake === "count" ? 3 : 2;
    const head = [mistake === "operation" ? byte(operation) : `"${operation}"`];
    if (operation === 3) head.push(byte(entries.length + Number(mistake === "count")));
    const rest = entries.map(({ code, value, enter }, index) => {
      const own = index === at % entries.length ? mistake : "none";
      const length = value.length + Number(enter) + (own === "shorter" ? -2 : Number(own === "longer"));
      return [
        own === "key digit" ? `"${code}"` : byte(code),
        own === "length digit" ? `"${length}"` : byte(length),
        `"${value}"${enter ? "+$0D$" : ""}`,
      ];
    });
    const parts = [head, ...rest];
    if (layout === "variable") return `K$=${parts.flat().join("+")}\nPRINT '${table}',K$${end}`;
    const joint = layout === "sum" ? "+" : ",";
    return `PRINT '${table}',${parts.map((part) => part.join(joint)).join(layout === "statements" ? ",\nPRINT " : joint)}${end}`;
  }

  it("gives one problem, whose every fix removes it and loads what was meant", function () {
    this.timeout(0);
    fc.assert(
      fc.property(loads, (load) => {
        const text = write(load);
        const gravest = (source: string) =>
          analyseText(source).problems.filter(({ severity }) => severity !== "hint");
        const problems = gravest(text);
        assert.equal(problems.length, Number(load.mistake !== "none"), text);
        const meant = load.entries.map(({ code, value, enter }) => [code, value + (enter ? "\r" : "")]);
        for (const { fixes } of problems) {
          assert.ok(fixes.length > 0, text);
          for (const fix of fixes) {
            const mended = applyFix(text, fix);
            assert.deepEqual(gravest(mended), [], `${text}\n${mended}`);
            assert.deepEqual(
              (emulate(mended).loads[0]?.load as KeyLoad).entries.map(({ code, data }) => [code, data]),
              meant,
              `${text}\n${mended}`,
            );
          }
        }
      }),
      fuzzing(400),
    );
  });
});

describe("any load", () => {
  const operand = fc.constantFrom(
    ...'\'FL\' \'EL\' \'SL\' \'EL\' "1" "2" "3" "2" $00$ $01$ $02$ $0001$ CHR(2) CHR(LEN(T$)) T$ K$ "HELP" "é" "100" $0D$ \'CS\' \'S2\' 2 STR(I) DIM(2)'.split(
      " ",
    ),
    '"1 2"',
  );
  const print = fc
    .tuple(
      fc.constantFrom("", "", "(1)", "(P)"),
      fc.constantFrom("'FL',", "'EL',", "'SL',", ""),
      fc.array(operand, { minLength: 1, maxLength: 6 }),
      fc.constantFrom(",", ",", ""),
    )
    .map(
      ([channel, mnemonic, operands, comma]) => `PRINT ${channel}${mnemonic}${operands.join(",")}${comma}`,
    );
  const other = fc.constantFrom(
    'OPEN (1)"LP"',
    'K$="2"+$0002$+"ABC"',
    'T$="AB"',
    "FOR I=1 TO 2",
    "NEXT",
    'CALL "*x"',
    "INPUT T$",
    "CLOSE (1)",
  );
  const line = fc.oneof(
    { weight: 3, arbitrary: print },
    print.map((one) => `IF X THEN ${one}`),
    other,
  );

  it("has problems inside the text, and fixes that leave valid source without that problem", function () {
    this.timeout(0);
    fc.assert(
      fc.property(fc.array(line, { minLength: 1, maxLength: 4 }), (lines) => {
        const text = lines.join("\n");
        const { problems, sequences } = analyseText(text);
        for (const { load, cells } of sequences) assert.equal(cells.length, load.end - load.start);
        for (const { code, span, message, fixes } of problems) {
          assert.ok(span.start < span.end && span.end <= text.length, text);
          assert.doesNotMatch(message, /undefined|NaN|null/, text);
          for (const fix of fixes) {
            const mended = applyFix(text, fix);
            const left = analyseText(mended).problems;
            const growth = fix.edits
              .filter(({ end }) => end <= span.start)
              .reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
            const remains = left.some(
              (problem) =>
                problem.code === "syntax" ||
                (problem.code === code && problem.span.start === span.start + growth),
            );
            assert.ok(!remains, `${message}\n${text}\n${fix.title}\n${mended}`);
          }
        }
      }),
      fuzzing(600),
    );
  });
});
