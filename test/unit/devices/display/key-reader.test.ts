import assert from "node:assert/strict";
import fc from "fast-check";
import { KeyReader } from "../../../../src/devices/display/key-reader";
import { keystrokeOf, LOADABLE_KEYS } from "../../../../src/language/keys";
import { XTERM_KEYS } from "./xterm";

const nameOf = (key) => ("table" in key ? keystrokeOf(key) : key.name);

/** What was read, in the notation of `pxm run --keys`. */
function read(...chunks) {
  const reader = new KeyReader();
  return [...chunks.flatMap((chunk) => reader.read(chunk)), ...reader.flush()]
    .map((input) =>
      input.kind === "text" ? input.text : `<${input.kind === "key" ? nameOf(input.key) : "Ctrl+C"}>`,
    )
    .join("");
}

describe("key reader", () => {
  it("reads every key of both tables", () => {
    for (const keystroke of LOADABLE_KEYS.map(keystrokeOf)) {
      assert.equal(read(`a${XTERM_KEYS[keystroke]}b`), `a<${keystroke}>b`);
    }
  });

  for (const [name, sent, expected] of [
    ["application cursor keys", "\x1bOA\x1bOH", "<Up><Home>"],
    ["tmux's and rxvt's forms", "\x1b[1~\x1b[4~\x1b[11~\x1bO2Q", "<Home><End><F1><Shift+F2>"],
    ["an edit key with Shift as that key", "\x1b[1;2D", "<Left>"],
    ["Shift+Tab", "\x1b[Z", "<Shift+Tab>"],
    ["a lone Escape", "\x1b", "\x1b"],
    ["Escape before a key", "\x1b\x1bOR", "\x1b<F3>"],
    ["Escape before a letter", "\x1bx", "\x1bx"],
    ["Ctrl+C, also inside a sequence", "a\x03\x1b[\x03", "a<Ctrl+C>\x1b[<Ctrl+C>"],
    ["$7F$ as Backspace", "a\x7f", "a\b"],
    ["each kind of line end as one Enter", "a\r\nb\nc\r\rd", "a\rb\rc\r\rd"],
    ["a bracketed paste as its text", "\x1b[200~é€\x1b[201~", "é€"],
    ["nothing for Ctrl and Alt keys or reports", "\x1b[1;5D\x1b[15;3~\x1b[I\x1b[?1;2c", ""],
  ]) {
    it(`reads ${name}`, () => assert.equal(read(sent), expected));
  }

  it("holds an Escape back until it knows what follows", () => {
    const reader = new KeyReader();
    assert.deepEqual(reader.read("\x1b"), []);
    assert.equal(reader.undecided, true);
    assert.equal(reader.read("OR")[0]?.kind, "key");
    assert.equal(reader.undecided, false);
  });

  it("does not swallow an endless sequence", () => {
    const sent = `\x1b[${"1".repeat(1000)}`;
    assert.equal(read(sent), sent);
  });

  it("survives any input, and reads the same in any chunking", () => {
    const piece = fc.oneof(
      fc.constantFrom(..."\x1b\x1b[[O;~\r\n\x03\x7f125R", ...Object.values(XTERM_KEYS)),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.array(piece, { size: "medium" }), (pieces) => {
        const whole = pieces.join("");
        assert.equal(read(...pieces), read(whole));
        assert.equal(read(...whole.split("")), read(whole));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
