import assert from "node:assert/strict";
import { errorHeading, LimitError, PxError } from "../../../src/language/errors";
import { LIMITS } from "../../../src/language/limits";
import { createContext } from "../../../src/runtime/values/context";
import { mnemonicValue, positionValue } from "../../../src/runtime/values/mnemonic-values";
import { parseLiteral } from "../../../src/runtime/values/number-text";
import { applyBinary, applyUnary, isTrue } from "../../../src/runtime/values/operators";
import { concat, filled, replaceSubstring, substring } from "../../../src/runtime/values/strings";

describe("strings", () => {
  it("reads substrings, and an empty one just past the end", () => {
    const parts = [[2, 3], [4], [6], [6, 0]].map((reference) => substring("PAGES", ...reference));
    assert.deepEqual(parts, ["AGE", "ES", "", ""]);
  });

  it("refuses a substring outside the string", () => {
    for (const reference of [[0, 1], [7], [5, 2], [2, -1]]) {
      assert.throws(() => substring("PAGES", ...reference), { number: 47 });
    }
    assert.throws(() => substring("PAGES", 1.5), { number: 41 });
  });

  it("pads or cuts a value that is assigned to a substring", () => {
    assert.equal(replaceSubstring("PAGES", 2, 2, "1"), "P1 ES");
    assert.equal(replaceSubstring("PAGES", 2, 2, "123"), "P12ES");
    assert.equal(replaceSubstring("PAGES", 3, undefined, "1"), "PA1  ");
  });

  it("appends a value that is assigned just past the end", () => {
    assert.equal(replaceSubstring("PAGES", 6, undefined, " 2"), "PAGES 2");
    assert.equal(replaceSubstring("PAGES", 6, 0, " 2"), "PAGES");
  });

  it("fills with the first byte of the fill", () => {
    assert.deepEqual([filled(3), filled(3, "01"), filled(2, "")], ["   ", "000", "  "]);
    assert.throws(() => filled(-1), { number: 41 });
  });

  it("refuses a string over the limit", () => {
    assert.throws(() => filled(2_000_000_000), LimitError);
    assert.throws(() => filled(parseLiteral("1E30")), LimitError);
    assert.throws(() => concat(filled(LIMITS.stringLength.value), "x"), LimitError);
  });
});

describe("operators", () => {
  const apply = (left, operator, right, context = createContext()) =>
    applyBinary(operator, left, right, context);

  it("orders strings by their bytes", () => {
    assert.deepEqual([apply("Z", "<", "a"), apply("ab", "<", "ab "), apply("\xe9", "<=", "z")], [1, 1, 0]);
  });

  it("does not mix strings and numbers", () => {
    for (const operator of ["+", "-", "=", "<", "LIKE"]) {
      assert.throws(() => apply("1", operator, 1), { number: 26 });
      assert.throws(() => apply(1, operator, "1"), { number: 26 });
    }
    assert.throws(() => applyUnary("-", "1"), { number: 26 });
  });

  it("takes a blank string as false", () => {
    assert.deepEqual(["", "  ", " x", 0, -1].map(isTrue), [false, false, true, false, true]);
  });

  it("matches LIKE as a regular expression, or as wildcards under 'TL'", () => {
    assert.deepEqual([apply("F12", "LIKE", "[0-9]+$"), apply("F12", "LIKE", "^[0-9]")], [1, 0]);
    const context = createContext();
    context.parameters.TL = 1;
    const like = (pattern) => apply("a*b.txt", "LIKE", pattern, context);
    assert.deepEqual(["*.txt", "?[*][a-c].???", "a", "*.tx", "[[]*"].map(like), [1, 1, 0, 0, 0]);
  });
});

describe("mnemonics as values", () => {
  it("are the bytes that the manual gives", () => {
    assert.equal(mnemonicValue("fl"), "\x1bFL");
    assert.equal(positionValue(3, 4), "\x1b@2\x03\x04");
  });

  it("refuse what their bytes cannot hold", () => {
    assert.throws(() => positionValue(256), { number: 41 });
    assert.throws(() => positionValue(0, 0.5), { number: 41 });
    assert.throws(() => mnemonicValue("TEXT", [{ option: "", value: "x".repeat(70_000) }]), { number: 46 });
  });
});

describe("errors", () => {
  it("have a heading, also for a program's own number", () => {
    assert.deepEqual([51, 999].map(errorHeading), ["Error #51: Invalid VFU/key load", "Error #999"]);
  });

  it("skip their own stack trace and leave other errors theirs", () => {
    assert.doesNotMatch(new PxError(47, "cause").stack, /\n\s+at /);
    assert.match(new Error("cause").stack, /\n\s+at /);
  });
});
