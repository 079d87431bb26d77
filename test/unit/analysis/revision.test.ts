import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { analyse } from "../../../src/analysis/analyse";
import type { Analysis } from "../../../src/analysis/result";
import { parseProgram } from "../../../src/language/program";
import { programs } from "./programs";
import { analyseText, fuzzing } from "./support";

const whole = ({ sequences, ...rest }: Analysis) => ({
  ...rest,
  sequences: sequences.map(({ load, line, statements, deviceReason, pass, cells, after }) => {
    return { load, line, statements, deviceReason, pass, cells, after };
  }),
});

/** A load that no edit touches. It is the same object for as long as the flow is kept. */
const WITNESS = `PRINT 'FL',"2",$00$,$07$,"witness",`;
const witnessOf = ({ sequences }: Analysis) =>
  sequences.find(({ load }) => load.kind !== "vfu" && load.entries[0]?.data === "witness")?.load;

/** Holds each version's analysis equal to a fresh one, and says whether it kept the flow. */
function editor(text: string) {
  let program = parseProgram(text, "utf8");
  let analysis = analyse(program);
  return (edited: string) => {
    const [previous, before] = [analysis, program.text];
    program = parseProgram(edited, "utf8", program);
    analysis = analyse(program, {}, previous);
    assert.deepEqual(whole(analysis), whole(analyseText(edited)), `from\n${before}\nto\n${edited}`);
    assert.deepEqual(whole(previous), whole(analyseText(before)), "the earlier analysis has changed");
    return witnessOf(analysis) !== undefined && witnessOf(analysis) === witnessOf(previous);
  };
}

const REPORT = `10 ${WITNESS}
20 SETERR 900
30 OPEN (1)"LP"; OPEN (2)"NAMES"
40 T$="HELP",K=2
50 PRINT 'CS',"Title",Q$; Y$="(a)"
60 PRINT 'FL',"2",CHR(K),$04$,T$, ! note
70 ASK: INPUT (0,ERR=ASK)"Name? ",N$
80 IF N$="" THEN GOTO DONE ELSE PRINT 'XY',N$
90 PRINT (1)'SL',"102",'EL','S3',"x"
100 GOSUB 500
110 PRINT 'EL',"2",$01$,$02$,"HELP",
120 PRINT "then"
130 DONE: FOR I=0 TO 1; PRINT 'EL',"2",CHR(I),$01$,$81$,; NEXT I
140 DEFCTL $81$=4
150 PRINT 'FL',"2",$03$,$03$,
160 PRINT "abc",
170 PRINT (1)'FL',"1",
175 PRINT 'FL',"2",$04$,$04$,"X",'FL',"0",$05$,
180 CALL "*tool"
190 END
500 TOTAL=TOTAL*2
510 PRINT TOTAL
520 RETURN
900 PRINT "Error",ERR; STOP`;

describe("analysing after an edit", () => {
  /** Each case replaces some text of REPORT by each of its versions in turn. */
  function keepsFlow(old: string, versions: readonly string[]) {
    assert.ok(REPORT.includes(old));
    const edit = editor(REPORT);
    return versions.map((version) => edit(REPORT.replace(old, () => version)));
  }
  const typing = (text: string) => Array.from(text, (_, at) => text.slice(0, at + 1));

  for (const [what, old, versions] of [
    ["lines move", "\n20 ", ["\n\n20 ", "\n! a\n\n20 ", "\n20 "]],
    [
      "a line is added, typed and removed",
      "\n510 ",
      [...typing('\n505 PRINT "a",Z$;X=1').map((line) => `${line}\n510 `), "\n510 "],
    ],
    ["a line is removed", "\n510 PRINT TOTAL", [""]],
    ["a load is half typed", "CHR(K),$04$,T$,", ["CHR(", "CHR(K),$04", "CHR(K),CHR(LEN(T$)),T$,"]],
    ["a load is left open", "$04$,T$,", ["", "$04$,", "$04$,T$,"]],
    ["a value that reaches a load changes", '"HELP",K=2', ['"HELPS",K=2', '"HELP",K=3']],
    ["a form changes", '"102"', ['"1023"', '"1 3"']],
    ["a printer's name changes", '"LP"', ['"LP2"', '"L"']],
    ["a condition changes", 'N$=""', ['N$="a"', 'N$="a" OR M>1']],
    ["a utility's name changes", "*tool", ["tool", "*other"]],
    ["a DEFCTL changes", "$81$=4", ["$82$=4", "$82$=K"]],
  ] as const) {
    it(`keeps the flow when ${what}`, () => {
      // On the way to 505, the number 50 replaces the line that has it.
      assert.deepEqual(
        keepsFlow(old, versions),
        versions.map((version) => !/^\n505?\n/.test(version)),
      );
    });
  }

  it("follows the flow afresh when a jump, a loop or a handler changes", () => {
    for (const [old, version] of [
      ["GOTO DONE", "GOTO ASK"],
      ["0 TO 1", "0 TO 2"],
      ["SETERR 900", "SETERR 520"],
      ["TOTAL=TOTAL*2", "K=K*2"],
    ] as const)
      assert.deepEqual(keepsFlow(old, [version]), [false], version);
  });

  it("gives what a fresh analysis gives while any one line is typed", function () {
    this.timeout(0);
    const lines = REPORT.split("\n");
    lines.forEach((line, at) => {
      const edit = editor(lines.toSpliced(at, 1).join("\n"));
      for (const typed of ["", ...typing(line)]) edit(lines.with(at, typed).join("\n"));
    });
  });

  const STATEMENTS = [
    ...[
      'PRINT "abc",',
      "PRINT A$",
      "PRINT (1)Z$,",
      "PRINT 'S2','QQ'",
      "INPUT Z$",
      "Z=1",
      "Z=1/Y",
      "Z=(",
      "! note",
      "",
    ],
    ...[
      'A$="new"',
      `PRINT 'FL',"1",`,
      "ELSE",
      "IF Z THEN",
      "{",
      "}",
      "TRY",
      "CATCH",
      "END TRY",
      "RETRY",
      "L:",
    ],
    ...["SETESC 500", "SETCTL 1:500", "GOTO 105", "GOTO M"],
  ];
  const edits = fc.record({
    // Edits come in runs at one place, as typing does.
    place: fc.option(fc.nat(), { freq: 2 }),
    how: fc.constantFrom("type", "type", "type", "add line", "add line", "append", "prepend", "drop line"),
    column: fc.nat(),
    key: fc.constantFrom("", "", "A", "1", " ", '"', ",", ";", "\n"),
    statement: fc.constantFrom(...STATEMENTS),
  });

  function edited(lines: string[], at: number, { how, column, key, statement }): string[] {
    const line = lines[at]!;
    const [, number = "", rest] = /^(\d*)(.*)/.exec(line)!;
    const offset = column % (line.length + 1);
    if (how === "type")
      return lines.with(at, line.slice(0, offset) + key + line.slice(offset + Number(!key)));
    if (how === "add line")
      return lines.toSpliced(
        at + 1,
        0,
        `${number && column % 5 ? Number(number) + (column % 5) : ""} ${statement}`,
      );
    if (how === "drop line") return lines.length > 1 ? lines.toSpliced(at, 1) : lines;
    return lines.with(at, how === "append" ? `${line}; ${statement}` : `${number} ${statement};${rest}`);
  }

  const cases = ["check-key-loads", "check-printer", "check-programs", "decode-values"].flatMap((name) =>
    JSON.parse(readFileSync(`test/fixtures/cases/${name}.json`, "utf8")).flatMap(({ source }) =>
      Array.isArray(source) ? [WITNESS, ...source].join("\n") : [],
    ),
  );
  for (const [name, sources] of [
    [
      "a report",
      fc.constantFrom(REPORT, REPORT.replace("20 SETERR 900\n", ""), REPORT.replace("STOP", "K=5; RETRY")),
    ],
    ["the test cases", fc.constantFrom<string>(...cases)],
    ["random programs", programs.map(({ text }) => `5 ${WITNESS}\n${text}`)],
  ] as const) {
    it(`gives what a fresh analysis gives after random edits of ${name}`, function () {
      this.timeout(0);
      let kept = 0;
      fc.assert(
        fc.property(sources, fc.array(edits, { maxLength: 8, size: "max" }), (source, all) => {
          const edit = editor(source);
          let [text, at] = [source, 0];
          for (const one of all) {
            const lines = text.split("\n");
            at = (one.place ?? at + (one.column % 2)) % lines.length;
            kept += Number(edit((text = edited(lines, at, one).join("\n"))));
          }
        }),
        fuzzing(80),
      );
      assert.ok(kept > 40, `only ${kept} edits kept the flow`);
    });
  }
});
