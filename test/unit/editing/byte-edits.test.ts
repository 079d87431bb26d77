import assert from "node:assert/strict";
import { applyToBytes } from "../../../src/editing/byte-edits";
import { parseProgram } from "../../../src/language/program";
import { readSource, type SourceText } from "../../../src/language/source-text";

describe("edits in a file's bytes", () => {
  const text = (number: string) => `print "é😀",${number},"ü"\r\n`;
  const wide = (source: string) => Buffer.from(`\ufeff${source}`, "utf16le");
  const files: Record<string, [(number: string) => Buffer, string?]> = {
    "UTF-8": [(number) => Buffer.from(text(number))],
    "UTF-8 with a mark": [(number) => Buffer.from(`\ufeff${text(number)}`)],
    "UTF-8 with bytes that it cannot read": [
      (number) => Buffer.from(`print "\xc3\xa9\x81\xff",${number}`, "latin1"),
      "utf8",
    ],
    "UTF-16": [(number) => wide(text(number))],
    "big-endian UTF-16": [(number) => wide(text(number)).swap16()],
    "a code page": [(number) => Buffer.from(`print "\xc9\x8d",${number}`, "latin1")],
  };
  for (const [title, [file, encoding]] of Object.entries(files)) {
    it(`leave the rest of ${title} alone`, () => {
      const bytes = file("7").toString("latin1");
      const source = readSource(bytes, encoding) as SourceText;
      const start = source.text.indexOf("7");
      const edited = applyToBytes(bytes, parseProgram(source.text, source.encoding), [
        { start, end: start + 1, text: "100" },
      ]);
      assert.equal(edited, file("100").toString("latin1"));
    });
  }
});
