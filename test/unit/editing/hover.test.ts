import assert from "node:assert/strict";
import { hoverAt } from "../../../src/editing/hover";
import { MNEMONICS } from "../../../src/language/mnemonics";
import { type EntryKind, REFERENCE } from "../../../src/language/reference/table";
import { open } from "./support";

async function hoverMarkdown(source: string, others?: Record<string, string>) {
  const { file, offset, workspace } = open(source, others);
  return (await hoverAt(file, offset, workspace))?.parts.join("\n");
}

const hover = async (source: string, others?: Record<string, string>) =>
  (await hoverMarkdown(source, others))?.replace(/\\(.)/g, "$1") ?? "";

describe("hover", () => {
  it("describes every standard mnemonic", async () => {
    for (const { names, title } of MNEMONICS) {
      for (const name of names)
        assert.ok((await hover(`print §'${name.toLowerCase()}'`)).includes(title), name);
    }
  });

  it("decodes a load from its mnemonic, its operands and the text that feeds it", async () => {
    assert.match(
      await hover(`print '§FL',"2",chr(2),$01$,$88$,`),
      /F3 will send \$88\$[^]*Load function keys/,
    );
    assert.match(await hover(`print 'FL',"2",c§hr(2),$01$,$88$,`), /F3 will send \$88\$/);
    assert.match(await hover(`t$="H§I"\nprint 'FL',"2",chr(0),chr(2),t$,`), /F1 will send "HI"/);
  });

  it("shows only the load under the cursor, and a few passes of a loop", async () => {
    assert.doesNotMatch(await hover(`print 'FL',"0",chr(2),'§EL',"0",chr(6),`), /F3/);
    assert.match(
      await hover(`for i=0 to 9\nprint '§FL',"2",chr(i),$01$,"x",\nnext`),
      /F6 .*I=5.*\n- and 4 more loads\n/,
    );
  });

  it("says which 'EL' it is", async () => {
    assert.match(await hover(`print '§EL',"1",`), /This 'EL' loads edit keys/);
    assert.match(await hover(`print (c)'§EL',"1",`), /Inferred:_ This 'EL' is read as an edit key load/);
    assert.match(await hover(`print (1)'SL',"100",'§EL',`), /This 'EL' ends a VFU load/);
    assert.match(await hover(`open (1)"LP"\nprint (1)'§EL',`), /Error #51/);
  });

  it("says where a slew can stop", async () => {
    const form = `open (1)"LP"\nprint (1)'SL',"102026",'EL',\n`;
    assert.match(
      await hover(`${form}print (1)'§S2'`),
      /lines 3 and 5\*\* of the 6-line form that line 2 loads/,
    );
    assert.match(await hover(`${form}print (1)'§VT'`), /Stops on \*\*line 6/);
    assert.match(await hover(`${form}print (1)'§S4'`), /no channel 4/);
    assert.match(await hover(`print (1)'§S2'`), /unknown/);
  });

  it("has nothing for what only looks like a mnemonic", async () => {
    for (const source of ["x=o'§EL'x", `print "'§FL'"`, "! '§FL'"]) assert.equal(await hover(source), "");
  });

  it("keeps a program's text as text", async () => {
    const markdown = (await hoverMarkdown(`t$="[a](http://b)<i>|"\nprint '§FL',"2",$00$,chr(len(t$)),t$,`))!;
    assert.ok(markdown.includes(String.raw`\[a\]\(http\:\/\/b\)\<i\>\|`));
    assert.doesNotMatch(markdown, /\[a\]|http:|<i>/);
  });

  const entries = {
    "x=p§os(a$=b$)": /POS\(pattern\$=text\$[^]*Gives a number[^]*emulator runs it/,
    "go§sub 10": /GOSUB line[^]*emulator runs it/,
    "if x then read re§cord (1)a$": /READ RECORD \(channel/,
    "gr§id 10,@(1,1,5,5)": /table of cells[^]*emulator does not run it/,
    "grid 10,@(1,1,l§en(a$),5)": /LEN\(text\$\)/,
    "print ct§l": /key that ended the last input/,
    "print ct§l(0,a$)": /CTL\(channel/,
    "print @§x(1)": /graphical units/,
    "x=d§ll(a$,b$)": /emulator does not run it/,
    "set_param '§FL'": /File names[^]*starts off[^]*emulator heeds it/,
    "x=prm('§by')": /Julian day 0[^]*starts as 1970[^]*emulator heeds it/,
    "def fna(x)=x*2\nprint fn§a(1)": /def fna\(x\)=x\*2/,
  };
  for (const [source, expected] of Object.entries(entries))
    it(`describes ${JSON.stringify(source)}`, async () => assert.match(await hover(source), expected));

  it("describes every directive, function, system variable and parameter", async () => {
    const sources = {
      directive: "§X",
      function: "print §X(1)",
      variable: "print §X",
      parameter: "set_param §'X'",
    };
    for (const [kind, source] of Object.entries(sources)) {
      for (const { name, summary } of REFERENCE[kind as EntryKind].values()) {
        if (name === "@X" || name === "@Y") continue;
        assert.ok((await hover(source.replace("X", name))).includes(summary), `${kind} ${name}`);
      }
    }
  });

  it("does not take a variable for the directive of its name", async () => {
    assert.equal(await hover("da§ta=1"), "");
  });

  it("shows the ENTER list that a CALL reaches", async () => {
    const lib = "enter a\nexit\nsecond: if x then exit\nenter name$,(n)\nexit\nthird: exit\nenter z";
    assert.match(await hover('call "l§ib"', { lib }), /enter a\n[^]*Line 1 of lib.pxprg/);
    assert.match(await hover('c§all "lib;second"', { lib }), /enter name\$,\(n\)[^]*Runs a subprogram/);
    assert.match(await hover('call "lib;th§ird"', { lib }), /No ENTER/);
  });
});
