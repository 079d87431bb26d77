import assert from "node:assert/strict";
import fc from "fast-check";
import { StreamDecoder } from "../../../src/stream/decoder";
import { describeAwaited } from "../../../src/stream/describe";
import { encodeMnemonic, encodePosition } from "../../../src/stream/encode";
import { encodeKeyLoad } from "./key-load";

const SEEDED = { seed: 51, numRuns: 500 };

/** Strings are written as bytes, and objects as unknown values. */
function decode(pieces, options = {}) {
  const events = [];
  const decoder = new StreamDecoder({ device: "unknown", ...options }, (event) => events.push(event));
  for (const piece of pieces) {
    if (typeof piece !== "string") decoder.writeUnknown(piece);
    else for (let index = 0; index < piece.length;) index += decoder.write(piece.slice(index));
  }
  decoder.end();
  return events;
}

const byte = fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code));
const bytes = (maxLength) => fc.string({ unit: byte, maxLength, size: "max" });
const fragment = fc.constantFrom(
  ...["FL", "EL", "SL", "fl", "BO", "EO", "EG", "@1", "@2", "(\0\x06"].map((name) => "\x1b" + name),
  ...'\x1b\0\x01\x02\n0123456789E"',
  '["AB"]',
);
const stream = fc.array(fc.oneof({ arbitrary: fragment, weight: 5 }, byte), { maxLength: 60, size: "max" });
const options = fc.record({
  device: fc.constantFrom("terminal", "printer", "unknown"),
  captured: fc.boolean(),
});

describe("the stream decoder", () => {
  it("gives the same events for any chunking", () => {
    fc.assert(
      fc.property(stream, options, fc.integer({ min: 1, max: 7 }), (parts, chosen, size) => {
        const whole = parts.join("");
        const chunks = whole.match(new RegExp(`[^]{1,${size}}`, "g")) ?? [];
        assert.deepEqual(decode(chunks, chosen), decode([whole], chosen));
      }),
      SEEDED,
    );
  });

  it("puts every byte in exactly one field", () => {
    fc.assert(
      fc.property(stream, options, (parts, chosen) => {
        const whole = parts.join("");
        let offset = 0;
        for (const field of decode([whole], chosen).flatMap((event) => event.fields ?? [event])) {
          assert.equal(field.start, offset);
          assert.ok(field.end > offset);
          if ("bytes" in field) assert.equal(field.bytes, whole.slice(field.start, field.end));
          offset = field.end;
        }
        assert.equal(offset, whole.length);
      }),
      SEEDED,
    );
  });

  it("decodes any encoded key load to the same keys", () => {
    const values = (max) => fc.array(fc.record({ code: fc.nat(max), data: bytes(255) }), { maxLength: 6 });
    const load = fc.oneof(fc.tuple(fc.constant("FL"), values(255)), fc.tuple(fc.constant("EL"), values(9)));
    fc.assert(
      fc.property(load, ([table, keys]) => {
        const [event, ...rest] = decode([encodeKeyLoad(table, keys)]);
        assert.deepEqual([event.status, event.table, rest], ["complete", table, []]);
        assert.deepEqual(
          event.entries.map(({ code, data }) => [code, data]),
          keys.map(({ code, data }) => [code, data]),
        );
      }),
      SEEDED,
    );
  });

  it("decodes any encoded mnemonic and position to the same", () => {
    const argument = fc.record({
      option: fc.constantFrom("", "OPT"),
      value: fc.oneof(bytes(40), fc.integer()),
    });
    fc.assert(
      fc.property(
        fc.array(argument),
        fc.nat(255),
        fc.option(fc.nat(255), { nil: undefined }),
        (args, column, line) => {
          const [mnemonic, position] = decode([encodeMnemonic("box", args) + encodePosition(column, line)]);
          assert.equal(mnemonic.name, "BOX");
          assert.equal(JSON.stringify(mnemonic.args), JSON.stringify(args));
          assert.deepEqual([position.column, position.line], [column, line]);
        },
      ),
      SEEDED,
    );
  });

  it("counts a mnemonic and a line feed as data", () => {
    assert.equal(decode(["\x1bFL2\0\x04\x1bCS\n"])[0].entries[0].data, "\x1bCS\n");
  });

  for (const [name, sent, device, code, error] of [
    ["an unknown operation", "\x1bFLX", "terminal", "unknown-operation", 51],
    ["an edit key above 9", "\x1bEL2\x0a", "terminal", "unknown-key", 51],
    ["BBx's text operation, read whole", "\x1bFL9\x02hi", "terminal", "bbx-operation", 51],
    ["'FL' on a printer", "\x1bFL", "printer", "wrong-device", 29],
    ["'EL' on a printer with no 'SL'", "\x1bEL", "printer", "wrong-device", 51],
    ["'SL' on a terminal", "\x1bSL", "terminal", "wrong-device", 29],
    ["an empty form", "\x1bSL\x1bEL", "printer", "vfu-first-line", 51],
    ["a form that starts with 2", "\x1bSL21\x1bEL", "printer", "vfu-first-line", 51],
    ["a blank in a form", "\x1bSL1 2\x1bEL", "printer", "vfu-not-digit", 51],
    ["a form that never ends", "\x1bSL" + "1".repeat(1003), "printer", "vfu-too-long", 51],
  ]) {
    it(`fails on ${name}, and starts afresh`, () => {
      const [load, text] = decode([sent + "next"], { device });
      assert.deepEqual(
        [load.status, load.fault.code, load.fault.error, text.bytes],
        ["failed", code, error, "next"],
      );
    });
  }

  it("takes a form of the longest length", () => {
    assert.equal(decode([`\x1bSL${"1".repeat(1000)}\x1bEL`])[0].pageLength, 1000);
  });

  it("lets 'FL' pass on a printer after 'EG'", () => {
    assert.deepEqual(
      decode(["\x1bEG\x1bFL1"], { device: "printer" }).map(({ kind }) => kind),
      ["mnemonic", "mnemonic", "text"],
    );
  });

  it("ends 'BO' only at an 'EO' that stands alone, or at any in a capture", () => {
    const sent = "\x1bBO\x1bFL1\x1bEO\x1bFL1";
    assert.equal(decode([sent])[1].bytes, "\x1bFL1\x1bEO\x1bFL1");
    assert.equal(decode([sent], { captured: true }).at(-1).kind, "function-keys");

    const kinds = [];
    const decoder = new StreamDecoder({ device: "terminal" }, ({ kind }) => kinds.push(kind));
    decoder.write("\x1bBOx");
    decoder.write("\x1bEO", true);
    decoder.write("\x1bFL1");
    assert.deepEqual(kinds, ["mnemonic", "text", "mnemonic", "function-keys"]);
  });

  it("starts afresh after its listener throws", () => {
    const decoder = new StreamDecoder({ device: "terminal" }, () => assert.fail("refused"));
    assert.throws(() => decoder.write("\x1bFLX\x1bFL2"), /refused/);
    assert.ok(decoder.idle);
  });

  describe("with unknown values", () => {
    const text = (id) => ({ size: "text", id });
    const lengthOf = (id, constant = 0) => ({ size: "byte", amount: { constant, lengthsOf: [id] } });
    for (const [name, pieces, status] of [
      ["a length measured from the text", [lengthOf("T"), text("T")], "complete"],
      ["a measured length plus one", [lengthOf("T", 1), text("T"), "\r"], "complete"],
      ["a measured length that is one too long", [lengthOf("T", 1), text("T")], "incomplete"],
      ["a length measured from another text", [lengthOf("U"), text("T")], "unknown"],
      ["a fixed length and an unknown text", ["\x05", text("T")], "unknown"],
      ["an unknown length", [{ size: "byte" }, "abc"], "unknown"],
      ["an unknown byte as data", ["\x01", { size: "byte" }], "complete"],
    ]) {
      it(`finds ${name} ${status}`, () => {
        const [load] = decode(["\x1bFL2\x02", ...pieces]);
        assert.deepEqual([load.status, load.entries[0].code, load.entries[0].data], [status, 2, null]);
      });
    }
  });

  for (const [sent, awaited] of [
    ["\x1bFL", "an operation digit"],
    ["\x1bFL2", "a key code, a length and a value"],
    ["\x1bEL2\x06", "a length and PageUp's value"],
    ["\x1bFL2\x02\x03A", "2 more bytes of F3's value"],
    ["\x1bFL3\x03\0\0", "2 more entries of the 3 counted"],
    ["\x1bFL3\x02\0\x01", "1 more byte of F1's value, then 1 more entry"],
    ["\x1bSL100", "the 'EL' that ends the form"],
  ]) {
    it(`says that a load waits for ${awaited}`, () =>
      assert.equal(describeAwaited(decode([sent])[0]), awaited));
  }
});
