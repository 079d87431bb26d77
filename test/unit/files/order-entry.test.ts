import assert from "node:assert/strict";
import path from "node:path";
import { readSourceAt } from "../../../src/cli/called-programs";
import { runScripted } from "../../../src/cli/scripted-run";

const source = (name: string) =>
  readSourceAt(path.resolve(__dirname, `../../../examples/order-entry/${name}.pxprg`));

async function run(keys: string, withStartup = false) {
  const startup = withStartup ? await source("startup") : undefined;
  const { result } = await runScripted(await source("menu"), { keys, startup });
  assert.deepEqual([result.error, result.warnings], [null, []]);
  return result;
}

describe("the order-entry example", () => {
  const lastLine = async (keys: string) => (await run(keys)).screen.at(-1)!.trim();

  it("loads its keys from the control file, with or without a start-up program", async () => {
    for (const withStartup of [false, true]) {
      const { keys } = await run("", withStartup);
      assert.deepEqual(
        [keys.FL[0], keys.FL.length, keys.EL.length],
        [{ code: 2, data: "4E455433300D" }, 3, 2],
      );
    }
  });

  it("deletes only a customer who has no order", async () => {
    assert.equal(await lastLine("1<Enter>c100<Enter><F8>"), "C100 has orders, and was not deleted.");
    assert.equal(await lastLine("1<Enter>c200<Enter><F8>"), "Deleted C200.");
    assert.equal(await lastLine("1<Enter>c200<Enter><F8>c200<Enter>"), "New customer.");
  });

  it("refuses what is not on file", async () => {
    assert.equal(await lastLine("2<Enter>x<Enter>"), "There is no customer X.");
    assert.match(await lastLine("2<Enter>c100<Enter>x<Enter>"), /there is no item X/);
    assert.equal(await lastLine("3<Enter>7<Enter>"), "There is no order 000007.");
  });

  it("prints each part of an invoice at its channel of the form, and only that order's lines", async () => {
    const { pages } = await run("2<Enter>c300<Enter>oil<Enter>1<F6><F4>3<Enter>1001<Enter>");
    const lineOf = (text: string) => pages[0]!.findIndex((line) => line.includes(text)) + 1;
    const texts = ["Invoice 001001", "Example Joinery", "Qty", "Wood glue", "Danish oil", "140.90", "NET30"];
    assert.deepEqual(texts.map(lineOf), [1, 5, 10, 12, 0, 19, 23]);
  });
});
