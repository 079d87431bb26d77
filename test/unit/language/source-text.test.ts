import assert from "node:assert/strict";
import fc from "fast-check";
import iconv from "iconv-lite";
import { HIGH_HALVES } from "../../../src/language/code-pages";
import { decodeText, encodeText, encodingNamed } from "../../../src/language/encoding";
import { LIMITS } from "../../../src/language/limits";
import { readSource } from "../../../src/language/source-text";
import { parse } from "./support";

const ALL_BYTES = String.fromCharCode(...Array(256).keys());

describe("encodings", () => {
  it("keeps all 256 bytes in every code page", () => {
    for (const name of Object.keys(HIGH_HALVES))
      assert.equal(encodeText(decodeText(ALL_BYTES, name), name), ALL_BYTES, name);
  });

  it("agrees with Node on UTF-8", () => {
    const text = fc.string({ unit: "binary" }).filter((one) => !one.includes("\ufffd"));
    const property = fc.property(text, (one) => {
      const bytes = Buffer.from(one).toString("latin1");
      assert.equal(encodeText(one, "utf8"), bytes);
      assert.equal(decodeText(bytes, "utf8"), one);
    });
    fc.assert(property, { seed: 1 });
  });

  it("gives a character the bytes of its encoding, and none where they are unknown", () => {
    const encodings = ["windows1252", "cp437", "utf8", "utf16le", "koi8r", "shiftjis"];
    assert.deepEqual(
      encodings.map((name) => encodeText("é", name)),
      ["\xe9", "\x82", "\xc3\xa9", "\xc3\xa9", null, null],
    );
    assert.deepEqual(
      ["utf8", "windows1252"].map((name) => encodeText("\ufffd", name)),
      [null, null],
    );
  });

  it("knows the usual names", () => {
    const names = ["UTF-8", "Latin-1", "ISO-8859-1", "cp1252", "IBM437", "850", "constructor"];
    assert.deepEqual(names.map(encodingNamed), [
      "utf8",
      "iso88591",
      "iso88591",
      "windows1252",
      "cp437",
      "cp850",
      undefined,
    ]);
  });
});

describe("reading a file", () => {
  const files: [encoding: string, text: string, mark?: boolean][] = [
    ["utf8", 'print "Größe"'],
    ["utf8bom", 'print "Größe"', true],
    ["utf16le", 'print "Größe"', true],
    ["utf16be", 'print "Größe"', true],
    ["utf16le", 'print "Größe"'],
    ["utf16be", 'print "Größe"'],
    ["windows1252", 'print "Größe, café: 5 €"'],
    ["windows1252", "print “hello”"],
    ["cp437", 'print "┌────┐ Größe für"'],
    ["cp850", 'print "São João, ação"'],
  ];
  for (const [encoding, text, addBOM = false] of files) {
    it(`detects ${encoding}${addBOM ? " with a mark" : ""} in ${text}`, () => {
      assert.deepEqual(readSource(iconv.encode(text, encoding.replace("bom", ""), { addBOM })), {
        text,
        encoding,
      });
    });
  }

  it("follows a given encoding", () => {
    assert.deepEqual(readSource(Uint8Array.of(0xc3, 0xa9), "iso88591"), { text: "Ã©", encoding: "iso88591" });
  });

  const refusals: [string, () => Uint8Array, RegExp][] = [
    ["a compiled program", () => Buffer.from("[Pvxprg]\0\x01\xff", "latin1"), /compiled PxPlus.*SAVE EDIT/],
    ["a BBj program", () => Buffer.from("<<bbj>>\x84", "latin1"), /compiled BBj/],
    ["a binary file", () => Buffer.from(ALL_BYTES.repeat(9), "latin1"), /binary file/],
    [
      "too many lines",
      () => Buffer.from("a\r".repeat(LIMITS.sourceLines.value + 1)),
      /limited to 1,500,000 lines/,
    ],
    [
      "too many statements",
      () => Buffer.from("a;".repeat(LIMITS.sourceLines.value + 1)),
      /as many semicolons/,
    ],
    ["too large a file", () => new Uint8Array(LIMITS.sourceBytes.value + 1), /limited to 67,108,864 bytes/],
  ];
  for (const [what, content, message] of refusals) {
    it(`refuses ${what}`, () =>
      assert.match((readSource(content()) as { refusal: string }).refusal, message));
  }

  it("takes raw control bytes in strings, and padding after Ctrl+Z, as text", () => {
    const program = parse(`print 'FL',"3\x02\x00\x01\x01\x01\x01\x02",\r\n\x1a${"\0".repeat(100)}`);
    assert.deepEqual(
      program.lines.map(({ problems }) => problems),
      [[]],
    );
  });

  it("gives a compiled program no lines in an editor either", () => {
    const program = parse("[Pvxprg]\n(((\n)))");
    assert.deepEqual(program.lines, []);
    assert.match(program.refusal!, /compiled/);
  });
});
