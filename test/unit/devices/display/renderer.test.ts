import assert from "node:assert/strict";
import fc from "fast-check";
import { Renderer } from "../../../../src/devices/display/renderer";
import { Terminal } from "../../../../src/devices/terminal/terminal";
import { fromArray } from "../../../../src/language/bytes";
import { decodeText } from "../../../../src/language/encoding";
import { Xterm } from "./xterm";

const mnemonic = (name) => `\x1b${name}`;
const at = (column, line) => `\x1b@2${String.fromCharCode(column, line)}`;
const numbered = (count, from = 1) => Array.from({ length: count }, (_, index) => `line ${from + index}`);
const FORM =
  mnemonic("CS") +
  numbered(24)
    .map((text, line) => at(0, line) + text)
    .join("");

/** An emulated terminal drawn on a real one, below a line of earlier output. */
function display(columns = 100, rows = 30, { codePage = "windows1252", capability = "colour" } = {}) {
  const xterm = new Xterm(columns, rows);
  const terminal = new Terminal(() => {});
  const real = { write: xterm.write, codePage: () => codePage, capability };
  const renderer = new Renderer(real, terminal.screen, { columns, rows });
  renderer.print([["earlier"]]);
  renderer.beginScreen();
  return {
    xterm,
    terminal,
    renderer,
    print(...items) {
      for (const item of items) terminal.main.write(item, undefined, true);
      renderer.showScreen();
      renderer.flush();
    },
    end() {
      renderer.endScreen();
      renderer.flush();
    },
    async resize(columns, rows) {
      await xterm.settled();
      xterm.terminal.resize(columns, rows);
      renderer.resize({ columns, rows });
    },
  };
}

async function cellAt(xterm, column, row) {
  await xterm.settled();
  const buffer = xterm.terminal.buffer.active;
  return buffer.getLine(buffer.baseY + row).getCell(column);
}

describe("renderer", () => {
  describe("plain output", () => {
    it("goes on below what is there", async () => {
      const { xterm, print, end } = display();
      print("one\n\ntwo");
      assert.deepEqual(await xterm.cursor(), { column: 3, row: 3 });
      end();
      assert.deepEqual(await xterm.lines(), ["earlier", "one", "", "two"]);
      assert.deepEqual(await xterm.cursor(), { column: 0, row: 4 });
    });

    it("leaves no empty row when nothing was printed", async () => {
      const { xterm, print, end } = display();
      print("");
      end();
      assert.deepEqual(await xterm.cursor(), { column: 0, row: 1 });
    });

    it("reaches the scrollback once and in order, at any height and in any portions", () =>
      fc.assert(
        fc.asyncProperty(fc.integer({ min: 1, max: 40 }), fc.array(fc.nat(40)), async (rows, portions) => {
          const { xterm, renderer, print, end } = display(80, rows);
          const printed = [];
          for (const count of portions) {
            const lines = numbered(count, printed.length + 1);
            printed.push(...lines);
            print(lines.map((line) => `${line}\n`).join(""));
            assert.equal(renderer.needed, undefined);
          }
          end();
          assert.deepEqual(await xterm.lines(), ["earlier", ...printed]);
        }),
        { seed: 1, numRuns: 40 },
      ));

    it("keeps the whole of a line that is wider than the terminal", async () => {
      const { xterm, print, end } = display(30, 10);
      print(`${"wide".repeat(15)}\n`);
      end();
      assert.deepEqual(await xterm.lines(), ["earlier", "wide".repeat(15)]);
    });
  });

  describe("a screen with placed text", () => {
    it("starts at the top, and sends earlier output to the scrollback", async () => {
      const { xterm, print } = display();
      print(mnemonic("CS"), at(4, 2), "Due");
      assert.deepEqual((await xterm.visible()).slice(0, 4), ["", "", "    Due", ""]);
      assert.deepEqual(await xterm.lines(), ["earlier", "", "", "    Due"]);
    });

    it("matches the emulated screen after any sequence of edits", () => {
      const edit = fc.oneof(
        fc.constantFrom(..."CS CE CL CH CF LI LD IC DC UP BS BR ER SB SF".split(" ").map(mnemonic), "\n"),
        fc.tuple(fc.nat(79), fc.nat(24)).map(([column, line]) => at(column, line)),
        fc.string({ maxLength: 100 }),
      );
      return fc.assert(
        fc.asyncProperty(fc.array(fc.array(edit)), fc.constantFrom(25, 40), async (frames, rows) => {
          const { xterm, terminal, print } = display(80, rows);
          print(mnemonic("CS"));
          for (const frame of frames) print(...frame);
          const shown = (await xterm.visible()).join("\n").trimEnd();
          assert.equal(shown, terminal.screen.lines((bytes) => bytes).join("\n"));
          const { column, line } = terminal.screen.cursor;
          assert.deepEqual(await xterm.cursor(), { column, row: line });
        }),
        { seed: 1, numRuns: 60 },
      );
    });

    it("writes only the rows that changed", () => {
      const { xterm, print } = display();
      print(FORM);
      xterm.output = "";
      print("");
      assert.equal(xterm.output, "");
      print(at(10, 3), "new");
      assert.deepEqual(xterm.output.match(/line \d+/g), ["line 4"]);
    });

    it("shows attributes and colours, and ends them", async () => {
      const { xterm, print } = display();
      print(mnemonic("CS"), "\x1bBRr\x1bER\x1bBUu\x1bEU\x1bBBb\x1bEB\x1bSBd\x1bSFp\x1bF1c");
      const cells = await Promise.all([0, 1, 2, 3, 4, 5, 6].map((column) => cellAt(xterm, column, 0)));
      assert.ok(cells[0].isInverse() && !cells[1].isInverse());
      assert.ok(cells[1].isUnderline() && cells[2].isBlink() && cells[3].isDim());
      assert.ok(cells[4].isAttributeDefault() && cells[6].isAttributeDefault());
      assert.equal(cells[5].getFgColor() % 8, 1);
    });

    it("does not dim reverse text", async () => {
      const { xterm, print } = display();
      print(mnemonic("CS"), "\x1bSB\x1bBRr");
      const cell = await cellAt(xterm, 0, 0);
      assert.ok(cell.isInverse() && !cell.isDim());
    });

    it("keeps attributes but no colours when colour is not wanted", async () => {
      const { xterm, print } = display(100, 30, { capability: "monochrome" });
      print(mnemonic("CS"), "\x1bBR\x1bF1c");
      const cell = await cellAt(xterm, 0, 0);
      assert.ok(cell.isInverse() && cell.isFgDefault());
    });

    it("rings the bell, and gives back a cursor that the program hid", async () => {
      const { xterm, terminal, print, end } = display();
      let bells = 0;
      xterm.terminal.onBell(() => bells++);
      const lastCursorMode = () => xterm.output.match(/\?25[hl]/g).at(-1);
      terminal.screen.cursorShape = "hidden";
      print(mnemonic("RB"));
      assert.equal(lastCursorMode(), "?25l");
      end();
      await xterm.settled();
      assert.equal(lastCursorMode(), "?25h");
      assert.equal(bells, 1);
    });
  });

  describe("a terminal that is too small", () => {
    it("follows the cursor, and says what the screen needs", async () => {
      const { xterm, renderer, print } = display(80, 6);
      print(FORM, at(0, 1));
      assert.deepEqual(await xterm.visible(), [...numbered(5), " Too small: this screen needs 24 rows"]);
      assert.equal(renderer.needed.rows, 24);
      print(at(2, 19));
      assert.deepEqual((await xterm.visible()).slice(0, 5), numbered(5, 16));
      assert.deepEqual(await xterm.cursor(), { column: 2, row: 4 });
    });

    it("follows the cursor sideways", async () => {
      const { xterm, print } = display(45, 6);
      print(mnemonic("CS"), "left", at(70, 0), "right");
      assert.deepEqual((await xterm.visible()).slice(0, 2), [
        `${" ".repeat(39)}right`,
        " Too small: this screen needs 76 columns",
      ]);
    });

    it("leaves the whole screen in the scrollback at the end", async () => {
      const { xterm, print, end } = display(80, 6);
      print(FORM, at(0, 20));
      print(at(0, 1));
      end();
      assert.deepEqual(await xterm.lines(), ["earlier", ...numbered(24)]);
    });

    it("repaints the whole screen when it grows", async () => {
      const { xterm, renderer, print, resize } = display(40, 6);
      print(FORM, at(0, 20));
      await resize(100, 30);
      print("");
      assert.deepEqual(await xterm.lines(), ["earlier", ...numbered(24)]);
      assert.equal(renderer.needed, undefined);
    });

    it("leaves no folded rows in sight when it narrows", async () => {
      const { xterm, print, resize } = display(100, 30);
      print(mnemonic("CS"), `${"a".repeat(70)}\n${"b".repeat(70)}\n`);
      await resize(50, 30);
      print("");
      const expected = ["a".repeat(50), "b".repeat(50), "", " Too small: this screen needs 70 columns"];
      assert.deepEqual((await xterm.visible()).slice(0, 5), [...expected, ""]);
    });
  });

  describe("bytes and text", () => {
    for (const codePage of ["windows1252", "iso88591", "cp437", "cp850"]) {
      it(`shows high bytes in ${codePage}`, async () => {
        const { xterm, print } = display(100, 30, { codePage });
        print("\xb5\xc4\xe9");
        assert.equal((await xterm.lines())[1], decodeText("\xb5\xc4\xe9", codePage));
      });
    }

    /** All that the renderer itself has to write. */
    const OWN_SEQUENCES = /\x1b\[(\?(7|25)[hl]|[\d;]*[ACGHJKm]|\d q)|[\r\n\x07]/g;

    it("lets no control of a program's through, even after 'BO'", () =>
      fc.assert(
        fc.property(
          fc.uint8Array({ size: "large" }),
          fc.constantFrom("iso88591", "cp437"),
          (bytes, codePage) => {
            const { xterm, print, end } = display(100, 30, { codePage });
            print(mnemonic("BO"), fromArray(bytes));
            end();
            assert.doesNotMatch(xterm.output.replace(OWN_SEQUENCES, ""), /[\0-\x1f\x7f-\x9f]/);
          },
        ),
        { seed: 1 },
      ));

    it("cannot be made to set the title or the clipboard", async () => {
      const { xterm, renderer, print, end } = display(100, 30, { codePage: "iso88591" });
      const obeyed = [];
      for (const code of [0, 52])
        xterm.terminal.parser.registerOscHandler(code, (data) => obeyed.push(data) > 0);
      const sequences = "\x1b]0;title\x07\x1b]52;c;eA==\x07\x9d0;title\x9c";
      print(mnemonic("BO"), sequences);
      end();
      renderer.print([[sequences, { text: sequences, tone: "error" }]]);
      renderer.showPrompt(sequences, sequences);
      renderer.flush();
      assert.match((await xterm.lines()).join("\n"), /␛\]0;title/);
      assert.deepEqual(obeyed, []);
      xterm.write(sequences);
      await xterm.settled();
      assert.equal(obeyed.length, 3, "the same bytes are obeyed when they come raw");
    });

    it("writes no escape sequence to a pipe", () => {
      const { xterm, renderer, print, end } = display(80, 25, { capability: "lines" });
      print(mnemonic("CS"), "\x1bBRa\x1bRB", at(2, 1), "b");
      end();
      renderer.showPrompt("->", "");
      renderer.flush();
      assert.equal(xterm.output, "earlier\na\n  b\n");
    });
  });

  describe("the prompt", () => {
    async function prompt(before, after, columns, rows) {
      const { xterm, renderer, end } = display(columns, rows);
      end();
      renderer.showPrompt("a longer line that was there before", "");
      renderer.showPrompt(before, after);
      renderer.flush();
      return { rows: await xterm.visible(), cursor: await xterm.cursor() };
    }

    it("folds a long line, with the cursor in its place", async () => {
      assert.deepEqual(await prompt("->12345678", "abc", 10, 5), {
        rows: ["earlier", "->12345678", "abc", "", ""],
        cursor: { column: 0, row: 2 },
      });
    });

    it("counts wide and combining characters", async () => {
      assert.deepEqual((await prompt("->日本e\u0301", "x", 40, 5)).cursor, { column: 7, row: 1 });
    });

    it("shows the part of a huge line that the cursor is in", async () => {
      assert.deepEqual(await prompt(`${"x".repeat(100_000)}end`, "", 10, 2), {
        rows: ["x".repeat(10), "end"],
        cursor: { column: 3, row: 1 },
      });
    });
  });
});
