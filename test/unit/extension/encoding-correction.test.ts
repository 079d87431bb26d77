import assert from "node:assert/strict";
import fc from "fast-check";
import { correctionOf } from "../../../src/extension/encoding/correction";

const utf8 = (text: string) => Buffer.from(text).toString("latin1");
const asUtf8 = (bytes: string) => new TextDecoder().decode(Buffer.from(bytes, "latin1"));

/** A save of `bytes`, which the editor decoded and then edited. */
function saved(bytes: string, encoding: string, edit: (text: string) => string, unseen?) {
  const before = encoding.startsWith("utf8") ? asUtf8(bytes) : bytes;
  return correctionOf({ bytes, before, after: edit(before), encoding, unseen });
}
const replace = (old: string, text: string) => (before: string) => before.replace(old, text);
const closed = (bestEncoding: string, searchEncoding = "utf8") => ({ bestEncoding, searchEncoding });

describe("what a save must leave on disk", () => {
  it("keeps any bytes behind the edit, however the editor read them", () => {
    const tail = fc.array(fc.integer({ min: 0x20, max: 0xff })).map((codes) => String.fromCharCode(...codes));
    fc.assert(
      fc.property(fc.array(tail), fc.constantFrom("utf8", "iso88591"), (tails, encoding) => {
        const file = (word: string) => tails.map((one) => `${word} "${one}"\r\n`).join("");
        const edit = (text: string) => text.replace(/^OLD/gm, "NEWER");
        assert.deepEqual(saved(file("OLD"), encoding, edit, closed("cp437")), { bytes: file("NEWER") });
      }),
      { seed: 10, numRuns: 200 },
    );
  });

  it("writes new text in the file's own encoding", () => {
    assert.equal(saved('A "\xc9"', "iso88591", replace("A", "é"), closed("cp437")).bytes, '\x82 "\xc9"');
    assert.equal(saved("A", "iso88591", replace("A", "€"), closed("utf8")).bytes, utf8("€"));
  });

  it("takes back text that the encoding lacks", () => {
    const bytes = 'A "\xc9"';
    assert.deepEqual(saved(bytes, "iso88591", replace("A", "€"), closed("cp437")), {
      bytes,
      trouble: "unencodable",
    });
  });

  for (const [encoding, bytes, search] of [
    ["iso88591", '"\xe9" A', "utf8"],
    ["utf8", '"\xe9" A', "utf8"],
    ["utf8", utf8('"é" A'), "iso88591"],
  ] as const) {
    it(`takes back an edit that a search in ${search} misplaces in ${encoding}`, () => {
      assert.deepEqual(saved(bytes, encoding, replace("A", "B"), closed("cp437", search)), {
        bytes,
        trouble: "misplaced",
      });
    });
  }

  for (const [encoding, start, search] of [
    ["utf8", utf8('"é\ufffd"'), "utf8"],
    ["utf8bom", utf8('\ufeff"é"'), "iso88591"],
    ["iso88591", '"\x82"', "iso88591"],
  ] as const) {
    it(`lets an edit stand where a search in ${search} counts as ${encoding} does`, () => {
      assert.deepEqual(saved(`${start} A`, encoding, replace("A", "B"), closed("cp437", search)), {
        bytes: `${start} B`,
      });
    });
  }

  it("keeps the other lines when the user edits one that was not read", () => {
    assert.deepEqual(saved('"\xe9" A\n"\xe8" C', "utf8", replace("A", "B")), {
      bytes: '"?" B\n"\xe8" C',
      trouble: "lost",
    });
  });

  it("does not guess which of two lines that read alike was deleted", () => {
    assert.deepEqual(
      saved('"\xe9"\n"\xe8"', "utf8", (text) => text.slice(4)),
      { bytes: '"?"', trouble: "lost" },
    );
  });
});
