import assert from "node:assert/strict";
import fc from "fast-check";
import { analyse } from "../../../src/analysis/analyse";
import { decodeCapture } from "../../../src/analysis/capture/capture";
import { decodePaste } from "../../../src/analysis/capture/paste";
import { isKnown, originsOf } from "../../../src/analysis/explain/cells";
import { asHex, asPrintStatement, asTable } from "../../../src/analysis/explain/copy";
import { explain } from "../../../src/analysis/explain/explain";
import { sequencesAt } from "../../../src/analysis/explain/select";
import { briefOf, sentenceOf } from "../../../src/analysis/explain/summary";
import { parseProgram } from "../../../src/language/program";
import { encodeKeyLoad } from "../stream/key-load";

const paste = (text, options = {}) => decodePaste(text, { device: "unknown", ...options }, "windows1252");
const first = (text, options?) => paste(text, options).sequences[0];
const rows = (text) =>
  explain(first(text)).rows.map(({ offset, role, value }) => `${offset} ${role} ${value}`.trim());
const notes = (text, options?) =>
  explain(first(text, options))
    .notes.map(({ kind, text }) => `${kind}: ${text}`)
    .join("\n");

describe("explaining a load", () => {
  for (const [source, sentence, brief] of [
    [`print 'FL',"2",chr(2),$01$,$88$,`, "F3 will send $88$", "F3 → $88$"],
    [`print 'EL',"2",$06$,$01$,$88$,`, "PageUp will send $88$", "PageUp → $88$"],
    [`print 'FL',"2",$00$,$05$,"LIST",$0D$,`, 'F1 will send "LIST"+$0D$', 'F1 → "LIST"+$0D$'],
    [`print 'FL',"2",$0000$,`, "F1 will send nothing", "F1 → nothing"],
    [`print 'FL',"0",chr(2),`, "F3 will send its default again", "F3 → default"],
    [`print 'EL',"1",`, "Every edit key will send its default again", "edit keys reset"],
    [
      `print 'FL',"3",$02$,$000181$,$010182$,`,
      "F1 will send $81$ and F2 will send $82$",
      "F1 → $81$, F2 → $82$",
    ],
    [`print 'FL',"3",$02$,$000181$,$000182$,`, "F1 will send $82$", "F1 → $82$"],
    [`print 'FL',"3",$00$,`, "No key will change, because the count is 0", "no keys"],
    [`print 'FL',"4",$03$,`, "The length and value of F4 will go into the input buffer", "reply with F4"],
    [
      `print 'EL',"5",`,
      "Every loaded edit key, with its value, will go into the input buffer",
      "reply with all edit keys",
    ],
    [`print 'FL',"8",$03$,`, "The value of F4 will go into the input buffer", "reply with F4"],
    [`print 'FL',"2",$01$,chr(len(t$)+1),t$,$0D$,`, "F2 will send t$+$0D$", "F2 → t$+$0D$"],
    [`print 'FL',"2",chr(k),$01$,$88$,`, "Key chr(k) will send $88$", "key chr(k) → $88$"],
    [`print 'FL',"X",`, `Error #51: "X" is not an operation of 'FL'`, "Error #51"],
    [
      `print 'FL',"2",$02$,$03$,"A",`,
      "Unfinished: the load still waits for 2 more bytes of F3's value",
      "unfinished",
    ],
    [
      `print (p)'SL',"102020",'EL',`,
      "The printer's page will have 6 lines: channel 1 on line 1; channel 2 on lines 3 and 5",
      "form of 6 lines",
    ],
  ]) {
    it(`sums up ${source}`, () => {
      assert.deepEqual([sentenceOf(first(source)), briefOf(first(source))], [sentence, brief]);
    });
  }

  it("gives a row to each field, to what is left over and to PRINT's line feed", () => {
    assert.deepEqual(rows(`print 'FL',"2",$00$,$02$,"HELP","me"`), [
      "0 mnemonic 'FL'",
      '3 operation "2"',
      "4 key $00$",
      "5 length $02$",
      '6 data "HE"',
      '8 left-over "LP"',
      '10 text "me"',
      "12 line-feed $0A$",
    ]);
  });

  it("shows what a broken load lacks, or does not send", () => {
    assert.equal(rows(`print 'FL',"2",$00$,`).at(-1), "5 missing");
    assert.equal(rows(`print 'FL',"Xyz",`).at(-1), '4 not-sent "yz"');
  });

  it("gives no offset after a text of unknown length", () => {
    assert.equal(rows(`print 'FL',"2",$01$,chr(len(t$)),t$`).at(-1), "null line-feed $0A$");
  });

  it("says what is assumed or inferred, and why 'EL' means what it does", () => {
    assert.match(notes(`print 'FL',"2",$00$,$02$,"A"`), /^assumed: .*line feed/m);
    assert.match(
      notes(`print 'FL',"2",chr(14),$0188$,`),
      /assumed: Shift\+F3 presses F15\.\n.*code 14 is Shift\+F5/,
    );
    assert.match(notes(`print (c)'EL',"1",`), /^inferred: /);
    assert.match(notes(`print 'EL',"1",`), /^note: This 'EL' loads edit keys, because/);
    assert.match(notes(`print (c)'SL',"1",'EL',`), /because a 'SL' is pending/);
  });

  it("draws every line of a form, and marks the faulty ones", () => {
    const { form } = explain(first(`print (p)'SL',"10 6",'EL',`));
    assert.deepEqual(
      form.map(({ channel, faulty }) => [channel, faulty]),
      [
        [1, false],
        [0, false],
        [null, true],
        [6, false],
      ],
    );
  });

  it("picks the loads of the cursor's statement, of its line, or fed by its line", () => {
    const text = `t$="AB"\nprint 'FL',"2",$0002$,t$,; print 'EL',"1",; x=1\nend`;
    const at = (needle) => {
      const offset = text.indexOf(needle);
      const line = { start: text.lastIndexOf("\n", offset) + 1, end: (text + "\n").indexOf("\n", offset) };
      return sequencesAt(analyse(parseProgram(text, "utf8")).sequences, offset, line).map(
        ({ load }) => load.table,
      );
    };
    assert.deepEqual([at("'EL'"), at("x=1"), at('"AB"'), at("end")], [["EL"], ["FL", "EL"], ["FL"], []]);
  });

  it("explains any bytes", () => {
    const byte = fc.oneof(
      fc.constantFrom(..."0123456789\0\x01\x02\x1b"),
      fc.nat(255).map((n) => String.fromCharCode(n)),
    );
    fc.assert(
      fc.property(fc.constantFrom("FL", "EL", "SL"), fc.string({ unit: byte }), (mnemonic, rest) => {
        const [sequence] = decodeCapture(`\x1b${mnemonic}${rest}`, { device: "unknown" }).sequences;
        assert.doesNotMatch(JSON.stringify(explain(sequence)) + briefOf(sequence), /undefined|NaN/);
      }),
      { seed: 51, numRuns: 1000 },
    );
  });
});

describe("copying a load", () => {
  const sequence = () => first(`k$="2"+chr(2)\nprint 'FL',k$,$03$,"a|<",`);

  it("gives hex, a statement that stands alone, and a table", () => {
    assert.equal(asHex(sequence()), "1B 46 4C 32 02 03 61 7C 3C");
    assert.equal(asPrintStatement(sequence()), `PRINT 'FL',"2",CHR(2),CHR(3),"a|<",`);
    assert.equal(
      asTable(sequence()).split("\n").at(-1),
      '| 6 | data | 61 7C 3C | "a\\|\\<" | What F3 will send |',
    );
  });

  it("gives a statement that prints the same bytes, for any load", () => {
    const data = fc.string({
      unit: fc.oneof(
        fc.constantFrom(...'ab"\r'),
        fc.nat(255).map((n) => String.fromCharCode(n)),
      ),
    });
    fc.assert(
      fc.property(fc.array(fc.record({ code: fc.nat(255), data })), (keys) => {
        const [original] = decodeCapture(encodeKeyLoad("FL", keys), { device: "terminal" }).sequences;
        assert.equal(asHex(first(asPrintStatement(original))), asHex(original));
      }),
      { seed: 51 },
    );
  });

  it("keeps unknown values as their expressions", () => {
    const unknown = first(`print 'FL',"2",$01$,chr(len(t$)),t$,`);
    assert.equal(asPrintStatement(unknown), `PRINT 'FL',"2",CHR(1),chr(len(t$)),t$,`);
    assert.deepEqual([isKnown(unknown), isKnown(sequence())], [false, true]);
  });
});

describe("decoding a paste", () => {
  for (const [text, options] of [
    [` 'FL',"2",chr(2),$01$,$88$,`, {}],
    [`"2",chr(2),$01$,$88$,`, { readAs: "FL" }],
    ["32 02 01 88", { readAs: "FL" }],
    ["1B464C32020188", { readAs: "EL" }],
  ]) {
    it(`reads ${text} and ties its data to the pasted text`, () => {
      const sequence = first(text, options);
      assert.equal(sentenceOf(sequence), "F3 will send $88$");
      const [{ start, end }] = originsOf(sequence.cells.slice(-1));
      assert.equal(text.slice(start, end), "88");
    });
  }

  it("decodes a half-typed statement up to its last good comma", () => {
    for (const ending of ["$01", "chr(", "bin(1,", '"a,b']) {
      const { sequences, problems } = paste(`x=1\nprint 'FL',"2",chr(2),${ending}`);
      assert.equal(sentenceOf(sequences[0]), "Unfinished: the load still waits for a length and F3's value");
      assert.deepEqual(
        [sequences[0].line, sequences[0].cells[4].origin, problems[0].code],
        [2, { start: 19, end: 25 }, "syntax"],
      );
    }
  });

  it("reads 'EL' by the chosen device", () => {
    assert.equal(first("1B454C31", { device: "terminal" }).load.status, "complete");
    assert.equal(first("1B454C31", { device: "printer" }).load.fault.code, "wrong-device");
  });

  it("refuses a paste past the limit, and says when a capture is cut short", () => {
    assert.match(paste("1B".repeat(600_000)).error, /limited to 1,048,576 characters/);
    const { sequences, remarks } = decodeCapture("\x1bFL1".repeat(10_001), { device: "terminal" });
    assert.equal(sequences.length, 10_000);
    assert.match(remarks[0], /holds 10001/);
  });
});
