import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readWrittenBytes } from "../../../src/analysis/capture/notation";
import { decodePaste } from "../../../src/analysis/capture/paste";
import { toByteString } from "../../../src/analysis/capture/written-bytes";

const fixture = (name) => readFileSync(join(__dirname, "../../fixtures", name), "latin1");
const ORIGINAL = fixture("dumps/original.bin");
const LOAD = "\x1bFL2\x02\x01\x88";

/** The parts that are decoded apart, or the error. */
function read(...lines) {
  const reading = readWrittenBytes(lines.join("\n"));
  if (!reading?.bytes) return reading?.error;
  const { bytes, breaks = [] } = reading;
  return [0, ...breaks].map((start, index) => toByteString(bytes.slice(start, breaks[index])));
}

describe("dumps by their shape", () => {
  // Those of Windows's tools and of PuTTY are model-written imitations.
  const LAYOUTS = {
    "one row with a short offset": ["0000   1b 46 4c 32 02 01 88"],
    "rows from the middle of a dump": ["1a40 1b 46 4c 32", "1a44 02 01 88"],
    "a text column that looks like hex": [
      "0000  1b 46 4c 32 02 01 88 63 64     .FL2...cd",
      "0009  63 64     cd",
    ],
    "words whose order the text shows": ["0000  461b 324c 0102 88  .FL2..."],
    certutil: [
      "0000\t1b 46 4c 32 02 01 88                               .FL2...",
      "CertUtil: -dump command completed.",
    ],
    "certutil without offsets": ["1b 46 4c 32 02 01 88          .FL2...", "63 64          cd"],
    "PowerShell 7": [
      "   Label: C:\\cap.bin",
      "          Offset Bytes                                           Ascii",
      "                 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F",
      "          ------ ----------------------------------------------- -----",
      "0000000000000000 1B 46 4C 32 02 01 88 63 64 63 64 63 64 63 64 63 \ufffdFL2\ufffd\ufffd\ufffdcdcdcdcdc",
      "0000000000000010 64                                              d",
    ],
    "PuTTY's packets, with keys between": [
      "Incoming packet #0x9, type 94 / 0x5e (SSH2_MSG_CHANNEL_DATA)",
      "  00000000  00 00 01 00 00 00 00 05 1b 46 4c 32 02           .........FL2.",
      "Outgoing packet #0xa, type 94 / 0x5e (SSH2_MSG_CHANNEL_DATA)",
      "  00000000  00 00 00 00 00 00 00 01 61                       ........a",
      "Incoming packet #0xa, type 93 / 0x5d (SSH2_MSG_CHANNEL_WINDOW_ADJUST)",
      "  00000000  00 00 01 00 00 20 00 00                          ..... ..",
      "Incoming packet #0xb, type 94 / 0x5e (SSH2_MSG_CHANNEL_DATA)",
      "  00000000  00 00 01 00 00 00 00 02 01 88                    ..........",
    ],
    "plain hex between prompts": ["me@host:~$ xxd -p out.bin", "1b464c32020188", "me@host:~$ "],
    "no-break spaces": ["0000\xa0 1b 46 4c 32\xa0 02 01 88\xa0\xa0 .FL2..."],
    "hexdump -c, which fills its last row with blanks": [
      "0000000 033   F   L   2 002 001 210        ",
      "0000007",
    ],
    "plain hex in words": ["1b46 4c32", "0201 88"],
    "cat -v after its command": ["$ cat -v out.bin", "^[FL2^B^AM-^H", "$ "],
    "cat -v with blank lines after it": ["^[FL2^B^AM-^H", "", "   ", ""],
    "xxd's colours": [
      "00000000: \x1b[1;31m1b\x1b[0m\x1b[1;32m46\x1b[0m 4c32 0201 88  \x1b[1;31m.\x1b[0mFL2...",
    ],
    "strace with every column in front": [
      String.raw`812<pvx> 10:15:01.5 (+     0.000134) [   1] [00007faac13d2240] write(1, "\33FL2\2", 5) = 5`,
      String.raw`812<pvx> 10:15:01.6 (+     0.000055) [   1] [00007faac13d2240] write(1, "\1\210", 2) = 2`,
    ],
    "the string in a command": [String.raw`printf '\033FL2\002\001\210' > "out.bin"`],
    "writes that fail or fall short": [
      String.raw`write(1, "\33FL2\2\1\210", 7) = -1 EAGAIN (Resource temporarily unavailable)`,
      String.raw`write(1</dev/pts/0>, "\33FL2\2\1\210", 7) = 4`,
      String.raw`[pid  12] writev(1, [{iov_base="\2\1", iov_len=2}, {iov_base="\210", iov_len=1}], 2) = 3`,
    ],
  };
  for (const [name, lines] of Object.entries(LAYOUTS)) {
    it(`reads ${name}`, () =>
      assert.deepEqual(
        [read(...lines)].flat().map((part) => part.replace(/(cd)+$/, "")),
        [LOAD],
      ));
  }

  for (const name of ["tcpdump-X-both-ways.txt", "tshark-follow-both-ways.txt"]) {
    it(`keeps the directions of ${name} apart`, () =>
      assert.deepEqual(read(fixture(`captures/${name}`)), [ORIGINAL, "ls\r"]));
  }

  it("reads cat -v to its last blank", () =>
    assert.deepEqual(read(fixture("captures/cat-v.txt")), [ORIGINAL]));

  it("takes only the marked line ends of cat -A", () => {
    assert.deepEqual(read("^[FL2$  \r$", "", "^[EL1$", ""), ["\x1bFL2\n\n\x1bEL1\n"]);
  });

  it("leaves out the line numbers of cat -n", () => {
    assert.deepEqual(read("     1\t^[FL2^B", "     2\t0123456789"), ["\x1bFL2\x02\n0123456789"]);
  });

  it("says when the bytes would hold a load in the other order", () => {
    for (const words of [" 461b 324c 0102 0088", " 1b20 4c46 0232 8801"])
      assert.match(decodePaste(words, { device: "unknown" }, "utf8").remarks.join(), /swapped/);
    assert.deepEqual(decodePaste("4865 6c6c", { device: "unknown" }, "utf8").remarks, []);
  });

  describe("packets", () => {
    const [first, , last] = fixture("dumps/tcpdump-x.txt").split(/^(?=\S)/m);

    it("takes one that was sent again once", () =>
      assert.deepEqual(read(first, first, last, first), [ORIGINAL]));

    it("does not read across one that is missing", () => {
      const later = last.replace("9c40 0000 0006", "9c40 0000 0009");
      assert.deepEqual(read(first, later), [ORIGINAL.slice(0, 5), ORIGINAL.slice(5)]);
    });

    it("undoes Telnet's doubling of $FF$", () => {
      assert.deepEqual(read(first.replace("08fc", "0017").replace("6162 1b46 4c", "ffff ffff 4c")), [
        "\xff\xffL",
      ]);
    });
  });

  for (const [what, lines, cause] of [
    [
      "a missing row",
      ["0000  1b 46 4c 32 02 01 88 00 00 00 00 00 00 00 00 00", "0020  00"],
      /bytes are missing/,
    ],
    [
      "a missing row that octal would hide",
      [`00000000 ${" 41".repeat(16)}`, "00000020  41"],
      /bytes are missing/,
    ],
    ["a damaged last row", ["0000  1b 46 4c 32", "0004  02 0l 88"], /cannot be read/],
    [
      "a text column of other bytes",
      ["0000  1b 46 4c 32   .FL2", "0004  63 65        cd"],
      /does not|do not match/,
    ],
    ["words in no known order", ["0000 1b46 4c32", "0004 0201 8800"], /which order/],
  ] as const) {
    it(`refuses ${what}`, () => assert.match(read(...lines), cause));
  }

  for (const [what, text, remark] of [
    ["two dumps", "00000000: 1b46 4c32 0201  .FL2..\n$ xxd b\n00000000: 88  .", /2 parts/],
    [
      "a string that strace cut",
      String.raw`write(1, "\33FL2\2\1"..., 9) = 9` + '\nwrite(1, "x", 1) = 1',
      /-s 65536/,
    ],
    [
      "the calls of an unknown tracer",
      String.raw`fputs("\033FL2\002\003", 0x7f) = 1` + "\n" + String.raw`fputs("\210", 0x7f) = 1`,
      /2 parts/,
    ],
    ["the line break after cat -v", "^[FL2^B^A\n", /last line break/],
  ] as const) {
    it(`completes no load from ${what}, and says why`, () => {
      const { sequences, remarks } = decodePaste(text, { device: "unknown" }, "utf8");
      assert.deepEqual(
        sequences.map(({ load }) => load.status),
        ["incomplete"],
      );
      assert.match(remarks.join(), remark);
    });
  }

  it("ties a byte to its text after a shell's line, and among colours", () => {
    for (const text of ["$ xxd -p a\n1b46", "00000000: \x1b[31m1b\x1b[32m46\x1b[0m  .F"]) {
      assert.deepEqual(
        readWrittenBytes(text).bytes.map(({ start, end }) => text.slice(start, end)),
        ["1b", "46"],
      );
    }
  });

  it("leaves numbered source alone", () => {
    for (const text of [
      "0010 BEGIN\n0020 PRINT 'FL',\"1\"",
      "00010 DEF FNA(X)=X\n00020 END",
      '10 WRITE(1)"x"',
    ]) {
      assert.equal(readWrittenBytes(text), undefined);
    }
  });
});
