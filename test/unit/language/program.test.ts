import assert from "node:assert/strict";
import fc from "fast-check";
import { link } from "../../../src/language/link";
import { byteSpans, sourceOf } from "../../../src/language/literal";
import { freeNumber } from "../../../src/language/numbering";
import { lineAt, parseProgram, positionAt } from "../../../src/language/program";
import { targetsOf, walkStatement } from "../../../src/language/walk";
import { parse, problemsOf } from "./support";

/** For each byte of the first line's literals, the text that makes it. */
function byteSources(text: string, encoding = "utf8"): string[] {
  const [line] = parseProgram(text, encoding).lines;
  const sources: string[] = [];
  walkStatement(line!.statements[0]!, (node) => {
    if (node.kind === "string")
      sources.push(...byteSpans(line!, node, encoding).map((span) => sourceOf(line!, span)));
  });
  return sources;
}

describe("logical lines", () => {
  const starts: Record<string, [string, number[]]> = {
    "a trailing backslash": ["if a \\ \n  then stop\nend", [1, 3]],
    "a trailing semicolon": ["if a then b=1;\n  stop\nend", [1, 3]],
    "a repeated number": ["1130 PRI\r\n1130:NT 1+\r\n1130:2\r\n1140 END", [1, 4]],
    "a leading colon": ['print "a\r:b"\rend', [1, 3]],
    "a backslash and a repeated number together": ["0010 if a \\\n0010: then stop\n0020 end", [1, 3]],
    "a THEN with no backslash before it": ["if a\nthen stop\nend", [1, 3]],
    "no continuation in a comment": ["rem C:\\\nstop ! a;\nend", [1, 2, 3]],
    "no continuation into a numbered or labelled line": ["10 a=1;\n20 b=1;\ndone: end", [1, 2, 3]],
    "blank lines and a DOS end of file": ["\n \t\nend\r\n\x1a", [3]],
  };
  for (const [name, [text, lines]] of Object.entries(starts)) {
    it(`handles ${name}`, () => {
      assert.deepEqual(problemsOf(text), []);
      assert.deepEqual(
        parse(text).lines.map((line) => line.physicalLine),
        lines,
      );
    });
  }

  it("places a problem on the continued line that holds it", () => {
    const program = parse("end\r\n0010 print 1,\r\n0010:2,$123$");
    const line = program.lines[1]!;
    assert.deepEqual(positionAt(program, line.offset + line.problems[0]!.start), { line: 3, column: 8 });
  });

  it("finds each byte's text through quotes, hex, wide characters and continuations", () => {
    assert.deepEqual(byteSources('print "a""é😀"'), ["a", '""', "é", "é", "😀", "😀", "😀", "😀"]);
    assert.deepEqual(byteSources('print "é"', "cp850"), ["é"]);
    assert.deepEqual(byteSources('10 print "\n10:a"\n10:"\n10:\n10:b",$0\n10:D0A$'), [
      "a",
      '""',
      "b",
      "0D",
      "0A",
    ]);
  });

  it("finds a free line number", () => {
    const program = parse("0001 a=1\n0010 a=1\n0020 a=1\n0021 a=1\nend");
    const free = (side: "before" | "after") => program.lines.map((line) => freeNumber(program, line, side));
    assert.deepEqual(free("before"), [undefined, "0006", "0015", undefined, undefined]);
    assert.deepEqual(free("after"), ["0005", "0015", undefined, "0031", undefined]);
  });
});

describe("any input", () => {
  const WORDS = `print if then else end_if for to next goto gosub on err= def fna dim read data input call enter case
    while wend msgbox open close let rem lno pos( str( cvs( 'FL' 'EL' obj' a a$ x: 10 10: $0D$ "é" {all} :: ++ iol=`;
  const piece = fc.oneof(
    fc.constantFrom(...WORDS.split(/\s+/).flatMap((word) => [word, `${word} `])),
    fc.constantFrom(..."\"'$()[]{},;:=+-*^@!\\ \t“’\x1a", "\n", "\n", "\r\n", "\r", "\n:", "\n10:"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const source = fc.array(piece, { maxLength: 60, size: "max" }).map((pieces) => pieces.join(""));
  const settings = { seed: 3, numRuns: 2000 };

  it("gives a tree whose spans lie in their lines, and links it", () => {
    const property = fc.property(source, (text) => {
      const program = parse(text);
      for (const line of program.lines) {
        assert.equal(text.slice(line.offset, line.offset + line.text.length), line.text);
        assert.equal(lineAt(program, line.offset), line);
        assert.equal(line.physicalLine, text.slice(0, line.offset).split(/\r\n?|\n/).length);
        const inside = ({ start, end }: { start: number; end: number }) =>
          assert.ok(start >= 0 && start <= end && end <= line.text.length);
        [...line.problems, ...line.statements, ...line.statements.flatMap(targetsOf)].forEach(inside);
        for (const statement of line.statements) {
          walkStatement(statement, (node) => {
            inside(node);
            if (node.kind !== "string" || node.bytes === null) return;
            assert.equal(byteSpans(line, node, "utf8").length, node.bytes.length);
          });
        }
      }
      const { steps } = link(program);
      steps.forEach(({ skip }, index) => assert.ok(index < skip && skip <= steps.length));
    });
    fc.assert(property, settings);
  });

  it("parses an edited text as it would a fresh one", () => {
    const short = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(""));
    const property = fc.property(source, short, short, source, (head, old, fresh, tail) => {
      const text = head + fresh + tail;
      const { lines, idLimit } = parseProgram(text, "utf8", parse(head + old + tail));
      assert.deepEqual(
        lines.map((line, id) => ({ ...line, id })),
        parse(text).lines,
      );
      assert.equal(new Set(lines.map(({ id }) => id).filter((id) => id < idLimit)).size, lines.length);
    });
    fc.assert(property, settings);
  });

  it("keeps the trees of lines that an edit leaves alone, unless the encoding changes", () => {
    const before = parse("a=1\nb=2\nc=3\nd=4\ne=5");
    const text = "a=1\nb=2\nc=3\nd=44\n\ne=5";
    const kept = (encoding: string) =>
      parseProgram(text, encoding, before).lines.map(
        (line, index) => line.statements === before.lines[index]!.statements,
      );
    assert.deepEqual(kept("utf8"), [true, true, true, false, true]);
    assert.ok(!kept("cp437").includes(true));
  });
});
