import assert from "node:assert/strict";
import { PRINTER_MNEMONICS, TERMINAL_MNEMONICS } from "../../../src/devices/support";
import { PxError, UnsupportedError } from "../../../src/language/errors";
import { mnemonicNamed, MNEMONICS } from "../../../src/language/mnemonics";
import { at, loadKey, m, newPrinter, newTerminal } from "./helpers";

describe("a channel", () => {
  it("raises #29 for an invalid mnemonic, drops the rest of the item, and lets it pass after 'EG'", () => {
    const { print, lines } = newTerminal();
    for (const name of ["QQ", "S2", "SL", "NOSUCH"])
      assert.throws(() => print(`${m(name)}lost`), { number: 29 });
    print(m("EG"), `${m("QQ")}a${at(200)}b`, m("SL"), "c", m("BG"));
    assert.throws(() => print(m("QQ")), /'QQ' is not a standard mnemonic/);
    assert.deepEqual(lines(), ["abc"]);
  });

  it("stops at a graphical mnemonic by name, even after 'EG'", () => {
    const { print } = newTerminal();
    assert.throws(
      () => print(m("EG"), m("CIRCLE", 1, 2, 3, 1)),
      /does not support the graphical mnemonic 'CIRCLE'/,
    );
  });

  const devices = [
    ["terminal", TERMINAL_MNEMONICS, newTerminal],
    ["printer", PRINTER_MNEMONICS, newPrinter],
  ] as const;
  for (const [kind, supported, create] of devices) {
    it(`on a ${kind} refuses every standard mnemonic that it does not list, and lists only its own`, () => {
      for (const name of MNEMONICS.flatMap(({ names }) => names).filter((one) => !supported.includes(one))) {
        const refused = (error: unknown) =>
          error instanceof UnsupportedError || (error instanceof PxError && error.number === 29);
        assert.throws(() => create().print(m(name)), refused, name);
      }
      for (const name of supported) {
        assert.ok([kind, "both", "definition"].includes(mnemonicNamed(name)?.appliesTo ?? ""), name);
      }
    });
  }

  it("keeps a pending load to itself", () => {
    const { terminal, print, lines, keyboard } = newTerminal();
    const second = terminal.open();
    second.write(`${m("FL")}2\0\x01`);
    print("text");
    second.write("x");
    assert.deepEqual([lines(), keyboard.tables.FL.get(0)?.data], [["text"], "x"]);
  });

  it("warns of a load that is unfinished at close, but not of one that was abandoned", () => {
    const { terminal, warnings } = newTerminal();
    const channel = terminal.open();
    channel.write(m("EL"));
    channel.abandon();
    channel.write(`${m("FL")}2`, { file: "a", line: 7 });
    channel.write("\0", { file: "a", line: 8 });
    channel.close();
    assert.deepEqual(
      warnings.map(({ origin }) => origin?.line),
      [7],
    );
    assert.match(warnings[0]!.message, /'FL' load was unfinished/);
  });
});

describe("MNEMONIC", () => {
  it("defines text, mnemonics and loads, for one channel", () => {
    const { terminal, print, lines, keyboard } = newTerminal();
    terminal.main.define("hd", `${at(2, 1)}Title${loadKey("FL", 0, "k")}`);
    print(m("HD"));
    assert.deepEqual([lines(), keyboard.tables.FL.size], [["", "  Title"], 1]);
    assert.throws(() => terminal.open().write(m("HD")), { number: 29 });
    assert.deepEqual(
      ["FF", "ZZ"].map((name) => terminal.main.definition(name)),
      ["\f", ""],
    );
  });

  it("cannot loop", () => {
    const { terminal, print, lines } = newTerminal();
    terminal.main.define("LF", `;${m("LF")}`);
    terminal.main.define("CR", m("BOX", 0, 2, 2, 1, "", m("CR")));
    print("a", m("LF"), "b", m("CR"));
    assert.deepEqual(lines(), ["a;", "b", "──"]);
  });

  it("keeps a standard meaning over a real device's codes, and warns when there is none", () => {
    const { terminal, print, lines, warnings } = newTerminal();
    terminal.main.define("CS", "\x1b[2J");
    terminal.main.define("US", "\x1b_");
    print("old", m("CS"), m("US"), "new");
    assert.deepEqual(lines(), ["new"]);
    assert.equal(terminal.main.definition("US"), "\x1b_");
    assert.deepEqual(
      warnings.map(({ message }) => message.slice(0, 4)),
      ["'US'"],
    );
  });

  it("translates with '*I' and '*O', prints '*C' at close, and refuses '*R'", () => {
    const shifted = String.fromCharCode(...Array.from({ length: 256 }, (_, byte) => (byte + 1) % 256));
    const { terminal, input } = newTerminal();
    terminal.main.define("*I", shifted);
    assert.deepEqual(input("a<Enter>"), ["b", 0]);
    const { printer, print, pages } = newPrinter();
    printer.define("*O", shifted);
    printer.define("*C", "y");
    print("ab");
    printer.close();
    assert.deepEqual(pages(), [["bcz"]]);
    assert.throws(() => printer.define("*O", "short"), { number: 46 });
    assert.throws(() => printer.define("*R", "true"), UnsupportedError);
  });
});
