import assert from "node:assert/strict";
import { closeDebuggers, Debugger } from "./client";

describe("the debugger's breakpoints", () => {
  closeDebuggers();
  const LOOP = ["for i=1 to 6", "t=t+i", "next i"];

  async function passesStoppedAt(breakpoint) {
    const client = new Debugger(LOOP);
    await client.breakAt([{ line: 2, ...breakpoint }]);
    const passes = [];
    for (let stop = await client.run(); stop !== "ended 0"; stop = await client.go()) {
      passes.push(Number(await client.watch("i")));
    }
    return passes;
  }

  it("follow the file's lines, not the program's numbers", async () => {
    const client = new Debugger(["0030 print 3", "0010 print 1", "0020 print 2"]);
    await client.breakAt([1, 3]);
    assert.equal(await client.run(), "breakpoint main:3:6");
    assert.equal(await client.go(), "breakpoint main:1:6");
    assert.equal(await client.go(), "ended 0");
  });

  it("stop once at a line, and at each chosen statement within one", async () => {
    const client = new Debugger(["a=1; b=2; c=3", "if a then d=4 else d=5"]);
    const { body } = await client.send("breakpointLocations", { source: { path: "main" }, line: 2 });
    assert.deepEqual(
      body.breakpoints.map(({ column }) => column),
      [undefined, 11, 20],
    );
    await client.breakAt([1, { line: 1, column: 12 }, { line: 2, column: 11 }, { line: 2, column: 20 }]);
    assert.equal(await client.run(), "breakpoint main:1:1");
    assert.equal(await client.go(), "breakpoint main:1:11");
    assert.equal(await client.go(), "breakpoint main:2:11");
    assert.equal(await client.go(), "ended 0");
  });

  it("move from a comment to the next statement, and from a continuation to its statement", async () => {
    const client = new Debugger(["! note", "", "print 1,\\", "2,\\", "3; x=1", "! end"]);
    const answers = await client.breakAt([1, 4, 5, 6]);
    assert.deepEqual(
      answers.map(({ verified, line }) => verified && line),
      [3, 3, 5, false],
    );
    assert.equal(await client.run(), "breakpoint main:3:1");
    assert.equal(await client.go(), "breakpoint main:5:4");
  });

  it("stop in a called program, and not again when the CALL returns", async () => {
    const client = new Debugger([`call "sub",4`], { sub: ["enter n", "print n"] });
    await client.breakAt([1]);
    await client.breakAt([2], "sub");
    assert.equal(await client.run(), "breakpoint main:1:1");
    assert.equal(await client.go(), "breakpoint sub:2:1");
    assert.equal(await client.go(), "ended 0");
  });

  it("stop once at an INPUT, however many keys it waits for, and once at a statement that fails", async () => {
    const client = new Debugger(["input a$", "x=num(a$,err=*next)", `execute "y=1;y=2;y=3"`]);
    await client.breakAt([1, 2]);
    assert.equal(await client.run({ keys: "ab<Enter>" }), "breakpoint main:1:1");
    assert.equal(await client.go(), "breakpoint main:2:1");
    assert.equal(await client.go(), "ended 0");
  });

  for (const [breakpoint, passes] of [
    [{ condition: "mod(i,2)=0 and t>1" }, [4, 6]],
    [{ hitCondition: "3" }, [3]],
    [{ hitCondition: "== 3" }, [3]],
    [{ hitCondition: ">=5" }, [5, 6]],
    [{ hitCondition: "<2" }, [1]],
    [{ hitCondition: "%3" }, [3, 6]],
    [{ condition: "i>2", hitCondition: "2" }, [4]],
  ] as const) {
    it(`honour ${JSON.stringify(breakpoint)}`, async () => {
      assert.deepEqual(await passesStoppedAt(breakpoint), passes);
    });
  }

  it("keep their counts when another is set", async () => {
    const client = new Debugger(LOOP);
    const fourth = { line: 2, hitCondition: "4" };
    await client.breakAt([fourth, { line: 3, condition: "i=2" }]);
    await client.run();
    await client.breakAt([fourth]);
    await client.go();
    assert.equal(await client.watch("i"), "4");
  });

  it("log a message in place of stopping", async () => {
    const client = new Debugger([`for i=0 to 1; a$="k"+chr(i)+$0D$`, "next"]);
    await client.breakAt([{ line: 2, logMessage: "{a$} and {1/i}" }]);
    assert.equal(await client.run(), "ended 0");
    assert.match(client.output, /^\$6B000D\$ and <Error #40.*>\n\$6B010D\$ and 1\n$/);
  });

  it("refuse what is wrong, and say why", async () => {
    const client = new Debugger(LOOP);
    const answers = await client.breakAt(
      [{ condition: "i>" }, { condition: "i++" }, { hitCondition: "often" }, { hitCondition: "%0" }].map(
        (one) => ({ line: 2, ...one }),
      ),
    );
    assert.ok(answers.every(({ verified, message }) => !verified && message));
    assert.match(answers[1].message, /\+\+ could change the run/);
    assert.match((await client.breakAt([1], "none"))[0].message, /there is none/);
    assert.equal(await client.run(), "ended 0");
  });

  it("stop at a condition that fails, which the program does not see", async () => {
    const client = new Debugger(["x=1"]);
    await client.breakAt([{ line: 1, condition: "1/x" }]);
    assert.equal(await client.run(), "breakpoint main:1:1");
    assert.match(client.output, /condition 1\/x failed\. Error #40/);
    assert.equal(await client.watch("err"), "0");
  });

  it("are ignored in a run without debugging", async () => {
    const client = new Debugger(["print 1/0"]);
    await client.breakAt([1]);
    assert.equal(await client.run({ noDebug: true, stopOnEntry: true }), "ended 1");
  });

  describe("after an edit in mid-run", () => {
    const PROGRAM = ["a=1", "b=2", "c=3", "d=4"];

    it("stop and are shown where their lines have moved", async () => {
      const client = new Debugger(PROGRAM);
      await client.run({ stopOnEntry: true });
      client.files.main = ["! new", "a=1", "b=2", "! new too", "c=3", "d=44"].join("\n");
      assert.equal((await client.frames())[0].line, 2);
      const answers = await client.breakAt([5, 6]);
      assert.deepEqual(
        answers.map(({ verified }) => verified),
        [true, false],
      );
      assert.equal(await client.go(), "breakpoint main:5:1");
      assert.equal(await client.watch("b+c"), "2");
    });

    it("show a changed line in a copy of the text that runs, and take effect at a restart", async () => {
      const client = new Debugger(PROGRAM);
      await client.run({ stopOnEntry: true });
      client.files.main = "a=1\nb=22\nc=3";
      assert.equal(await client.go("next"), "step copy:2:1");
      const { sourceReference } = (await client.frames())[0].source;
      assert.equal((await client.sourceRequest({ sourceReference })).body.content, PROGRAM.join("\n"));
      await client.breakAt([2]);
      assert.equal(await client.go("restart"), "entry main:1:1");
      assert.equal(await client.go(), "breakpoint main:2:1");
    });

    it("are asked for again at a restart, so that one on a mended line holds", async () => {
      const client = new Debugger(PROGRAM);
      client.whenAsked = () => client.breakAt([2]);
      await client.run();
      client.files.main = "a=1\nb=22";
      assert.equal(await client.go("restart"), "breakpoint main:2:1");
    });
  });
});
