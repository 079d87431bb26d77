import assert from "node:assert/strict";
import { mnemonicNamed, MNEMONICS } from "../../../src/language/mnemonics";

describe("the mnemonic catalogue", () => {
  it("has each name once, in upper case", () => {
    const names = MNEMONICS.flatMap((mnemonic) => mnemonic.names);
    assert.deepEqual([...new Set(names.map((name) => name.toUpperCase()))], names);
  });

  it("finds aliases and the members of families, in any letter case", () => {
    const labels = ["s9", "F:", "b0", "_red", "bx", "-e", "@@"].map((name) => mnemonicNamed(name)?.label);
    assert.deepEqual(labels, [
      "'S1'…'S9'",
      "'F0'…'F?'",
      "'B0'…'B?'",
      "'_RED'",
      "'BOX', 'BX'",
      "'+E', '-E'",
      "'@@'",
    ]);
  });

  it("finds nothing else", () => {
    assert.deepEqual(["S0", "C3", "", "constructor"].filter(mnemonicNamed), []);
  });
});
