import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { LimitError } from "../../../src/language/errors";
import { LIMITS } from "../../../src/language/limits";
import { bindFunction, type CallShape } from "../../../src/runtime/functions/table";
import { createContext } from "../../../src/runtime/values/context";
import { compare, holds } from "../../../src/runtime/values/operators";
import { translate } from "../../../src/runtime/values/translation";
import type { Value } from "../../../src/runtime/values/value";

const SEEDED = { seed: 16, numRuns: 60 };

function call(name: string, args: Value[], shape: Partial<CallShape> = {}) {
  return bindFunction({ name, argumentCount: args.length, ...shape })!(args, createContext());
}

const bufferOf = (text: string) => Buffer.from(text, "latin1");
const mapped = (text: string, change: (byte: number, index: number) => number) =>
  Buffer.from(bufferOf(text).map(change)).toString("latin1");

/** Scattered choices from an alphabet; far quicker than generating each byte. */
function scattered(alphabet: string, length: number, seed: number) {
  let state = seed;
  return mapped(" ".repeat(length), () => {
    state = (Math.imul(state, 1103515245) + 12345) | 0;
    return alphabet.charCodeAt((state >>> 16) % alphabet.length);
  });
}

const ANY_BYTE = mapped(" ".repeat(256), (_, index) => index);
const textOf = (alphabet: string, lengths: number[]) =>
  fc.tuple(fc.constantFrom(...lengths), fc.nat()).map(([length, seed]) => scattered(alphabet, length, seed));
const texts = fc
  .constantFrom(ANY_BYTE, "ab", "aZ  '_1\xe9")
  .chain((alphabet) => textOf(alphabet, [0, 8, 256, 264, 4096, 8200]));

const MODELS: Record<string, [(text: string) => Value, (text: string) => Value]> = {
  HTA: [(text) => call("HTA", [text]), (text) => bufferOf(text).toString("hex").toUpperCase()],
  ATH: [(text) => call("ATH", [bufferOf(text).toString("hex")]), (text) => text],
  NOT: [(text) => call("NOT", [text]), (text) => mapped(text, (byte) => 255 - byte)],
  SWP: [(text) => call("SWP", [text, 1]), (text) => bufferOf(text).swap16().toString("latin1")],
  UCS: [(text) => call("UCS", [text]), (text) => text.replace(/[a-z]/g, (letter) => letter.toUpperCase())],
  CRC: [
    (text) => bufferOf(call("CRC", [text, 32]) as string).readUInt32BE(),
    (text) => gzipSync(bufferOf(text)).subarray(-8).readUInt32LE(),
  ],
  LRC: [
    (text) => call("LRC", [text]),
    (text) => String.fromCharCode(bufferOf(text).reduce((sum, byte) => sum ^ byte, 0)),
  ],
  "CVS 32": [(text) => call("CVS", [text, 32]), (text) => text.replace(/ +/g, " ")],
  "CVS 256": [
    (text) => call("CVS", [text, 256]),
    (text) =>
      text
        .replace(/[A-Z]/g, (letter) => letter.toLowerCase())
        .replace(/(?<![\w'\x80-\xff])[a-z]/g, (letter) => letter.toUpperCase()),
  ],
  "STP *": [
    (text) => call("STP", [text, 3, "a\xff"], { marker: "*" }),
    (text) => text.replace(/[a\xff]/g, ""),
  ],
  "STP ^": [
    (text) => call("STP", [text, 3, "a\xff"], { marker: "^" }),
    (text) => text.replace(/[^a\xff]/g, ""),
  ],
  "STP MNEMONIC": [
    (text) => call("STP", [text.replace(/[a\x1b]/g, "\x1bBR")], { marker: "MNEMONIC" }),
    (text) => text.replace(/[a\x1b]/g, ""),
  ],
  "TRANSLATE of one byte": [(text) => translate(text, ["b", "a"]), (text) => text.replaceAll("a", "b")],
  "TRANSLATE to nothing": [(text) => translate(text, ["", "a"]), (text) => text.replaceAll("a", "")],
  "TRANSLATE by entries": [
    (text) => translate(text, [`a\x01?b\x00a\x46${"x".repeat(70)}`]),
    (text) => text.replaceAll("b", "").replaceAll("a", "x".repeat(70)),
  ],
};

/** Texts that nearly match everywhere, and a pattern that is cut from them and may be spoilt. */
const searches = fc
  .record({
    text: fc.oneof(
      textOf("ab", [9, 3000]),
      textOf(`${"a".repeat(500)}b`, [3000, 6000]),
      textOf("ab", [2, 3, 7]).map((unit) => "".padEnd(5000, unit)),
    ),
    from: fc.nat(2900),
    length: fc.constantFrom(1, 2, 3, 60, 251, 700, 7000),
    ending: fc.constantFrom("", "", "a", "b"),
  })
  .map(({ text, from, length, ending }) => {
    const start = from % text.length;
    return { text, pattern: text.slice(start, start + length) + ending };
  });

describe("functions on long strings", () => {
  for (const [name, [actual, model]] of Object.entries(MODELS)) {
    it(`${name} agrees with a plain model`, () => {
      fc.assert(
        fc.property(texts, (text) => assert.equal(actual(text), model(text))),
        SEEDED,
      );
    });
  }

  it("AND, IOR and XOR combine every pair of bytes", () => {
    const left = ANY_BYTE.repeat(256);
    const right = mapped(left, (_, index) => index >> 8);
    const operators = { AND: (a, b) => a & b, IOR: (a, b) => a | b, XOR: (a, b) => a ^ b };
    for (const [name, operator] of Object.entries(operators)) {
      assert.equal(
        call(name, [left, right]),
        mapped(left, (byte, index) => operator(byte, index >> 8)),
      );
    }
  });

  it("POS finds what a comparison at each place finds", () => {
    const relations = fc.constantFrom("=", "=", "<>", "<", "<=", ">", ">=", ":", "^");
    const steps = fc.constantFrom(1, 1, 2, 7, -1, -1, -3);
    fc.assert(
      fc.property(searches, relations, steps, fc.nat(3), ({ text, pattern }, relation, step, instance) => {
        const places: number[] = [];
        for (let at = step > 0 ? 0 : text.length + step; at >= 0 && at < text.length; at += step) {
          const matches =
            relation === ":" || relation === "^"
              ? pattern.includes(text[at]!) === (relation === ":")
              : holds(relation, compare(pattern, text.slice(at, at + pattern.length)));
          if (matches) places.push(at + 1);
        }
        const expected = instance === 0 ? places.length : (places[instance - 1] ?? 0);
        assert.equal(call("POS", [pattern, text, step, instance], { relation }), expected);
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });

  it("SUB replaces what a split finds", () => {
    const replacements = fc.constantFrom("", "x", "xyz", "x".repeat(70));
    fc.assert(
      fc.property(
        searches,
        replacements,
        fc.integer({ min: -2, max: 2 }),
        (search, replacement, instance) => {
          const { text, pattern } = search;
          const parts = text.split(pattern);
          const chosen = instance < 0 ? parts.length + instance : instance;
          const expected = parts.reduce(
            (joined, part, index) =>
              joined + (instance === 0 || index === chosen ? replacement : pattern) + part,
          );
          assert.equal(call("SUB", [text, pattern, replacement, instance]), expected);
        },
      ),
      { ...SEEDED, numRuns: 400 },
    );
  });

  for (const alphabet of [",,,a", "ab,", `${"a".repeat(9)}\0,`, ANY_BYTE + ",".repeat(60)]) {
    it(`SRT orders many elements made of ${new Set(alphabet).size} kinds of byte`, () => {
      const text = scattered(alphabet, 300_000, 1);
      assert.equal(call("SRT", [`${text},`, ","]), `${text.split(",").sort().join(",")},`);
      assert.equal(
        call("SRT", [text, 6]),
        text
          .match(/[^]{6}/g)!
          .sort()
          .join(""),
      );
    });
  }

  it("NUM passes over any number of blanks and commas", () => {
    assert.equal(call("NUM", [`${" ,".repeat(5000)}1,234.5${"$".repeat(5000)}-`]), -1234.5);
  });

  it("makes a string as long as the limit, and refuses one byte more", () => {
    const { value: longest } = LIMITS.stringLength;
    const text = `${"a".repeat(longest - 2)}b`;
    assert.equal((call("SUB", [text, "b", "cc"]) as string).slice(longest - 3), "acc");
    assert.throws(() => call("SUB", [text, "b", "ccc"]), LimitError);
    assert.throws(() => translate(`b${text}`, ["b\x02cc"]), LimitError);
  });
});
