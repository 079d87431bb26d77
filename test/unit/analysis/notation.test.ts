import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { readWrittenBytes } from "../../../src/analysis/capture/notation";
import { toByteString } from "../../../src/analysis/capture/written-bytes";

/** Each text file is the output, for original.bin, of the command in its name. */
const DUMPS = join(__dirname, "../../fixtures/dumps");
const dump = (name) => readFileSync(join(DUMPS, name), "latin1");

function read(text) {
  const reading = readWrittenBytes(text);
  return reading?.bytes ? toByteString(reading.bytes) : reading?.error;
}

describe("reading written bytes", () => {
  for (const name of readdirSync(DUMPS).filter((file) => file.endsWith(".txt"))) {
    it(`reads ${name}, also with CRLF and with trailing blanks cut`, () => {
      assert.equal(read(dump(name)), dump("original.bin"));
      assert.equal(read(dump(name).replaceAll("\n", "\r\n")), dump("original.bin"));
      assert.equal(read(dump(name).trimEnd()), dump("original.bin"));
    });
  }

  for (const text of [
    "1B464C32020188",
    "1b 46 4c 32\n02 01 88\n",
    "$1B464C32020188$",
    "$1B464C$+$32$,$020188$",
    "0x1b, 0x46, 0x4C, 0x32, 0x2, 0x1, 0x88",
    "1B-46-4C-32-02-01-88",
    "1b:46:4c:32:02:01:88",
    "1B464C 32 02 01 88",
    String.raw`\x1bFL2\x02\x01\x88`,
    String.raw`b'\x1bFL2\x02\x01\x88'`,
    String.raw` "\033FL2\2\001\210" `,
    String.raw`$'\eFL2\u0002\x01\x88'`,
    "0000000 043033 031114 000402 000210\n0000007",
    "00000000: 1b46 4c32 0201 88  .FL2...",
    "00000000  1b 46 4c 32 02 01 88                              |.FL2...|",
  ]) {
    it(`reads ${JSON.stringify(text)}`, () => assert.equal(read(text), "\x1bFL2\x02\x01\x88"));
  }

  it("ties each byte to its text", () => {
    const text = "00000000: 1b46 4c  .FL";
    const spelled = readWrittenBytes(text).bytes.map(({ start, end }) => text.slice(start, end));
    assert.deepEqual(spelled, ["1b", "46", "4c"]);
  });

  for (const [text, cause] of [
    ["1B 46 4", /^4 has an odd number/],
    ["1B 46 4G 32", /^4G is not hex/],
    [String.raw`\x1bFL\x2`, /not a whole escape/],
    [String.raw`\x1bFL2é`, /not ASCII/],
    [" 1b 46\n*\n 00", /-v/],
    ["0000000 esc   F   L\n0000003", /od -a drops the top bit/],
    ["00000000: 1b46 4c32  .FL2\n00000008: 0201  ..", /bytes are missing/],
    ["00000000  00 00  |..|\n*\n7ffffff0", /limited to/],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => assert.match(read(text), cause));
  }

  it("leaves source alone", () => {
    for (const text of [`print 'FL',"1"`, `0010 PRINT K$`, `"2",chr(2)`, `a$="\\x1b"\nprint a$`]) {
      assert.equal(readWrittenBytes(text), undefined);
    }
  });

  it("survives any damage to a dump", () => {
    const sample = fc.constantFrom(...readdirSync(DUMPS).map(dump));
    fc.assert(
      fc.property(sample, fc.nat(400), fc.nat(20), fc.string({ unit: "binary" }), (text, at, cut, added) => {
        const damaged = text.slice(0, at) + added + text.slice(at + cut);
        const reading = readWrittenBytes(damaged);
        for (const { start, end, byte = 0 } of reading?.bytes ?? (reading ? [reading] : [])) {
          assert.ok(0 <= start && start <= end && end <= damaged.length);
          assert.ok(Number.isInteger(byte) && byte >= 0 && byte < 256);
        }
      }),
      { seed: 51, numRuns: 1500 },
    );
  });
});
