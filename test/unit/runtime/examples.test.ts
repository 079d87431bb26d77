import assert from "node:assert/strict";
import path from "node:path";
import { readSourceAt } from "../../../src/cli/host";
import { runScripted } from "../../../src/cli/scripted-run";

const NO_KEYS = { FL: [], EL: [] };

async function run(example: string, keys: string) {
  const source = await readSourceAt(path.resolve(__dirname, `../../../examples/${example}.pxprg`));
  const { result } = await runScripted(source, { keys });
  assert.deepEqual([result.error, result.warnings], [null, []]);
  return result;
}

describe("the examples", () => {
  it("key-loads shows a key loaded, asked about and reset", async () => {
    const { screen, keys } = await run("key-loads", "<F3><PageUp><F2><F3>");
    assert.deepEqual(screen, [
      "Press F3: $88$",
      "Press Page Up: $89$",
      "Asked about F3, the terminal replies $0188$",
      "Press F2: Hello",
      'INPUT read "Hello"',
      "Press F3 again: $000072$",
    ]);
    assert.deepEqual(keys, NO_KEYS);
  });

  describe("data-entry", () => {
    const FILLED = "da<Home><Insert>A<Down><F2>5551234<Enter>1250.5<Up>";

    it("is filled in with loaded keys", async () => {
      const text = (await run("data-entry", FILLED)).screen.join("\n");
      assert.match(text, /Name +Ada .*Town +Springfield .*Phone +555-1234 .*Credit limit +1,250\.50 /s);
    });

    it("saves, and erases only what was typed", async () => {
      const { screen } = await run("data-entry", `${FILLED}<F6>`);
      assert.match(screen[2]!, /│ +Name +│/);
      assert.equal(screen.at(-1), "  Saved Ada, Springfield, limit 1,250.50");
    });

    it("does not save without a name, and resets the keys when it ends", async () => {
      assert.equal((await run("data-entry", "<F6>")).screen.at(-1), "  A customer needs a name.");
      const { screen, keys, status } = await run("data-entry", "<F6>Al<F6><F4>");
      assert.deepEqual([screen, keys, status], [["Customers saved: 1"], NO_KEYS, "ended"]);
    });
  });

  it("key-tester shows bytes and CTL values", async () => {
    const { screen, status } = await run("key-tester", "a<F3><Left>q");
    const rows = screen.slice(2).map((line) => line.split(/ +/).join(" "));
    assert.deepEqual([rows, status], [["$61$ none a", "$000072$ 3 ..r", "$000025$ -1004 ..%"], "ended"]);
  });

  it("save-and-restore ends with the table that it began with", async () => {
    const { screen, keys } = await run("save-and-restore", "<F1>");
    assert.deepEqual(screen.slice(1, 3), ["Borrowed: $010002590D$", "Press F1 to go on: Y"]);
    assert.deepEqual(keys.FL, [
      { code: 0, data: "48454C50" },
      { code: 3, data: "84" },
    ]);
  });
});
