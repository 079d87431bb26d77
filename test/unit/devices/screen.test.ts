import fc from "fast-check";
import assert from "node:assert/strict";
import { rowText } from "../../../src/devices/screen/cell";
import { TERMINAL_MNEMONICS } from "../../../src/devices/support";
import { Fault } from "../../../src/language/errors";
import { at, latin1, m, newTerminal, SEED } from "./helpers";

describe("the screen", () => {
  const abc = "abc\ndef\nghi";
  const cases: [what: string, items: string[], lines: string[]][] = [
    ["positions", [at(2, 1), "a", at(5), "b"], ["", "  a  b"]],
    [
      "moves",
      ["a", m("DN"), "b", m("RT"), m("UP"), "c", m("LT"), m("BS"), "d", m("CH"), "e"],
      ["e dc", " b"],
    ],
    ["stops at the top left", [m("UP"), m("BS"), "a"], ["a"]],
    ["obeys control bytes", ["abc\rX\tY\b\0Z\x07"], ["Xbc     Z"]],
    ["pictures other control bytes", [m("BO"), "\x1b]0;t\x7f\x9b", m("EO")], ["␛]0;t␡\ufffd"]],
    ["wraps", [at(79), "ab"], [`${" ".repeat(79)}a`, "b"]],
    ["overtypes the last column after 'EW'", [m("EW"), at(79), "ab"], [`${" ".repeat(79)}b`]],
    ["clears", [abc, m("CS"), "x"], ["x"]],
    ["clears a line's end", [abc, at(1, 1), m("CL")], ["abc", "d", "ghi"]],
    ["clears to the end", [abc, at(1, 1), m("CE")], ["abc", "d"]],
    ["clears only the foreground", [m("SB"), "Name:", m("SF"), "x", m("SB"), "!", m("CF")], ["Name: !"]],
    ["inserts and deletes characters", [abc, at(1, 0), m("IC"), at(1, 1), m("DC")], ["a bc", "df", "ghi"]],
    ["inserts and deletes lines", [abc, at(0, 0), m("LD"), at(0, 1), m("LI")], ["def", "", "ghi"]],
    ["draws lines", [m("GS"), "ABCDEFGHIJK", "234501:6789", m("GE"), "A"], ["┌┐└┘─│┼├┤┴┬┌┐└┘─│┼├┤┴┬A"]],
    ["draws a box", [m("BOX", 1, 0, 6, 3, "Title!"), "x"], ["x┌Titl┐", " │    │", " └────┘"]],
    ["joins boxes", [m("BX", 0, 0, 3, 3, "", m("BJ")), m("BX", 2, 0, 3, 3)], ["┌─┬─┐", "│ │ │", "└─┴─┘"]],
    ["scrolls a region alone", [abc, m("SCROLL", 1, 0, 1, 2), m("DN"), m("DN")], ["aec", "d f", "ghi"]],
    ["goes to the top after 'SD'", [m("SD"), "old", at(0, 24), "\nn"], ["nld"]],
    ["frames a window with a title", [m("WINDOW", 0, 0, 5, 3, "T"), "ab"], ["┌T──┐", "│ab │", "└───┘"]],
    ["uncovers what a window hid", [abc, m("WA", 0, 0, 9, 9), "x", m("POP"), "!"], ["abc", "def", "ghi!"]],
    ["brings back a pushed screen", ["a", m("PUSH"), m("CS"), "b", m("WR")], ["a"]],
    ["moves a window", [m("WA", 0, 0, 2, 1), "x", m("MOVE", 3, 1)], ["", "   x"]],
    [
      "raises a window",
      [m("WA", 0, 0, 3, 1, 7), "a", m("WA", 0, 0, 3, 1, 8), "b", m("GOTO", 7), "c"],
      ["ac"],
    ],
    [
      "swaps and drops windows",
      [m("WA", 0, 0, 3, 1), "a", m("WA", 0, 0, 3, 1), "b", m("SWAP"), m("DROP", 1)],
      ["b"],
    ],
    ["restores a saved position", ["a", m("SA"), at(0, 1), "b", m("RA"), "c"], ["ac", "b"]],
  ];
  for (const [what, items, expected] of cases) {
    it(what, () => {
      const { print, lines } = newTerminal();
      print(...items);
      assert.deepEqual(lines(), expected);
    });
  }

  it("keeps attributes and colours for each cell", () => {
    const { print, screen } = newTerminal();
    print(m("BR"), m("BU"), m("BB"), "a", m("RM"), m("F1"), m("B4"), "b", m("BK"), m("GREEN"), m("F9"), "c");
    print(m("COLOR", "#102030"), m("_COLOUR", "Dark Red"), "d", m("MODE", "\x0a\xff\x07"), "e");
    const exact = { red: 16, green: 32, blue: 48 };
    const styles = screen
      .row(0)
      .slice(0, 5)
      .map(({ style }) => style);
    assert.deepEqual(
      styles.map((style) => [style.foreground, style.background]),
      [
        [undefined, undefined],
        [9, 4],
        [1, 2],
        [exact, 1],
        [exact, 15],
      ],
    );
    assert.deepEqual(
      styles.map(({ reverse, underline, blink }) => +reverse + +underline + +blink),
      [3, 0, 0, 0, 2],
    );
  });

  it("clears in the current colour, unless 'SX'", () => {
    const { print, screen } = newTerminal();
    print(m("_BLUE"), m("CS"), m("SX"), m("CL"));
    assert.deepEqual(
      [0, 1].map((line) => screen.row(line)[0]?.style.background),
      [undefined, 4],
    );
  });

  it("reports changed rows, scrolled rows and the bell once", () => {
    const { print, screen } = newTerminal();
    print("first\nsecond", m("RB"));
    assert.deepEqual(screen.takeChanges(), { scrolledOff: [], rows: [0, 1], bell: true });
    print("\n".repeat(25));
    assert.deepEqual(
      screen.takeChanges().scrolledOff.map((row) => rowText(row, latin1)),
      ["first", "second"],
    );
    assert.deepEqual(screen.takeChanges(), { scrolledOff: [], rows: [], bell: false });
    assert.equal(screen.addressed, false);
    print(at(0, 0));
    assert.equal(screen.addressed, true);
  });

  it("goes back to a snapshot, more than once", () => {
    const { print, screen, lines } = newTerminal();
    print("a", m("WA", 0, 1, 9, 2), m("C0"), "b");
    const snapshot = screen.snapshot();
    for (const text of ["1", "2"]) {
      screen.reset();
      assert.deepEqual(lines(), []);
      screen.restore(snapshot);
      print(text);
      assert.deepEqual(
        [lines(), screen.cursor],
        [["a", `b${text}`], { column: 2, line: 1, shape: "hidden" }],
      );
    }
  });

  it("answers the next INPUT with its own contents", () => {
    const { print, input } = newTerminal();
    print(at(3, 12), "hi", m("RC"), m("RL"), m("PUSH"), m("TW"));
    const answers = [1, 2, 3].map(() => input("", { hidden: true }));
    assert.deepEqual(answers, [
      ["1205", 0],
      ["   hi", 0],
      ["\x01\0", 0],
    ]);
  });

  it("refuses places and windows that there are not", () => {
    const { print, screen } = newTerminal();
    for (const item of [
      at(80),
      at(0, 25),
      m("BOX", 70, 0, 11, 3),
      m("BOX", 1, 2),
      m("WA", 0, 0, 0, 1),
      m("WRAP", "x"),
    ]) {
      assert.throws(() => print(item), { number: 29 });
    }
    for (const item of [m("DROP", 3), m("GOTO", 0), m("WA", 0, 0, 1, 1, 0)])
      assert.throws(() => print(item), { number: 57 });
    assert.throws(() => print(m("PUSH").repeat(300)), /limited to 250 windows/);
    assert.equal(screen.highestUnusedWindow(), -1);
  });

  it("keeps its shape and reports every changed row, whatever it is sent", () => {
    const value = fc.oneof(
      { arbitrary: fc.integer({ min: -1, max: 30 }), weight: 6 },
      fc.string({ maxLength: 3 }),
    );
    const item = fc.oneof(
      fc
        .tuple(fc.constantFrom(...TERMINAL_MNEMONICS), fc.array(value, { maxLength: 5 }))
        .map(([name, args]) => m(name, ...args)),
      fc
        .tuple(fc.constantFrom("WA", "BX", "SCROLL"), fc.array(fc.nat(14), { minLength: 4, maxLength: 4 }))
        .map(([name, args]) => m(name, ...args)),
      fc.tuple(fc.nat(90), fc.nat(30)).map(([column, line]) => at(column, line)),
      fc.uint8Array({ maxLength: 100, size: "max" }).map((bytes) => String.fromCharCode(...bytes)),
    );
    const property = fc.property(fc.array(item, { maxLength: 30, size: "max" }), (items) => {
      const { print, screen } = newTerminal();
      const rows = () => Array.from({ length: 25 }, (_, line) => screen.row(line));
      for (const one of items) {
        const before = rows();
        try {
          print(one);
        } catch (error) {
          if (!(error instanceof Fault)) throw error;
        }
        const changed = screen.takeChanges().rows;
        rows().forEach((row, line) => {
          assert.equal(row.length, screen.size.columns);
          assert.doesNotMatch(rowText(row, latin1), /[\0-\x1f\x7f-\x9f]/);
          assert.ok(changed.includes(line) || row.every((cell, column) => cell === before[line]?.[column]));
        });
        assert.ok(screen.cursor.column < 80 && screen.cursor.line < 25);
      }
    });
    fc.assert(property, { ...SEED, numRuns: 60 });
  });
});
