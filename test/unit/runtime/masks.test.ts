import fc from "fast-check";
import assert from "node:assert/strict";
import { createContext } from "../../../src/runtime/values/context";
import { formatMasked } from "../../../src/runtime/values/mask";
import { parseLiteral, parseNumber } from "../../../src/runtime/values/number-text";
import { formatNumber, parseNumericMask } from "../../../src/runtime/values/numeric-mask";

function format(value, mask, parameters = {}) {
  const context = createContext();
  Object.assign(context.parameters, parameters);
  return formatMasked(value, mask, context);
}

describe("format masks", () => {
  for (const [value, mask, expected, parameters] of [
    [42, "00000", "00042"],
    [42, "####0", "   42"],
    [0, "###", "   "],
    [0.05, "##.##", "  .05"],
    [-42, "###0", "  42"],
    [-3.1, "-###0.00", "   -3.10"],
    [3.1, "-###0.00", "    3.10"],
    [3.1, "+##0.0", "  +3.1"],
    [-3.1, "##0.0-", "  3.1-"],
    [1999.5, "#,##0+", "2,000+"],
    [999, "#,##0", "  999"],
    [-20.5, "$#,##0.00BDR", "   $20.50 CR"],
    [20.5, "##0.00DR", " 20.50DR"],
    [20.5, "##0.00CR", " 20.50  "],
    [-20.5, "-$##0.00", " -$20.50"],
    [20.5, "$*#,##0.00", "****$20.50"],
    [7, "#0*$", " 7*$"],
    [-7, "(##0)", "(  7)"],
    [7, "(##0)", "   7 "],
    [0, "$##0!00-", "        "],
    [1.5, "$##0!00-", "  $1.50 "],
    [4165550199, "000-000-0000", "416-555-0199"],
    [905, "00:00", "09:05"],
    [12345678, "~~~~0000", "~~~~5678"],
    [-0.004, "0.00-", "0.00 "],
    [1.005, "0.00", "1.01"],
    [0.5, "." + "0".repeat(25), ".5" + "0".repeat(24)],
    [parseLiteral("123456789012345678"), "###,###,###,###,###,##0", "123,456,789,012,345,678"],
    [1234.5, "$#,##0.00", "\xa31.234,50", { CU: 0xa3, DP: 44, TH: 46 }],
    [12345, "#,##0", "12345", { "F,": 1 }],
    [12345, "##0", "***", { FO: 42 }],
    [12345, "##0", "12345", { FI: 1 }],
    [1.2345, "0.0000", "1.2300", { RS: 1 }],
    [1.5, "", "1.5"],
    ["k1a0b1", "A0A 0A0", "K1A 0B1"],
    ["abcDEF", "a(3)x(3)", "abcDEF"],
    ["a1b2", "ZZ-zz", "A1-b2"],
    ["4165550199", "(000) 000-0000", "(416) 555-0199"],
    ["secret", "~(4)XX", "~~~~ET"],
    ["ab", "XXXX", "AB  ", { "+X": 1 }],
  ]) {
    it(`${value} through "${mask}" is "${expected}"`, () =>
      assert.equal(format(value, mask, parameters), expected));
  }

  for (const [value, mask, number] of [
    [1000, "##0", 43],
    [99.995, "#0.00", 43],
    [1, "0.0.0", 43],
    [1, "0".repeat(8193), 46],
    ["12A", "000", 43],
    ["1234", "000", 43],
    ["12", "000", 43],
    ["a", "X(2000000000)", 46],
  ]) {
    it(`${value} through "${mask.slice(0, 15)}" raises #${number}`, () => {
      assert.throws(() => format(value, mask), { number });
    });
  }

  it("describes a numeric mask for an input field", () => {
    const { width, integerDigits, decimals, signed } = parseNumericMask("$##,##0.00-");
    assert.deepEqual([width, integerDigits, decimals, signed], [11, 5, 2, true]);
    assert.equal(parseNumericMask("000-0000").signed, false);
  });

  it("gives one character for each of the mask's", () => {
    const mask = fc.string({ unit: fc.constantFrom(..."000###,-+$*~()B/", "CR", "DR") });
    fc.assert(
      fc.property(
        mask,
        mask,
        fc.constantFrom("", ".", "!"),
        fc.integer({ min: -999, max: 999 }),
        (left, right, point, n) => {
          const text = formatNumber(n / 10, left + point + right, createContext());
          fc.pre(text !== undefined);
          assert.equal(text.length, (left + point + right).length);
        },
      ),
      { seed: 3, numRuns: 1000 },
    );
  });

  it("writes amounts that NUM reads back", () => {
    fc.assert(
      fc.property(
        fc.integer(),
        fc.constantFrom("-$###,###,##0.00", "########.00-", "+00000000.00"),
        (cents, mask) => {
          assert.equal(parseNumber(format(cents / 100, mask), createContext()), cents / 100);
        },
      ),
      { seed: 4, numRuns: 500 },
    );
  });
});
