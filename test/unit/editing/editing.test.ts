import assert from "node:assert/strict";
import { analyse } from "../../../src/analysis/analyse";
import { completionAt } from "../../../src/editing/completion";
import { hoverAt } from "../../../src/editing/hover";
import { usageAt } from "../../../src/editing/navigation";
import { foldsOf, outlineOf } from "../../../src/editing/structure";
import { MNEMONICS } from "../../../src/language/mnemonics";
import { positionAt } from "../../../src/language/program";
import { parse } from "../language/support";

/** `§` marks the cursor. */
const at = (source: string) => [parse(source.replace("§", "")), source.indexOf("§")] as const;

function hoverMarkdown(source: string): string | undefined {
  const [program, offset] = at(source);
  return hoverAt(program, analyse(program), offset)?.parts.join("\n");
}

const hover = (source: string) => hoverMarkdown(source)?.replace(/\\(.)/g, "$1") ?? "";

describe("hover", () => {
  it("describes every standard mnemonic", () => {
    for (const { names, title } of MNEMONICS) {
      for (const name of names) assert.ok(hover(`print §'${name.toLowerCase()}'`).includes(title), name);
    }
  });

  it("decodes a load from its mnemonic, its operands and the text that feeds it", () => {
    assert.match(hover(`print '§FL',"2",chr(2),$01$,$88$,`), /F3 will send \$88\$[^]*Load function keys/);
    assert.match(hover(`print 'FL',"2",c§hr(2),$01$,$88$,`), /F3 will send \$88\$/);
    assert.match(hover(`t$="H§I"\nprint 'FL',"2",chr(0),chr(2),t$,`), /F1 will send "HI"/);
  });

  it("shows only the load under the cursor, and a few passes of a loop", () => {
    assert.doesNotMatch(hover(`print 'FL',"0",chr(2),'§EL',"0",chr(6),`), /F3/);
    assert.match(
      hover(`for i=0 to 9\nprint '§FL',"2",chr(i),$01$,"x",\nnext`),
      /F6 .*I=5.*\n- and 4 more loads\n/,
    );
  });

  it("says which 'EL' it is", () => {
    assert.match(hover(`print '§EL',"1",`), /This 'EL' loads edit keys/);
    assert.match(hover(`print (c)'§EL',"1",`), /Inferred:_ This 'EL' is read as an edit key load/);
    assert.match(hover(`print (1)'SL',"100",'§EL',`), /This 'EL' ends a VFU load/);
    assert.match(hover(`open (1)"LP"\nprint (1)'§EL',`), /Error #51/);
  });

  it("says where a slew can stop", () => {
    const form = `open (1)"LP"\nprint (1)'SL',"102026",'EL',\n`;
    assert.match(hover(`${form}print (1)'§S2'`), /lines 3 and 5\*\* of the 6-line form that line 2 loads/);
    assert.match(hover(`${form}print (1)'§VT'`), /Stops on \*\*line 6/);
    assert.match(hover(`${form}print (1)'§S4'`), /no channel 4/);
    assert.match(hover(`print (1)'§S2'`), /unknown/);
  });

  it("has nothing for what only looks like a mnemonic", () => {
    for (const source of ["set_param '§FL'", "x=o'§EL'x", `print "'§FL'"`, "! '§FL'"])
      assert.equal(hover(source), "");
  });

  it("keeps a program's text as text", () => {
    const markdown = hoverMarkdown(`t$="[a](http://b)<i>|"\nprint '§FL',"2",$00$,chr(len(t$)),t$,`)!;
    assert.ok(markdown.includes(String.raw`\[a\]\(http\:\/\/b\)\<i\>\|`));
    assert.doesNotMatch(markdown, /\[a\]|http:|<i>/);
  });
});

describe("completion", () => {
  const accepted: [source: string, label: string, result: string][] = [
    ["print '§'", "'CS'", "print 'CS'"],
    ["print'c§", "'CS'", "print'CS'"],
    [`print (0)"a",'re§d',1`, "'RED'", `print (0)"a",'RED',1`],
    ["print 'fl',§", '"2"', `print 'fl',"2"`],
    [`k$='EL'+"§"`, '"1"', `k$='EL'+"1"`],
    [`print 'FL',"2",§`, "F3", `print 'FL',"2",CHR(2)`],
    [`print 'FL',"0"+f1§`, "F13 (Shift+F1)", `print 'FL',"0"+CHR(12)`],
    [`print 'EL',"4",chr(§),`, "PageUp", `print 'EL',"4",chr(6),`],
    [`print 'FL',"3",$02$,$00$,$02$,"ab",\\\n  §`, "F2", `print 'FL',"3",$02$,$00$,$02$,"ab",\\\n  CHR(1)`],
    ["Done: read (1,err=d§)a", "Done", "Done: read (1,err=Done)a"],
  ];
  for (const [source, label, result] of accepted) {
    it(`offers ${label} at ${JSON.stringify(source)}`, () => {
      const [program, offset] = at(source);
      const { span, suggestions } = completionAt(program, offset)!;
      const { text } = suggestions.find((one) => one.label === label)!;
      assert.equal(program.text.slice(0, span.start) + text + program.text.slice(span.end), result);
    });
  }

  const silent = [
    `print "it'§"`,
    "! 'FL',§",
    "x=obj'§",
    "set_param '§'",
    "print 'CS'§",
    `print 'FL',"1",§`,
    `print 'FL',"2",chr(2),§`,
    `print (1)'SL',"100",'EL',§`,
    `print "'FL'",§`,
  ];
  for (const source of silent) {
    it(`offers nothing at ${source}`, () => assert.equal(completionAt(...at(source)), undefined));
  }
});

describe("navigation", () => {
  function usage(source: string) {
    const [program, offset] = at(source);
    const found = usageAt(program, offset);
    const place = ({ start }: { start: number }) => Object.values(positionAt(program, start)).join(":");
    return found && [place(found.definition), ...found.references().map(place)];
  }

  it("joins the references to a line's number and to its label", () => {
    assert.deepEqual(usage("10 gosub §work\n20 read (1,err=25)a\n30 Work: return"), ["3:4", "1:10", "2:16"]);
    assert.deepEqual(usage("10 goto 2§5\n30 end"), ["2:1", "1:9"]);
  });

  it("follows a function", () => {
    assert.deepEqual(usage("print §fna(1)+fnb\ndef FNA(x)=x"), ["2:5", "1:7"]);
  });

  it("leads nowhere from line 0, *NEXT or a missing label", () => {
    for (const target of ["§0", "*§next", "§nowhere"]) assert.equal(usage(`10 seterr ${target}`), undefined);
  });
});

describe("outline and folds", () => {
  const program = parse(`0010 ! Orders
0020 ! by month
0030 def fnx(a)=a*2
0040 gosub 100; end
0090 rem "Totals
0100 for i=1 to 3
0110 Again: print i,
0110:"x"
0120 next i
0130 return
0200 Done: ! Leave
0210 end`);

  it("lists functions, labels and the lines that are referred to", () => {
    assert.deepEqual(
      outlineOf(program).map(({ name, detail }) => [name, detail]),
      [
        ["fnx", "(a)=a*2"],
        ["0100", "Totals"],
        ["Again", ""],
        ["Done", "Leave"],
      ],
    );
  });

  it("folds remarks, routines, loops and continued lines, one inside another", () => {
    assert.deepEqual(
      foldsOf(program).map(({ first, last }) => `${first}-${last}`),
      ["1-2", "6-10", "6-8", "7-8", "11-12"],
    );
  });
});
