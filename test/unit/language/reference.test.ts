import assert from "node:assert/strict";
import { signatureOf } from "../../../src/language/reference/signatures";
import { REFERENCE } from "../../../src/language/reference/table";

const overloads = (name: string) =>
  signatureOf(name)!.overloads.map(
    ({ types, repeats }) => types.map((type) => type[0]).join("") + (repeats ? "…" : ""),
  );

describe("the reference table", () => {
  it("has a sentence and well-formed forms for each entry", () => {
    for (const entries of Object.values(REFERENCE)) {
      for (const { name, summary, forms } of entries.values()) {
        assert.match(summary, /\.$/, name);
        for (const form of forms) {
          const count = (character: string) => form.split(character).length;
          assert.deepEqual([count("("), count("[")], [count(")"), count("]")], form);
        }
      }
    }
    for (const { name, forms } of REFERENCE.function.values())
      for (const form of forms) assert.ok(form.startsWith(`${name}(`) && form.endsWith(")"), form);
  });

  it("reads the types of arguments from the forms", () => {
    assert.deepEqual(overloads("PAD"), ["sn", "sns", "sne", "snes"]);
    assert.deepEqual(overloads("POS"), ["ss", "ssn", "ssnn"]);
    assert.deepEqual(overloads("MAX"), ["n…", "s…"]);
    assert.deepEqual(overloads("STR"), ["n", "ns", "s", "ss"]);
    assert.deepEqual(overloads("KEY"), ["e"]);
    assert.deepEqual(signatureOf("MID")!.arity, [2, 3]);
    assert.deepEqual(signatureOf("CSE")!.arity, [2, Infinity]);
  });

  it("keeps the forms with keywords apart", () => {
    assert.deepEqual(overloads("OBJ"), ["n"]);
    assert.deepEqual([...signatureOf("OBJ")!.keywords], ["LIST"]);
    assert.deepEqual(overloads("REF"), []);
  });
});
