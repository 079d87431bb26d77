import assert from "node:assert/strict";
import fc from "fast-check";
import { analyse } from "../../../src/analysis/analyse";
import { placement } from "../../../src/editing/compose/placement";
import { loadStatement, readValue } from "../../../src/editing/compose/statement";
import { LOADABLE_KEYS } from "../../../src/language/keys";
import { parse } from "../language/support";

describe("composing a key load", () => {
  const values = {
    LIST$0d$: "LIST\r",
    $88$: "\x88",
    '"a""$41$"+$0D$': 'a"$41$\r',
    '$1B$ + "x"': "\x1bx",
    'costs $5, say "hi"': 'costs $5, say "hi"',
    é: "\x82",
    "": "",
  };
  for (const [typed, bytes] of Object.entries(values)) {
    it(`reads the value ${typed}`, () => assert.deepEqual(readValue(typed, "cp437"), { bytes }));
  }

  it("says what is wrong with a value", () => {
    const problem = (typed: string) => (readValue(typed, "cp437") as { problem: string }).problem;
    assert.match(problem("a$123$"), /two hex digits/);
    assert.match(problem('"open'), /no closing quote/);
    assert.match(problem('"a"+b$'), /only strings/);
    assert.match(problem("€"), /cannot hold/);
    assert.match(problem("x".repeat(256)), /at most 255 bytes, and this is 256/);
  });

  it("writes a statement that loads exactly the chosen values", () => {
    const value = fc
      .uint8Array({ maxLength: 255, size: "medium" })
      .map((bytes) => String.fromCharCode(...bytes));
    const choices = fc
      .subarray([...LOADABLE_KEYS], { minLength: 1 })
      .chain((keys) => fc.tuple(...keys.map((key) => value.map((one) => ({ key, value: one })))));
    const property = fc.property(choices, (chosen) => {
      const { sequences, problems } = analyse(parse(loadStatement(chosen)));
      assert.deepEqual(
        problems.filter(({ severity }) => severity !== "hint"),
        [],
      );
      const loaded = sequences.flatMap(({ load }) =>
        load.kind === "vfu" ? [] : load.entries.map(({ code, data }) => [load.table, code, data]),
      );
      assert.deepEqual(
        loaded,
        chosen.map(({ key, value }) => [key.table, key.code, value]),
      );
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });

  const places = {
    "§": "X",
    "a=1\n  §\nb=1": "a=1\n  X\nb=1",
    "  if a§ then \\\n stop\nend": "  if a then \\\n stop\n  X\nend",
    "0010 a§=1\n0020 end": "0010 a=1\n0015 X\n0020 end",
    "0010 a=1\n§\n0100 end": "0010 a=1\n0020 X\n0100 end",
    "00§15": "0015 X",
    "10 a§=1\n11 end": undefined,
  };
  for (const [source, result] of Object.entries(places)) {
    it(`places the statement in ${JSON.stringify(source)}`, () => {
      const text = source.replace("§", "");
      const place = placement(parse(text), source.indexOf("§"), "X");
      assert.equal(place && text.slice(0, place.start) + place.text + text.slice(place.end), result);
    });
  }
});
