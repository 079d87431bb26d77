import assert from "node:assert/strict";
import fc from "fast-check";
import { hexLiteral } from "../../../../src/language/bytes";
import { keyNamed, keystrokeOf, LOADABLE_KEYS } from "../../../../src/language/keys";
import { LIMITS } from "../../../../src/language/limits";
import { XTERM_KEYS } from "../../devices/display/xterm";
import { source, TestConsole } from "./console";

const LOAD_F3 = `print 'FL',"2",chr(2),$01$,$88$,`;
const loadText = (code, value) => `v$=${value}; print 'FL',"2",chr(${code}),chr(len(v$)),v$,`;

describe("the console's prompt", () => {
  let ui: TestConsole;
  beforeEach(() => void (ui = new TestConsole()));

  it("runs statements, and keeps their variables", async () => {
    await ui.enter('a$="ab"', "", "? a$+hta(a$),", "print 6*7");
    assert.deepEqual(await ui.xterm.lines(), [
      ...['->a$="ab"', "->", "->? a$+hta(a$),", "ab6162", "->print 6*7", " 42", "->"],
    ]);
  });

  it("gives an error's number, cause and position, and keeps the tables", async () => {
    await ui.enter(LOAD_F3, `x=1; print 'FL',"Z",`);
    await ui.type("<F3>");
    const lines = (await ui.xterm.lines()).slice(2);
    assert.match(lines[0], /^Error #51: .*"Z"/);
    assert.equal(lines[1], "  at column 17");
    assert.deepEqual(lines.slice(2), [
      `  x=1; print 'FL',"Z",`,
      `${" ".repeat(18)}^`,
      "F3 sends $88$ (loaded)",
      "->",
    ]);
  });

  describe("line editing", () => {
    for (const [keys, line] of [
      ["ac<Left>b<End>d<Home>_", "_abcd"],
      ["abc<Backspace><Home><Delete><Right>!", "b!"],
      ["a😀b<Left><Backspace>", "ab"],
      ["one two  \x17", "one"],
      ["abcd\x02\x02\x0b\x01x", "xab"],
      ["abcd<Left>\x15", "d"],
      ["a=1\rb=2\r<Up><Up><Up>", "a=1"],
      ["a=1\rdraft<Up><Down><Down>", "draft"],
      ["a=1\rb=2\rb=2\r\r<Up><Up>", "a=1"],
      ["gone<Ctrl+C>new", "new"],
    ]) {
      it(`${JSON.stringify(keys)} leaves ${line}`, async () => {
        await ui.type(keys);
        await ui.endsWith(`->${line}`);
      });
    }

    it("clears the line on an Escape that nothing follows", async () => {
      await ui.type("abc\x1b");
      await ui.endsWith("->abc");
      await ui.pass(250);
      await ui.endsWith("->");
    });

    it("continues a line that ends in a backslash", async () => {
      await ui.enter('print "a"+\\', '"b"');
      await ui.endsWith("ab", "->");
    });

    it("quits on BYE, and on Ctrl+D only at an empty prompt", async () => {
      await ui.type("x\x04");
      assert.equal(ui.quits, 0);
      await ui.type("<Backspace>\x04bye\r");
      assert.equal(ui.quits, 2);
    });
  });

  describe("keys", () => {
    it("shows each key's loaded value", async () => {
      for (const key of LOADABLE_KEYS) {
        await ui.enter(`print '${key.table}',"2",chr(${key.code}),$02$,$80$,chr(${key.code}),`);
        await ui.type(`<${keystrokeOf(key)}>`);
        const value = hexLiteral(`\x80${String.fromCharCode(key.code)}`);
        const [line, prompt] = (await ui.xterm.lines()).slice(-2);
        assert.ok(line.startsWith(keystrokeOf(key)) && line.endsWith(` sends ${value} (loaded)`), line);
        assert.equal(prompt, "->");
      }
    });

    it("shows a default above the line being typed", async () => {
      await ui.type("pri<F3><Shift+F3><PageUp>nt");
      assert.deepEqual(await ui.xterm.lines(), [
        "F3 sends $000072$ (default)",
        "Shift+F3 (F15) sends $00007E$ (default)",
        "PageUp sends $000021$ (default)",
        "->print",
      ]);
    });

    it("does not edit with a loaded edit key", async () => {
      await ui.enter(`print 'EL',"2",$00$,$00$,`);
      await ui.type("a<Left>b");
      await ui.endsWith("Left sends nothing (loaded)", "->ab");
    });

    it("types a value that is text, and runs it at a $0D$", async () => {
      await ui.enter(loadText(0, '"? 1"+$0D$+"é=x"'));
      await ui.type("<F1>");
      await ui.endsWith('F1 sends $3F20310DE93D78$ = "? 1"+$0DE9$+"=x" (loaded)', "->? 1", " 1", "->é=x");
    });

    it("never takes a value for another key press", async () => {
      await ui.enter(loadText(2, 'esc+"OR"'));
      await ui.type("<F3>");
      await ui.endsWith("F3 sends $1B4F52$ (loaded)", "->");
      assert.equal(ui.timers.size, 0);
    });

    it("does not run what a key's command puts into the input buffer", async () => {
      await ui.enter("n=0", loadText(0, `"n=n+1; print 'FL',""8"",$00$,"+$0D$`));
      await ui.type("<F1>");
      await ui.enter("print n");
      await ui.endsWith(" 1", "->");
    });

    it("counts a key once when the terminal and a keybinding both deliver it", async () => {
      const byKeybinding = () => ui.session.press(keyNamed("F5"), "keybinding");
      const presses = async () => (await ui.text()).match(/F5 sends/g).length;
      await ui.type("<F5><F5>");
      byKeybinding();
      byKeybinding();
      assert.equal(await presses(), 2);
      byKeybinding();
      await ui.type("<F5>");
      assert.equal(await presses(), 3);
      await ui.type("<F5>");
      await ui.pass(1000);
      byKeybinding();
      assert.equal(await presses(), 5);
    });
  });

  describe("loads", () => {
    it("shows a reply, and leaves it for the next read", async () => {
      await ui.enter(LOAD_F3, `print 'FL',"5",`, "x=1");
      assert.match(await ui.text(), /^'FL' "5" replies \$01020188\$\nThe input buffer keeps 4 bytes/m);
      await ui.enter("read record (0,siz=4)r$; print hta(r$)");
      await ui.endsWith("01020188", "->");
    });

    it("shows an empty reply, but not one that has been read", async () => {
      await ui.enter(`print 'EL',"8",$00$,`);
      await ui.endsWith(`'EL' "8" replies nothing`, "->");
      await ui.enter(`print 'EL',"4",$00$,; read record (0,siz=1)r$`);
      assert.doesNotMatch(await ui.text(), /"4" replies/);
    });

    it("says what an unfinished load waits for, and lets a later statement finish it", async () => {
      await ui.enter(`print 'FL',"2",$02$,$03$,$81$,`);
      assert.match(await ui.text(), /'FL' "2" still waits for 2 more bytes of F3's value/);
      await ui.enter("print $8283$,");
      await ui.type("<F3>");
      await ui.endsWith("->print $8283$,", "F3 sends $818283$ (loaded)", "->");
    });

    it("drops an unfinished load on Ctrl+C", async () => {
      await ui.enter(`print 'FL',"2",`, '<Ctrl+C>print "seen"');
      await ui.endsWith(`Dropped the unfinished 'FL' "2".`, '->print "seen"', "seen", "->");
    });

    it("keeps an unfinished load for statements from a file, and drops it for a tried load", async () => {
      ui.session.runStatements(source("a", `print 'FL',"2",$02$,`));
      ui.session.runStatements(source("a", "", `print $01$,$81$,'FL',"2",`));
      await ui.type("<F3>");
      await ui.endsWith("F3 sends $81$ (loaded)", "->");
      ui.session.tryStatements(LOAD_F3);
      await ui.type("<F3>");
      await ui.endsWith(`Dropped the unfinished 'FL' "2".`, `->${LOAD_F3}`, "F3 sends $88$ (loaded)", "->");
    });

    it("keeps attributes from one statement to the next", async () => {
      await ui.enter("print 'BR',", 'print "x"');
      await ui.xterm.settled();
      assert.ok(ui.xterm.terminal.buffer.active.getLine(2).getCell(0).isInverse());
    });
  });

  describe("pastes", () => {
    it("runs each line after the one before, and gives an INPUT the next", async () => {
      await ui.type("wait 1\ninput a$\nanswer\nprint a$+a$\n");
      await ui.endsWith("->wait 1");
      await ui.pass(1000);
      await ui.endsWith("->input a$", "answer", "->print a$+a$", "answeranswer", "->");
    });

    it("refuses one past the limit, with all its chunks, and then goes on", async () => {
      ui.session.input("x".repeat(LIMITS.consolePaste.value + 1));
      await ui.enter("print 1");
      await ui.pass(1000);
      await ui.enter("print 2");
      assert.deepEqual(await ui.xterm.lines(), [
        "A paste into the emulator is limited to 1,048,576 characters, so this one was dropped.",
        ...["->print 2", " 2", "->"],
      ]);
    });

    it("takes keys that are pressed straight after a refused one", async () => {
      ui.session.input("x".repeat(LIMITS.consolePaste.value + 1));
      for (const key of "print 3\r") await ui.type(key);
      await ui.endsWith("->print 3", " 3", "->");
    });

    it("takes a long program in slices", async () => {
      const lines = Array.from({ length: 20_000 }, (_, index) => `${index + 1} n=n+1\n`);
      ui.session.input(`${lines.join("")}run\nprint n\n`);
      assert.equal(ui.timers.size, 1);
      await ui.pass(60_000, 10_000);
      await ui.endsWith(" 20000", "->");
    }).timeout(60_000);
  });

  it("survives any typing, and can always be reset", () => {
    const words = `print ? input list run delete load 10 goto 'FL' 'EL' 'CS' 'BO' "2" "5" $01$ a$ , ; = ( \\ !`;
    const piece = fc.oneof(
      fc.constantFrom(...words.split(" ").map((word) => `${word} `)),
      fc.constantFrom("\r", "\r", "\x03", "\x1b", ...Object.values(XTERM_KEYS).slice(-12)),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    return fc.assert(
      fc.asyncProperty(fc.array(piece, { size: "medium" }), async (pieces) => {
        ui = new TestConsole();
        for (const one of pieces) ui.session.input(one);
        await ui.pass(100);
        ui.session.reset();
        await ui.enter("print 7");
        await ui.endsWith("->print 7", " 7", "->");
      }),
      { seed: 1, numRuns: 60 },
    );
  }).timeout(60_000);
});
