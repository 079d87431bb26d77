import assert from "node:assert/strict";
import { KeyReader } from "../../../../src/devices/display/key-reader";
import { keystrokeNamed } from "../../../../src/devices/keyboard/keystroke";
// For each terminal, the keys that `infocmp` of ncurses 6.4 lists, without their ESC.
import TERMINFO from "../../../fixtures/terminfo-keys.json";

function read(sent: string) {
  const reader = new KeyReader();
  return [...sent].flatMap((character) => reader.read(character));
}
const pressed = (...names: string[]) => names.map((name) => ({ kind: "key", key: keystrokeNamed(name) }));

describe("the keys of real terminals", () => {
  for (const [terminal, keys] of Object.entries(TERMINFO)) {
    it(`reads those of ${terminal}`, () => {
      for (const [name, sent] of keys.split(" ").map((key) => key.split("="))) {
        assert.deepEqual(read(`\x1b${sent}`), pressed(name!), name);
      }
    });
  }

  it("reads rxvt's keys with Shift, and does not swallow what follows", () => {
    assert.deepEqual(read("\x1b[23$\x1b[3$\x1b[dx"), [
      ...pressed("Shift+F11", "Delete", "Left"),
      { kind: "text", text: "x" },
    ]);
  });

  it("types nothing for rxvt's keys with Ctrl", () => assert.deepEqual(read("\x1b[11^\x1b[3@\x1bOd"), []));

  it("waits out a pause of 80 ms anywhere in a sequence, and far longer once it has begun", () => {
    const reader = new KeyReader();
    reader.read("\x1b");
    assert.ok(reader.patience > 80 && reader.patience <= 250);
    reader.read("[1");
    assert.ok(reader.patience >= 1000);
  });
});
