import fc from "fast-check";
import assert from "node:assert/strict";
import { isPrinterName } from "../../../src/devices/printer/names";
import { LIMITS } from "../../../src/language/limits";
import { at, m, newPrinter, printOn, SEED } from "./helpers";

describe("the printer", () => {
  const form = (lines: string) => m("SL") + lines + m("EL");
  const cases: [what: string, items: string[], pages: string[][]][] = [
    ["overprints, and blanks erase nothing", ["abc", m("CR"), " X  e"], [["aXc e"]]],
    ["keeps text under an underline", ["a c\r____"], [["a_c_"]]],
    ["leaves blanks blank under 'BU'", [m("BU"), " a b ", m("EU"), "c"], [[" a b c"]]],
    ["goes back for an earlier column", [at(4), "b", at(0), "a"], [["a   b"]]],
    ["replaces text in parallel mode", [m("MP"), "abc\r X"], [[" Xc"]]],
    [
      "fits 132 columns, and runs on after them",
      [`${"x".repeat(132)}\n${"y".repeat(133)}`],
      [["x".repeat(132), "y".repeat(132), "y"]],
    ],
    ["has 66 lines with no VFU", [`a${"\n".repeat(66)}b`], [["a"], ["b"]]],
    ["keeps blank pages but for the last", ["a", m("FF"), "\fb\f\f"], [["a"], [], ["b"]]],
    [
      "starts a page for an earlier line",
      [at(1, 2), "a", at(3, 2), "b", at(0, 1), "c"],
      [
        ["", "", " a b"],
        ["", "c"],
      ],
    ],
    ["slews a whole page to the channel that it is on", [form("120"), "a", m("S1"), "b"], [["a"], ["b"]]],
    [
      "makes the current line the top of a new form",
      ["a\nb", form("102"), "c", m("S2"), "d"],
      [["a"], ["bc", "", "d"]],
    ],
    ["starts no page for a form after blank lines", ["\n\n", form("12"), "a"], [["a"]]],
    ["takes $0B$ as 'VT'", [form("106"), "a\vb"], [["a", "", "b"]]],
  ];
  for (const [what, items, expected] of cases) {
    it(what, () => {
      const { print, pages, warnings } = newPrinter();
      print(...items);
      assert.deepEqual([pages(), warnings], [expected, []]);
    });
  }

  it("agrees with a model that feeds one line at a time", () => {
    const move = fc.constantFrom("LF", "FF", "VT", ..."123456789".split("").map((digit) => `S${digit}`));
    const property = fc.property(
      fc.stringMatching(/^1[0-9]{0,20}$/),
      fc.array(move, { maxLength: 40 }),
      (lines, moves) => {
        const { print, loadForm, pages } = newPrinter();
        const expected: string[][] = [];
        let fed = 0;
        loadForm(lines);
        moves.forEach((name, index) => {
          const channel = name === "VT" ? "6" : name.charAt(1);
          const stops = (line: number) =>
            name === "FF" ? line === 0 : name === "LF" || !lines.includes(channel) || lines[line] === channel;
          do fed++;
          while (!stops(fed % lines.length));
          (expected[Math.floor(fed / lines.length)] ??= [])[fed % lines.length] = String(index);
          print(m(name), String(index));
        });
        assert.deepEqual(
          pages(),
          Array.from(expected, (page) => Array.from(page ?? [], (line) => line ?? "")),
        );
      },
    );
    fc.assert(property, SEED);
  });

  it("keeps the earlier form after a bad load", () => {
    const { print, loadForm, pages } = newPrinter();
    loadForm("102");
    for (const bad of ["", "21", "1 2", "10\n"]) assert.throws(() => loadForm(bad), { number: 51 });
    print(m("S2"), "x");
    assert.deepEqual(pages(), [["", "", "x"]]);
  });

  it("refuses what belongs to a terminal, and places off the page", () => {
    const { print } = newPrinter();
    for (const item of [m("FL"), m("CS"), m("S0"), at(132), at(0, 66)])
      assert.throws(() => print(item), { number: 29 });
    assert.throws(() => print(m("EL")), { number: 51 });
  });

  it("warns once of each thing that it could not do as asked", () => {
    const { printer, print, loadForm, warnings } = newPrinter();
    print(m("S2"), m("S2"), m("CP"));
    loadForm("1");
    print(m("VT"), m("SL"), "10");
    printer.close();
    assert.deepEqual(
      warnings.map(({ message }) => message),
      [
        "'S2' fed one line, because no VFU is loaded",
        "'CP' has no effect: the emulated printer has only one size of type",
        "'VT' fed one line, because the form has no channel 6",
        "No 'EL' ended the VFU load when its channel closed, so it had no effect",
      ],
    );
  });

  it("has its own form beside another printer", () => {
    const { spooler, print, loadForm, pages } = newPrinter();
    const other = spooler.open("P1");
    loadForm("12");
    printOn(other, m("SL"), "1002", m("EL"), m("S2"), "b");
    print(m("S2"), "a");
    assert.deepEqual(pages(), [
      ["", "a"],
      ["", "", "", "b"],
    ]);
  });

  it("runs out of paper, and has more once closed papers are discarded", () => {
    const { spooler, printer, print } = newPrinter();
    assert.throws(() => print("x\f".repeat(LIMITS.pages.value)), /limited to 5,000 pages/);
    assert.throws(() => spooler.open("P1"), /limited to 5,000 pages/);
    assert.equal(printer.paper.pages.length, LIMITS.pages.value);
    printer.close();
    spooler.discardClosed();
    assert.deepEqual([spooler.open("P1").paper], spooler.papers);
  });

  it("holds endless overprinting in a few passes", () => {
    const { printer, print, pages } = newPrinter();
    print("keep\r", "a\rb\r".repeat(1000));
    assert.deepEqual(pages(), [["beep"]]);
    assert.equal(printer.paper.pages[0]?.lines[0]?.passes.length, 8);
  });
});

describe("printer names", () => {
  it("include the usual ones and the user's", () => {
    const names = [
      "LP",
      "lp ",
      "P1",
      "LPT1:",
      "/dev/lp0",
      ">lp -d x",
      "|/usr/bin/lpr",
      "*winprt*;Normal",
      "[WDX]*WINDEV*",
      "*VIEWER*",
      "Laser",
    ];
    assert.deepEqual(
      names.filter((name) => !isPrinterName(name, ["LASER"])),
      [],
    );
  });

  it("leave out files and other commands", () => {
    const names = ["", "LPDATA", "P1.DAT", "PRICES", "/dev/tty", ">sort", "*MEMORY*", "help"];
    assert.deepEqual(
      names.filter((name) => isPrinterName(name, [""])),
      [],
    );
  });
});
