import { Decimal } from "decimal.js";
import fc from "fast-check";
import assert from "node:assert/strict";
import {
  add,
  addForAssignment,
  compareNums,
  divide,
  modulo,
  multiply,
  multiplyForAssignment,
  power,
  roundForAssignment,
  roundTo,
  subtract,
} from "../../../src/runtime/values/arithmetic";
import { createContext, FLOATING_POINT } from "../../../src/runtime/values/context";
import { parseLiteral, parseNumber, plainDigits, printText } from "../../../src/runtime/values/number-text";
import { truncate } from "../../../src/runtime/values/value";

const Exact = Decimal.clone({ precision: 200, rounding: Decimal.ROUND_HALF_UP });
const RUNS = { seed: 20, numRuns: Number(process.env.RUNS ?? 3000) };

const decimalText = (digits, decimals) =>
  fc.tuple(digits, decimals).map(([whole, places]) => new Exact(`${whole}e-${places}`).toFixed());
const upTo = (count) => fc.bigInt({ min: 1n - 10n ** BigInt(count), max: 10n ** BigInt(count) - 1n });
const anyLength = fc.integer({ min: 1, max: 18 }).chain(upTo);
const nearPowerOfTen = fc
  .tuple(fc.integer({ min: 0, max: 17 }), upTo(1), fc.constantFrom(1n, -1n, 5n, -5n))
  .map(([exponent, offset, factor]) => factor * 10n ** BigInt(exponent) + offset);

/** Money, every size that a number can have, and the edges where the representation changes. */
const operand = fc.oneof(
  decimalText(upTo(7), fc.integer({ min: 0, max: 4 })),
  decimalText(anyLength, fc.integer({ min: 0, max: 20 })),
  decimalText(nearPowerOfTen, fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 19 }))),
);
const divisor = operand.filter((text) => text !== "0");

/** The value must be right, and so must its representation, or `===` would be wrong later. */
function assertIs(actual, exact) {
  const expected = exact.toSignificantDigits(18);
  assert.equal(plainDigits(actual), expected.toFixed());
  const native =
    expected.precision() <= 15 && expected.decimalPlaces() <= 18 && expected.abs().lessThan(1e15);
  assert.equal(typeof actual === "number", native);
  assert.ok(!Object.is(actual, -0));
}

const contextWith = (settings = {}, parameters = {}) => {
  const context = Object.assign(createContext(), settings);
  Object.assign(context.parameters, parameters);
  return context;
};

describe("arithmetic agrees with exact decimal arithmetic", () => {
  const context = createContext();
  for (const [name, ours, second] of [
    ["plus", add, operand],
    ["minus", subtract, operand],
    ["times", multiply, operand],
    ["modulo", (a, b) => modulo(a, b, context), divisor],
  ]) {
    it(name, () => {
      fc.assert(
        fc.property(operand, second, (a, b) =>
          assertIs(ours(parseLiteral(a), parseLiteral(b)), new Exact(a)[name](b)),
        ),
        RUNS,
      );
    });
  }

  for (const [name, ours] of [
    ["plus", addForAssignment],
    ["times", multiplyForAssignment],
  ]) {
    it(`${name}, rounded for an assignment`, () => {
      // Thousandths that end in 5 make exact halves, at every size that the fast path takes.
      const halves = decimalText(
        fc
          .integer({ min: 1, max: 14 })
          .chain(upTo)
          .map((n) => n * 10n + 5n),
        fc.constant(3),
      );
      fc.assert(
        fc.property(fc.oneof(operand, halves), fc.oneof(operand, fc.constantFrom("0", "1", "-1")), (a, b) => {
          const exact = new Exact(a)[name](b).toSignificantDigits(18).toDecimalPlaces(2);
          assertIs(ours(parseLiteral(a), parseLiteral(b), context), exact);
        }),
        RUNS,
      );
    });
  }

  it("division, at every precision", () => {
    fc.assert(
      fc.property(operand, divisor, fc.integer({ min: 0, max: 18 }), (a, b, precision) => {
        const exact = new Exact(a).dividedBy(b);
        const decimals = Math.max(precision, new Exact(a).decimalPlaces());
        const rounded = exact.e + decimals < 18 ? exact.toDecimalPlaces(decimals) : exact;
        assertIs(divide(parseLiteral(a), parseLiteral(b), contextWith({ precision })), rounded);
      }),
      RUNS,
    );
  });

  it("whole powers", () => {
    const base = decimalText(upTo(4), fc.integer({ min: 0, max: 4 }));
    fc.assert(
      fc.property(base, fc.integer({ min: 0, max: 12 }), (a, exponent) =>
        assertIs(power(parseLiteral(a), exponent, context), new Exact(a).toPower(exponent)),
      ),
      RUNS,
    );
  });

  it("rounding and truncation", () => {
    fc.assert(
      fc.property(operand, fc.integer({ min: 0, max: 18 }), (a, decimals) => {
        assertIs(roundTo(parseLiteral(a), decimals), new Exact(a).toDecimalPlaces(decimals));
        assertIs(truncate(parseLiteral(a)), new Exact(a).truncated());
      }),
      RUNS,
    );
  });

  it("comparison", () => {
    fc.assert(
      fc.property(operand, operand, (a, b) => {
        assert.equal(Math.sign(compareNums(parseLiteral(a), parseLiteral(b))), new Exact(a).comparedTo(b));
      }),
      RUNS,
    );
  });
});

describe("PxPlus's rounding", () => {
  it("rounds a quotient at once, keeping the dividend's decimals", () => {
    assert.equal(multiply(3, divide(1, 3, createContext())), 0.99);
    assert.equal(divide(20.0625, 10, createContext()), 2.0063);
  });

  it("keeps 18 digits of a quotient with ROUND OFF, FLOATING POINT or 'NR'", () => {
    const contexts = [
      contextWith({ rounding: false }),
      contextWith({ precision: FLOATING_POINT }),
      contextWith({}, { NR: 1 }),
    ];
    for (const context of contexts) assert.equal(plainDigits(divide(1, 7, context)), "0.142857142857142857");
  });

  it("rounds an assigned half away from zero, also where binary arithmetic would not", () => {
    const assigned = [1.005, -1.005, 2.675, -0.004].map((n) => roundForAssignment(n, createContext()));
    assert.deepEqual(assigned, [1.01, -1.01, 2.68, 0]);
    assert.equal(roundForAssignment(1.005, contextWith({ rounding: false })), 1.005);
  });

  it("raises #40 for a zero divisor, an overflow and an imaginary root", () => {
    const context = createContext();
    const huge = parseLiteral("1E300");
    for (const operation of [
      () => divide(1, 0, context),
      () => modulo(1, 0, context),
      () => power(0, -1, context),
      () => power(-8, 0.5, context),
      () => power(9, 999999999, context),
      () => multiply(huge, huge),
    ]) {
      assert.throws(operation, { number: 40 });
    }
  });

  it("follows the 'D0' and 'MP' parameters", () => {
    assert.equal(divide(1, 0, contextWith({}, { D0: 1 })), 0);
    assert.equal(modulo(-7, 3, createContext()), -1);
    assert.equal(modulo(-7, 3, contextWith({}, { MP: 1 })), 2);
  });

  it("takes negative and fractional powers", () => {
    assert.equal(power(2, -2, createContext()), 0.25);
    assert.equal(power(6.25, 0.5, createContext()), 2.5);
  });
});

describe("numbers as text", () => {
  for (const [literal, expected, settings, parameters] of [
    ["12", " 12"],
    ["-.5", "-0.5"],
    ["2.4990", " 2.499"],
    [".00000012", " 0.00000012"],
    ["-.25", "-.25", {}, { LZ: 1 }],
    ["123456789012345678", " 123456789012345678"],
    ["25E20", " .25E+22"],
    ["-.025", "-.25E-01", { precision: FLOATING_POINT }],
    [".99999999999999999", " .1E+01", { precision: FLOATING_POINT }],
  ]) {
    it(`prints ${literal} as "${expected}"`, () => {
      assert.equal(printText(parseLiteral(literal), contextWith(settings, parameters)), expected);
    });
  }

  it("reads what people type", () => {
    const read = (text) => parseNumber(text, createContext());
    assert.deepEqual(["", " $1,250.50 ", "7-", "+.5", "-0", "2e3"].map(read), [0, 1250.5, -7, 0.5, 0, 2000]);
    for (const text of ["A", "1.2.3", "-1-", "1-2", "E5", "0x10", "1\t"])
      assert.equal(read(text), undefined, text);
    assert.equal(parseNumber("2E3", contextWith({}, { "*E": 1 })), undefined);
  });
});
