import fc from "fast-check";
import assert from "node:assert/strict";
import type { FieldOptions } from "../../../src/devices/terminal/field-editor";
import { at, loadKey, m, newTerminal, SEED } from "./helpers";

describe("the field editor", () => {
  const cases: [what: string, keys: string, options: FieldOptions, text: string, ctl: number][] = [
    ["overstrikes at first", "abc<Left><Left>X<Enter>", {}, "aXc", 0],
    ["inserts after Insert", "abc<Home><Insert>X<End>Y<Enter>", {}, "XabcY", 0],
    ["deletes on both sides", "abcd<Left><Backspace><Delete><Enter>", {}, "ab", 0],
    ["ends on a function key", "a<Shift+F4>", {}, "a", 16],
    ["ends on Escape", "a<Escape>", {}, "a", 4],
    ["ends by itself at SIZ=", "abc", { size: 3 }, "abc", 5],
    ["ends at once with SIZ=0", "", { size: 0 }, "", 5],
    ["rejects characters past LEN=", "abcd<Enter>", { length: 3 }, "abc", 0],
    ["keeps EDIT's value", "<Enter>", { initial: "old" }, "old", 0],
    ["replaces EDIT's value when typing starts", "n<Enter>", { initial: "old" }, "n", 0],
    ["edits EDIT's value after an edit key", "<End>er<Enter>", { initial: "old" }, "older", 0],
    ["starts at IND=", "X<Enter>", { initial: "abcd", index: 2 }, "abXd", 0],
  ];
  for (const [what, keys, options, text, ctl] of cases) {
    it(what, () => {
      const { input, lines } = newTerminal();
      assert.deepEqual(input(keys, options), [text, ctl]);
      assert.equal(lines().join(), text);
    });
  }

  it("gives EOM and the cursor's offset", () => {
    const { terminal, press } = newTerminal();
    press("one two three four<Home><Tab><F3>");
    const outcome = terminal.main.readField({}).poll();
    assert.deepEqual(outcome, {
      kind: "done",
      text: "one two three four",
      ctl: 3,
      eom: "\0\0\x72",
      index: 10,
    });
  });

  it("slides a field that is longer than SIZ=, and touches nothing beside it", () => {
    const { terminal, print, press, lines } = newTerminal();
    print("[    ]", at(1));
    const editor = terminal.main.readField({ size: 4, length: 9 });
    const after = (keys: string) => (press(keys), editor.poll(), lines()[0]);
    assert.equal(after("abcd"), "[abcd]");
    assert.equal(after("efg"), "[defg]");
    assert.equal(after("<Home>"), "[abcd]");
  });

  it("runs over the end of the last line by scrolling", () => {
    const { print, input, lines, screen } = newTerminal();
    print(at(78, 24));
    assert.deepEqual(input("abcd<Home>X<Enter>"), ["Xbcd", 0]);
    assert.deepEqual(
      lines()
        .slice(23)
        .map((line) => line.trim()),
      ["Xb", "cd"],
    );
    assert.deepEqual(screen.cursor, { column: 2, line: 24, shape: "normal" });
  });

  it("echoes nothing for OBTAIN, under 'EE', or on a second channel until 'BE'", () => {
    const { terminal, print, press, input, lines } = newTerminal();
    assert.deepEqual(input("a<Enter>", { hidden: true }), ["a", 0]);
    print(m("EE"));
    assert.deepEqual(input("b<Enter>"), ["b", 0]);
    const second = terminal.open();
    press("c<Enter>d<Enter>");
    second.readField({}).poll();
    second.write(m("BE"));
    second.readField({}).poll();
    assert.deepEqual(lines(), ["d"]);
  });

  it("stops editing with a loaded key until DEFCTL maps its value", () => {
    const { print, input, keyboard, screen } = newTerminal();
    print(loadKey("EL", 4, "\x01"), loadKey("EL", 0, "\x82"));
    assert.deepEqual(input("ab<Home>X<Left><Enter>"), ["abX\x82", 0]);
    assert.ok(screen.takeChanges().bell);
    keyboard.ctl.define("\x01", -1010);
    assert.deepEqual(input("ab<Home>X<Enter>"), ["Xb", 0]);
  });

  it("rejects a key whose default sequence was deleted, as a whole", () => {
    const { input, keyboard } = newTerminal();
    keyboard.ctl.define("\0\0\x70", undefined);
    assert.deepEqual(input("a<F1><Enter>"), ["a", 0]);
  });

  it("leaves the rest of a macro key for the next read", () => {
    const { print, input } = newTerminal();
    print(loadKey("FL", 1, "one\rtwo\r"));
    assert.deepEqual(
      [input("<F2>"), input("")],
      [
        ["one", 0],
        ["two", 0],
      ],
    );
  });

  it("takes the longest sequence, and never waits after Escape or a loaded key that has a value", () => {
    const { print, input, keyboard } = newTerminal();
    print(loadKey("FL", 0, "\x1b8"), loadKey("FL", 1, "\x02"), loadKey("FL", 2, "\0"));
    keyboard.ctl.define("\x1b8", 7);
    keyboard.ctl.define("\x02", 20);
    keyboard.ctl.define("\x02x", 21);
    keyboard.ctl.define("\0", 22);
    assert.deepEqual(
      ["<F1>", "<Escape>", "<F2>", "<F3>"].map((key) => input(key)),
      [
        ["", 7],
        ["", 4],
        ["", 20],
        ["", 22],
      ],
    );
  });

  it("composes a character from two keystrokes", () => {
    const { input, keyboard } = newTerminal();
    keyboard.ctl.define("\0\0\x79a", -2228);
    assert.deepEqual(input("b<F10>ar<Enter>"), ["b\xe4r", 0]);
  });

  it("uses an alternate only when the key is rejected, and survives a ring of them", () => {
    const { input, keyboard } = newTerminal();
    keyboard.ctl.defineAlternate(-1004, 3);
    assert.deepEqual(input("a<Left><Left>"), ["a", 3]);
    keyboard.ctl.defineAlternate(-1011, -1012);
    keyboard.ctl.defineAlternate(-1012, -1011);
    assert.deepEqual(input("<Up>a<Enter>"), ["a", 0]);
  });

  it("returns unused keys under 'ME', and rejects them after 'MN'", () => {
    const { print, input } = newTerminal();
    print(m("ME"));
    assert.deepEqual(input("ab<Left><PageUp>"), ["ab", -1013]);
    const edits = ["<Home>", "<End>", "<Insert>", "<Delete>", "<Tab>"].map((key) => input(key, { size: 1 }));
    assert.deepEqual(
      edits,
      [-1010, -1018, -1009, -1007, -1015].map((ctl) => ["", ctl]),
    );
    print(m("MN"));
    assert.deepEqual(input("<PageUp><Enter>"), ["", 0]);
  });

  it("takes control characters as data under 'BI', and function and edit keys as CTL values", () => {
    const { print, input } = newTerminal();
    print(m("BI"));
    assert.deepEqual(input("a<Backspace><Enter>", { size: 3 }), ["a\b\r", 5]);
    assert.deepEqual(input("<Left>", { size: 1 }), ["", -1004]);
    print(m("EI"));
    assert.deepEqual(input("<Enter>"), ["", 0]);
  });

  it("follows 'UC' until 'LC', and 'NI' for one input", () => {
    const { print, input } = newTerminal();
    print(m("UC"));
    assert.deepEqual(input("a\xff<Enter>"), ["A\xff", 0]);
    print(m("LC"), m("NI"));
    assert.deepEqual(
      [input("a-1.5<Enter>"), input("a<Enter>")],
      [
        ["-1.5", 0],
        ["a", 0],
      ],
    );
  });

  it("answers from PREINPUT in order, with NEXT first", () => {
    const { keyboard, input } = newTerminal();
    keyboard.preinput("one", 0, false);
    keyboard.preinput("", 4, false);
    keyboard.preinput("two", 2, true);
    const answers = [input(""), input("", { initial: "old" }), input("", { initial: "old" })];
    assert.deepEqual(answers, [
      ["two", 2],
      ["one", 0],
      ["old", 4],
    ]);
  });

  it("hands hot keys and break to the host, and goes on afterwards", () => {
    const { terminal, keyboard, press } = newTerminal();
    keyboard.ctl.define("\x01", -500);
    keyboard.ctl.define("\x02", -1001);
    press("a<Ctrl+A><Ctrl+B>b<Enter>");
    const editor = terminal.main.readField({});
    assert.deepEqual([editor.poll(), editor.poll()], [{ kind: "hot-key", ctl: -500 }, { kind: "break" }]);
    assert.deepEqual(editor.poll(), { kind: "done", text: "ab", ctl: 0, eom: "\r", index: 2 });
  });

  it("lets a mask reject, change and display the text", () => {
    const { input, lines } = newTerminal();
    const accept = (text: string) => (/^[a-z]{0,3}$/i.test(text) ? text.toUpperCase() : undefined);
    const mask = { accept, show: (text: string) => text.padStart(5, "*") };
    assert.deepEqual(input("a1bcd<Backspace><Enter>", { mask }), ["AB", 0]);
    assert.deepEqual(lines(), ["***AB"]);
  });

  it("keeps the cursor on its character among a mask's literals", () => {
    const { input, screen } = newTerminal();
    const mask = { accept: (text: string) => text, show: (text: string) => text.replace(/^../, "$&-") };
    input("1234<Home><Right>", { mask });
    assert.equal(screen.cursor.column, 1);
  });

  it("gives the same field and screen for keys typed ahead as for keys typed live", () => {
    const key = fc.constantFrom(
      ..."ab ",
      "<Left>",
      "<Right>",
      "<Home>",
      "<End>",
      "<Insert>",
      "<Delete>",
      "<Backspace>",
      "<Tab>",
    );
    const property = fc.property(
      fc.array(key, { maxLength: 60, size: "max" }),
      fc.nat(79),
      (keys, column) => {
        const [live, ahead] = [newTerminal(), newTerminal()];
        for (const { print } of [live, ahead]) print(at(column, 3));
        ahead.press(`${keys.join("")}<Enter>`);
        const [text] = ahead.input("") as [string];
        assert.deepEqual(live.input(`${keys.join("")}<Enter>`), [text, 0]);
        assert.deepEqual(live.lines(), ahead.lines());
        const shown = live
          .lines()
          .map((line) => line.padEnd(80))
          .join("");
        assert.equal(shown.slice(240 + column).trimEnd(), text.trimEnd());
      },
    );
    fc.assert(property, SEED);
  });

  it("takes a paste as large as the buffer", () => {
    const { keyboard, input } = newTerminal();
    keyboard.type(`${"x".repeat(1_000_000)}\r`);
    assert.deepEqual(input(""), ["x".repeat(32_000), 0]);
  });
});
