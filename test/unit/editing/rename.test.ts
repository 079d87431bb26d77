import assert from "node:assert/strict";
import { applyEdits } from "../../../src/editing/edits";
import { rename } from "../../../src/editing/rename";
import { open, places, shortName } from "./support";

/** The changed programs and the places of the cautions, or the refusal. */
async function renamed(source: string, name: string, others?: Record<string, string>) {
  const { file, offset, workspace } = open(source, others);
  const result = await rename(file, offset, name, workspace);
  if ("refusal" in result) return result.refusal;
  const texts = result.edits.map((one) => [
    shortName(one.file),
    applyEdits(one.file.program.text, one.edits),
  ]);
  return {
    ...Object.fromEntries(texts),
    ...(result.cautions.length > 0 && { cautions: places(result.cautions) }),
  };
}

describe("renaming a variable", () => {
  it("changes every use, and nothing that only looks like one", async () => {
    assert.deepEqual(
      await renamed(`n: §N=1; n$="n"; goto n ! n\ndim n[2]; button 1,@(n,1,2,2)=o'n$`, "count"),
      {
        main: `n: count=1; n$="n"; goto n ! n\ndim count[2]; button 1,@(count,1,2,2)=o'n$`,
      },
    );
  });

  it("finds it before a keyword with no blank, and inside LNO( )", async () => {
    assert.deepEqual(
      (await renamed("if §a$then stop\ngoto lno(a$)", "b$")).main,
      "if b$then stop\ngoto lno(b$)",
    );
  });

  it("keeps a continuation that splits the name", async () => {
    assert.deepEqual(await renamed("10 §total=to\n10:tal+1", "sum"), { main: "10 sum=sum\n10:+1" });
  });

  it("goes where the variable is shared or preset", async () => {
    const others = { a: 'perform "b"', b: "n++", c: "enter n", menu: 'n=5; call "main" with n=n' };
    assert.deepEqual(await renamed('§n=1; perform "a"; call "c",n', "k", others), {
      main: 'k=1; perform "a"; call "c",k',
      b: "k++",
      menu: 'n=5; call "main" with k=n',
    });
    assert.deepEqual(await renamed("§%a$=a$", "%b$", { far: "print %A$" }), {
      main: "%b$=a$",
      far: "print %b$",
    });
  });

  it("takes a template's fields with it", async () => {
    assert.deepEqual(await renamed('dim §r$:"id:c(2)"; r.id$="a"; print rr.id$', "rec$"), {
      main: 'dim rec$:"id:c(2)"; rec.id$="a"; print rr.id$',
    });
    assert.match(await renamed('dim r$:"id:c(2)"; §r.id$="a"', "r.no$"), /field of R\$/);
  });

  it("says what may be missed", async () => {
    const source = '§n=1\nexecute "n=2"; execute "m=2"\nx=evn(e$)\nperform p$\nrun "next"\nopen (1,iol=*)"f"';
    assert.deepEqual((await renamed(source, "k", { next: "print n" })).cautions, [
      "main:2 execute",
      "main:3 evn",
      'main:6 open (1,iol=*)"f"',
      "main:4 perform p$",
      'main:5 run "next"',
    ]);
    assert.deepEqual((await renamed('enter\n§n=1; call p$; call p$,1; call "*it"', "k")).cautions, [
      "main:1 enter",
      "main:2 call p$",
    ]);
    assert.deepEqual((await renamed("§server=1; settrace server", "host")).cautions, ["main:1 server"]);
  });

  const refused = {
    b$: /already used/,
    c$: /line 1 of lib/,
    z: /end in \$/,
    "%z$": /global/,
    fnz$: /not with FN/,
    "1$": /starts with a letter/,
  };
  for (const [name, reason] of Object.entries(refused)) {
    it(`refuses ${name}`, async () =>
      assert.match(await renamed('§a$=b$; perform "lib"', name, { lib: "c$=d$" }), reason));
  }

  it("refuses a word of the language, as the old name or the new", async () => {
    assert.match(await renamed("§a=1", "ctl"), /word of the language/);
    assert.match(await renamed("print §ctl", "a"), /Only a variable/);
  });
});

describe("renaming a label", () => {
  it("changes its jumps and the calls that enter there", async () => {
    const others = { menu: 'call "main;Work"; call "lib;work"', lib: "work: exit" };
    assert.deepEqual(await renamed('§work: work=1; read (1,err=WORK)a; perform pgn+";work"', "Job", others), {
      main: 'Job: work=1; read (1,err=Job)a; perform pgn+";Job"',
      menu: 'call "main;Job"; call "lib;work"',
    });
  });

  it("works from a CALL", async () => {
    assert.deepEqual(await renamed('call "lib;wo§rk"', "job", { lib: "work: exit" }), {
      lib: "job: exit",
      main: 'call "lib;job"',
    });
  });

  it("says what may be missed", async () => {
    const { cautions } = await renamed("§work: goto lno(a$)", "job", {
      menu: 'call p$+";work"\nseterr "main;work"',
    });
    assert.deepEqual(cautions, ["main:1 lno", 'menu:1 ";work"', 'menu:2 "main;work"']);
  });

  it("refuses a name that is taken, even by a jump alone, or that cannot be a label", async () => {
    assert.match(await renamed("§a: goto b", "b"), /already used/);
    assert.match(await renamed("§a: goto a", "else"), /word of the language/);
  });
});

describe("renaming a function", () => {
  it("names a PERFORMed program that uses it without a DEF", async () => {
    assert.deepEqual((await renamed('def §fna=1; perform "lib"', "fnb", { lib: "x=fna" })).cautions, [
      "lib:1 fna",
    ]);
  });

  it("changes its DEF and its calls, everywhere if it is global", async () => {
    const lib = "def fna(x)=fn%g(x)";
    assert.deepEqual(await renamed("def fn a(x)=x\nmsgbox str(§fna(1))", "fnOne", { lib }), {
      main: "def fnOne(x)=x\nmsgbox str(fnOne(1))",
    });
    assert.deepEqual(await renamed("def §fn%g(x)=x", "fn%h", { lib }), {
      main: "def fn%h(x)=x",
      lib: "def fna(x)=fn%h(x)",
    });
  });
});
