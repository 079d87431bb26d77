import assert from "node:assert/strict";
import { type Calls, incomingCalls, outgoingCalls, routineAt } from "../../../src/editing/hierarchy";
import { definitionAt, highlightsAt, referencesAt } from "../../../src/editing/navigation";
import { open, place, shortName } from "./support";

type Others = Record<string, string>;

async function definitions(source: string, others?: Others) {
  const { file, offset, workspace } = open(source, others);
  return (await definitionAt(file, offset, workspace))?.targets.map(place);
}

async function references(source: string, others?: Others) {
  const { file, offset, workspace } = open(source, others);
  return (await referencesAt(file, offset, false, workspace)).map(place);
}

describe("definition", () => {
  it("follows labels, line numbers and functions", async () => {
    assert.deepEqual(await definitions("10 gosub §work\n30 Work: return"), ["main:2 Work"]);
    assert.deepEqual(await definitions("10 goto 2§5\n30 end"), ["main:2 30"]);
    assert.deepEqual(await definitions("print §fna(1)+fnb\ndef FNA(x)=x"), ["main:2 FNA"]);
    assert.deepEqual(await definitions("print §fn%a(1)", { lib: "def fn%a(x)=x" }), ["lib:1 fn%a"]);
    assert.deepEqual(await definitions('def class "c"\nfunction go() §run_it\nend def\nrun_it: return'), [
      "main:4 run_it",
    ]);
  });

  it("leads nowhere from line 0, *NEXT, a missing label or a missing program", async () => {
    for (const rest of ["seterr §0", "seterr *§next", "goto §nowhere", 'call "§gone"'])
      assert.equal(await definitions(`10 ${rest}`), undefined);
  });

  it("follows CALL, PERFORM and RUN to the program or its entry point", async () => {
    const lib = "10 rem\n20 Find: enter";
    assert.deepEqual(await definitions('run "l§ib"', { lib }), ["lib:1"]);
    assert.deepEqual(await definitions('call "LIB;fi§nd"', { lib }), ["lib:2 Find"]);
    assert.deepEqual(await definitions('perform "lib;#2§0"', { lib }), ["lib:2 20"]);
    assert.deepEqual(await definitions('perform pgn+";o§wn"\nown: exit'), ["main:2 own"]);
  });

  it("goes to where a variable first gets a value", async () => {
    assert.deepEqual(await definitions("print a\ninput a\na=2; print §a"), ["main:2 a"]);
  });

  it("goes from a key's value to its DEFCTL, and from there to what acts on the CTL value", async () => {
    const keys = "defctl $88$=1001\ndefctl $89$=1002";
    assert.deepEqual(await definitions(`print 'FL',"2",chr(2),$01$,$8§8$,`, { keys }), [
      "keys:1 defctl $88$=1001",
    ]);
    const menu =
      "setctl 1001:a\nif x and ctl=1001 then stop\nif ctl=1 then stop\nswitch ctl\ncase 1001\nend switch";
    assert.deepEqual(await definitions("defctl $88$=10§01", { menu }), [
      "menu:1 setctl 1001:a",
      "menu:2 ctl=1001",
      "menu:5 case 1001",
    ]);
  });
});

describe("references", () => {
  it("join those to a line's number, to its label, and from other programs", async () => {
    const others = { menu: 'call "main;WORK"\ncall "main"\ncall "other;work"', other: "work: exit" };
    assert.deepEqual(
      await references("10 gosub §work\n20 read (1,err=25)a; x=lno(30)\n30 Work: return", others),
      ["main:1 work", "main:2 25", "main:2 30", "menu:1 WORK"],
    );
  });

  it("list a program's callers", async () => {
    assert.deepEqual(await references('call "l§ib"', { lib: "exit", menu: 'run "lib;x"' }), [
      'main:1 "lib"',
      'menu:1 "lib;x"',
    ]);
  });

  it("find a variable in what is not modelled, but not in strings, remarks, members or other names", async () => {
    const source = `§n=1; n$="n"; x=o'n ! n\nlist_box 10,@(n,1,5,5)\ndim n[3]\nprint o'f(n),fnn`;
    assert.deepEqual(await references(source), ["main:1 n", "main:2 n", "main:3 n", "main:4 n"]);
  });

  it("follow a variable only where it is shared", async () => {
    const others = {
      shared: "print n",
      own: "enter n",
      bare: "enter\nn++",
      sibling: 'n=1; perform "idle"',
      idle: "exit",
    };
    const source = '§n=1; perform "shared"; call "own",1; call "bare"; perform "idle"';
    assert.deepEqual(await references(source, others), ["main:1 n", "shared:1 n", "bare:2 n"]);
    assert.deepEqual(await references("§%g=1", { far: "print %g,g" }), ["main:1 %g", "far:1 %g"]);
  });
});

describe("highlights", () => {
  it("tell writes from reads", () => {
    const { file, offset } = open("for §i=1 to 2; a[i]=i; read (1)i; i++; next i");
    assert.deepEqual(
      highlightsAt(file.program, offset).map(({ writes }) => writes),
      [true, false, false, true, true, false],
    );
  });
});

describe("the call hierarchy", () => {
  const main =
    'gosub work; end\nwo§rk: gosub 100\nagain: print fna(1); call "lib;find"\ngoto again\n100 return\ndef fna(x)=fnb(x)\ndef fnb(x)=x';
  const { file, offset, workspace } = open(main, { lib: 'exit\nfind: perform "main;work"' });
  const names = (calls: Calls[]) =>
    calls.map(({ routine, sites }) => `${shortName(routine.file)} ${routine.name} ${sites.length}`);

  it("lists what a routine calls, and what calls it", async () => {
    const { anchor, name } = (await routineAt(file, offset, workspace))!;
    assert.equal(name, "work");
    assert.deepEqual(names(await outgoingCalls(file, anchor, workspace)), [
      "main 100 1",
      "main fna 1",
      "lib find 1",
    ]);
    assert.deepEqual(names(await incomingCalls(file, anchor, workspace)), [
      "main main.pxprg 1",
      "lib find 1",
    ]);
  });

  it("gives a function's calls to the function", async () => {
    const { anchor } = (await routineAt(file, file.program.text.indexOf("fnb"), workspace))!;
    assert.deepEqual(names(await incomingCalls(file, anchor, workspace)), ["main fna 1"]);
    const around = (await routineAt(file, file.program.text.indexOf("return"), workspace))!;
    assert.deepEqual([around.name, await outgoingCalls(file, around.anchor, workspace)], ["100", []]);
  });
});
