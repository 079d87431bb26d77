import assert from "node:assert/strict";
import { variableAt } from "../../../src/debug/expression-at";
import { parseProgram } from "../../../src/language/program";
import { closeDebuggers, Debugger } from "./client";

async function stoppedAfter(...lines: string[]) {
  const client = new Debugger([...lines, "escape", `print "after"`, "last: end"], {
    sub: [`print "called"`],
  });
  assert.match(await client.run(), /^breakpoint/);
  return client;
}

describe("the debugger's values", () => {
  closeDebuggers();

  it("are spelled as source, with globals and channels apart", async () => {
    const client = await stoppedAfter(
      `a$="HELP"+$0D$, n=-1.25, %site$="N", a$=a$+gbl("CO",""); open (2)"LP"`,
      `if 0 then later=1`,
    );
    await client.watch("typo");
    assert.deepEqual(await client.values("Variables"), { A$: `"HELP"+$0D$`, LATER: "0", N: "-1.25" });
    assert.deepEqual(await client.values("Globals"), { "%SITE$": `"N"`, 'GBL("CO")': `""` });
    assert.deepEqual(await client.values("Channels"), {
      "(0)": `"T0" ! terminal at @(0,0)`,
      "(2)": `"LP" ! printer at @(0,0)`,
    });
  });

  it("expand arrays of every kind, a page at a time", async () => {
    const client = await stoppedAfter(
      `dim g[1:2,1],big[99999],d$[*]; g[2,0]=7, big[50001]=1, d$[*]="x", k["one"]=1`,
    );
    assert.deepEqual(await client.values("Variables"), {
      "BIG{ALL}": "[0:99999]",
      "D${ALL}": "1 element",
      "G{ALL}": "[1:2,0:1]",
      "K{ALL}": "1 element",
    });
    assert.deepEqual(await client.values("Variables", "G{ALL}"), {
      "[1,0]": "0",
      "[1,1]": "0",
      "[2,0]": "7",
      "[2,1]": "0",
    });
    assert.deepEqual(await client.values("Variables", "D${ALL}"), { "[1]": `"x"` });
    assert.deepEqual(await client.values("Variables", "K{ALL}"), { '["one"]': "1" });
    const variablesReference = await client.reference("Variables", "BIG{ALL}");
    const { body } = await client.variablesRequest({
      variablesReference,
      filter: "indexed",
      start: 50000,
      count: 2,
    });
    assert.deepEqual(
      body.variables.map(({ evaluateName, value }) => `${evaluateName}=${value}`),
      ["BIG[50000]=0", "BIG[50001]=1"],
    );
    await client.set(["Variables", "G{ALL}", "[1,1]"], "g[2,0]+1");
    assert.equal(await client.watch("g[1,1]"), "8");
  });

  it("expand templates, whose fields can be changed", async () => {
    const client = await stoppedAfter(
      `dim r$:"ID:C(3),QTY[2]:N(2)"; r.id$="abc"; dim c$:iol=list; c.due=4`,
      "list: iolist name$,due",
    );
    assert.deepEqual(Object.keys(await client.values("Variables")), ["C$", "DUE", "NAME$", "R$"]);
    assert.deepEqual(await client.values("Variables", "C$"), { "C.NAME$": `""`, "C.DUE": "4" });
    await client.set(["Variables", "R$", "R.ID$"], `"xyz"`);
    await client.set(["Variables", "R$", "R.QTY{ALL}", "[2]"], "12");
    assert.equal(await client.watch("r$(1,3)+str(r.qty[2])"), `"xyz12"`);
  });

  it("list a field that cannot be read among the others", async () => {
    const client = await stoppedAfter(`dim r$:"QTY:N(2),ID:C(1)"; r$="abc"`);
    const { "R.QTY": faulty, ...others } = await client.values("Variables", "R$");
    assert.match(faulty, /^<Error #/);
    assert.deepEqual(others, { "R.ID$": `"c"` });
    assert.equal(await client.set(["Variables", "R$", "R.QTY"], "12"), "12");
  });

  it("can be changed, but not to the wrong type", async () => {
    const client = await stoppedAfter("n%=1");
    assert.equal(await client.set(["Variables", "N%"], "2.7"), "2");
    assert.equal(await client.set(["System", "CTL"], "4"), "4");
    await assert.rejects(client.set(["Variables", "N%"], `"a"`), /Error #26/);
    await assert.rejects(client.set(["Channels", "(0)"], `"a"`), /cannot be changed/);
    assert.equal(await client.watch("n%+ctl"), "6");
  });

  it("cut a long string, but not for the clipboard or the decoder", async () => {
    const client = await stoppedAfter(`dim a$(3000,"x")`);
    assert.match(await client.watch("a$"), /^"x{1000}"… \(3,?000 bytes\)$/);
    const { body } = await client.evaluateRequest({ expression: "a$", context: "clipboard" });
    assert.equal(body.result.length, 3002);
    const variablesReference = await client.reference("Variables");
    await client.variablesRequest({ variablesReference });
    await client.customRequest("decode", { variablesReference, name: "A$" });
    assert.deepEqual(client.decoded, ["x".repeat(3000)]);
  });

  it("copy ten million bytes of binary", async () => {
    const client = await stoppedAfter(`dim a$(10000000,$01$)`);
    const { body } = await client.evaluateRequest({ expression: "a$", context: "clipboard" });
    assert.equal(body.result.length, 20_000_002);
  });

  describe("in a watch", () => {
    it("allow the functions that only look", async () => {
      const client = await stoppedAfter(`dim r$:"ID:C(3)"; open (1)"LP"`);
      assert.equal(await client.watch(`str(tbl(1,7,8)+mxc(0))+pth(1)+xfa(r$,"")`), `"87LPID"+$0A$`);
    });

    for (const text of [
      "n++",
      "rnd",
      "rnd(5)",
      `gbl("a","b")`,
      "rcd(0)",
      "fnf(1)",
      `evn("n++")`,
      "tmr(0)",
      `key("F")`,
    ]) {
      it(`refuse ${text}`, async () => {
        await assert.rejects((await stoppedAfter("def fnf(n)=n")).watch(text), /could change the run/);
      });
    }

    it("leave ERR, LFA, MSL and associative arrays as they were", async () => {
      const client = await stoppedAfter(`open (2)"LP"; print "",; k["a"]=1`);
      await assert.rejects(client.watch("1/0"), /Error #40/);
      assert.equal(await client.watch(`fid(2)<>"" and msk("abc","b+") and k["b"]+fresh["c"]=0`), "1");
      assert.equal(await client.watch("err+lfa+msl"), "0");
      assert.deepEqual(await client.values("Variables"), { "K{ALL}": "1 element" });
    });
  });

  describe("in the debug console", () => {
    it("are evaluated, and statements run", async () => {
      const client = await stoppedAfter(`def fnd(x)=x*2`, `a$="k"+$00$`);
      assert.equal(await client.repl("a$"), "$6B00$");
      assert.equal(await client.repl("n=20"), "");
      assert.equal(await client.repl("n"), "20");
      assert.equal(await client.repl("1+n"), "21");
      assert.equal(await client.repl("fnd(n)"), " 40");
      assert.equal(await client.repl(`call "sub"; print n`), "called\n 20");
      await client.repl(`print 'FL',"2",$02$,$01$,$88$,`);
      assert.equal((await client.values("Keys")).F3, "$88$");
      assert.equal(await client.go(), "ended 0");
      await client.assertShows(/Debugging main\nafter\n->$/);
    });

    it("fail, wait or loop without disturbing the program", async () => {
      const client = await stoppedAfter("gosub s", "s: x=1");
      await assert.rejects(client.repl("print 1; x=1/0"), / 1\nError #40/);
      await assert.rejects(client.repl("input a$"), /cannot wait/);
      await assert.rejects(client.repl("print )"), /Error #20/);
      const endless = assert.rejects(client.repl("while 1; wend"), /The run went on/);
      assert.equal(await client.go("next"), "step main:4:1");
      await endless;
      assert.equal((await client.frames()).length, 2);
    });

    it("can send the program elsewhere, or end it", async () => {
      const client = await stoppedAfter();
      assert.equal(await client.after(() => client.repl("goto last")), "goto main:3:7");
      assert.equal(await client.after(() => client.repl("end")), "ended 0");
    });
  });

  it("are found under the pointer with their subscripts", () => {
    const text = "10 print %a$[i+1](1,2),ctl";
    const at = (part) => variableAt(parseProgram(text, "utf8"), text.indexOf(part))?.text;
    assert.deepEqual(["a$", "i+", "tl", "print"].map(at), ["%a$[i+1](1,2)", "i", "ctl", undefined]);
  });
});
