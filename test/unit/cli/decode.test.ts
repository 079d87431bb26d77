import assert from "node:assert/strict";
import { pxm } from "./pxm";

const decode = (args, input?) => pxm(["decode", ...args], { input });
const json = (args, input?) => JSON.parse(decode([...args, "--json"], input).stdout);

describe("pxm decode", () => {
  it("explains a load for people", () => {
    const { status, stdout } = decode(["-"], `print 'FL',"2",chr(2),$01$,$88$,`);
    assert.equal(status, 0);
    assert.deepEqual(stdout.split("\n").slice(0, 8), [
      "F3 will send $88$",
      `'FL' "2": Load one key (line 1)`,
      "  Offset  Field      Hex       Value  Meaning",
      "  0       mnemonic   1B 46 4C  'FL'   Starts a function key load",
      '  3       operation  32        "2"    Load one key',
      "  4       key        02        $02$   Code 2 is F3; F1 is 0",
      "  5       length     01        $01$   1 byte of data",
      "  6       data       88        $88$   What F3 will send",
    ]);
  });

  it("reads hex, a dump on standard input, bare bytes and a capture alike", () => {
    for (const [args, input] of [
      [["--hex", "1B 46 4C 32 02 01 88"]],
      [["--hex", "-"], "00000000: 1b46 4c32 0201 88  .FL2...\n"],
      [["--hex", "32020188", "--as", "FL"]],
      [["--capture", "-"], Buffer.from("\x1bFL2\x02\x01\x88", "latin1")],
    ]) {
      const [{ keys, line, offset }] = json(args, input).sequences;
      assert.deepEqual(
        { keys, line, offset },
        { keys: [{ code: 2, name: "F3", data: "88" }], line: null, offset: 0 },
      );
    }
  });

  it("gives null for what is unknown", () => {
    const [{ keys, fields }] = json(["-"], `print 'FL',"2",chr(k),chr(len(t$)),t$,`).sequences;
    assert.deepEqual(keys, [{ code: null, name: null, data: null }]);
    assert.deepEqual(
      fields.map(({ bytes }) => bytes),
      ["1B464C", "32", null, null, null],
    );
  });

  it("exits with 1 for a broken load, and for source that it could not read", () => {
    assert.equal(decode(["--hex", "1B464C32"]).status, 1);
    assert.equal(json(["--hex", "1B454C31", "--device", "printer"]).sequences[0].error.number, 51);
    const { status, stdout } = decode(["-"], `print 'FL',"2",$021$,`);
    assert.equal(status, 1);
    assert.match(stdout, /line 1, column 16: error: .* \[syntax\]/);
  });

  for (const [args, cause] of [
    [[], /needs a file/],
    [["missing.pxprg"], /no such file/],
    [["--hex", "1B 4"], /column 4: 4 has an odd number of hex digits/],
    [["--hex", "1B", "46"], /not both/],
    [["-", "--as", "FL"], /apply to bytes/],
    [["--hex", "1B", "--as", "XL"], /FL, EL/],
  ]) {
    it(`exits with 2 and names the cause for "${args.join(" ")}"`, () => {
      const { status, stdout, stderr } = decode(args, "");
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, cause);
    });
  }

  it("names the flag for bytes that were given as source", () => {
    for (const [input, advice] of [
      ["00000000: 1b46 4c32 0201 88  .FL2...\n", /looks like a dump .* --hex - /],
      ["Menu\x1bFL1", /looks like captured output.* --capture/],
    ]) {
      const { status, stderr } = decode(["-"], input);
      assert.equal(status, 2);
      assert.match(stderr, advice);
    }
  });

  it("refuses a file that would exhaust the heap, and says how to raise it", () => {
    const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=64" };
    const { status, stderr } = pxm(["decode", "-"], { env, input: `print 'FL',"1",\n`.repeat(200_000) });
    assert.equal(status, 2);
    assert.match(stderr, /more memory than Node has\. Set NODE_OPTIONS=--max-old-space-size=275/);
  });

  it("lets no control character of the source reach the terminal", () => {
    const { stdout } = decode(["-"], `print 'FL',"2",chr(k+len("\x1b]0;x\x07")),$01$,$1B$,`);
    assert.match(stdout, /will send \$1B\$/);
    assert.doesNotMatch(stdout, /[\x07\x1b]/);
  });
});
