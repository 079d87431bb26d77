import assert from "node:assert/strict";
import { source } from "../runtime/console/console";
import { closeDebuggers, Debugger } from "./client";

describe("a debug run", () => {
  closeDebuggers();

  describe("steps", () => {
    const MAIN = [
      "def fnd(local x)=x*2",
      "gosub sub",
      `call "lib;go"`,
      `perform "lib;go"`,
      "y=fnm(1)",
      "end",
      "sub: for i=1 to 1; next; return",
      "def fnm(n)",
      "return fnd(n)",
      "end def",
    ];
    const start = async () => {
      const client = new Debugger(MAIN, { lib: ["go: z=1", "exit"] });
      assert.equal(await client.run({ stopOnEntry: true }), "entry main:2:1");
      return client;
    };
    const trail = async (client, command) => {
      const stops = [];
      while (stops.at(-1) !== "ended 0") stops.push((await client.go(command)).replace("step ", ""));
      return stops.join(" ");
    };

    it("over GOSUB, CALL, PERFORM and DEF FN", async () => {
      assert.equal(await trail(await start(), "next"), "main:3:1 main:4:1 main:5:1 main:6:1 ended 0");
    });

    it("into each of them, a one-line function too", async () => {
      assert.equal(
        await trail(await start(), "stepIn"),
        "main:7:6 main:7:20 main:7:26 main:3:1 lib:1:5 lib:2:1 main:4:1 lib:1:5 lib:2:1 " +
          "main:5:1 main:9:1 main:1:1 main:6:1 ended 0",
      );
    });

    it("out of each of them", async () => {
      const client = await start();
      for (const line of [3, 4, 5, 6]) {
        await client.go("stepIn");
        assert.equal(await client.go("stepOut"), `step main:${line}:1`);
      }
      assert.equal(await client.go("stepOut"), "ended 0");
    });

    it("and stops at a breakpoint on the way", async () => {
      const client = await start();
      await client.breakAt([7]);
      assert.equal(await client.go("next"), "breakpoint main:7:6");
    });
  });

  it("shows each level in the stack, with its own variables", async () => {
    const client = new Debugger([`a$="outer"; gosub 20`, `20 call "one"`], {
      one: [`a$="inner"; perform "two"`],
      two: [`execute "x=fnf(1)"`, "def fnf(n)", "escape", "end def"],
    });
    assert.equal(await client.run(), "breakpoint two:3:1");
    assert.deepEqual(
      (await client.frames()).map(({ name, source, line }) => `${name} ${source.path}:${line}`),
      ["FNF two:3", `PERFORM "two" two:1`, `CALL "one" one:1`, "gosub 20 main:2", "main main:1"],
    );
    assert.deepEqual([await client.watch("a$", 3), await client.watch("a$", 4)], [`"inner"`, `"outer"`]);
    await assert.rejects(client.repl("a=1", 4), /called last/);
    assert.equal(await client.go(), "ended 0");
  });

  it("pauses an endless loop, and Ctrl+C does so too", async () => {
    const client = new Debugger(["10 goto 10"]);
    await client.begin();
    assert.equal(await client.go("pause"), "pause main:1:4");
    await client.continueRequest({ threadId: 1 });
    assert.equal(await client.type("\x03"), "pause main:1:4");
    assert.deepEqual(client.followed, ["started", "stopped", "resumed", "stopped"]);
  });

  it("pauses at an INPUT, which goes on with its text and its time", async () => {
    const client = new Debugger([`input (0,tim=5)"Name: ",a$`, `print "<",a$,">"`]);
    await client.begin();
    client.console.session.input("An");
    assert.equal(await client.go("pause"), "pause main:1:1");
    client.console.now += 60_000;
    assert.equal(await client.repl(`print "aside"`), "aside");
    await client.continueRequest({ threadId: 1 });
    assert.equal(await client.type("n\r"), "ended 0");
    await client.assertShows(/Debugging main\nName: Ann\n<Ann>\n->$/);
  });

  it("pauses an INPUT on Ctrl+C with its text, unless SETESC takes that", async () => {
    const client = new Debugger([`input "Name: ",a$`, "setesc h; input b$", "h: escape"]);
    await client.begin();
    client.console.session.input("An");
    assert.equal(await client.type("\x03"), "pause main:1:1");
    await client.continueRequest({ threadId: 1 });
    client.console.session.input("n\r");
    assert.equal(await client.type("\x03"), "breakpoint main:3:4");
    assert.equal(await client.watch("a$"), `"Ann"`);
  });

  it("without debugging, leaves ESCAPE and Ctrl+C to the emulator's prompt", async () => {
    const escaping = new Debugger(["escape"]);
    assert.equal(await escaping.run({ noDebug: true }), "ended 0");
    await escaping.assertShows(/Suspended by ESCAPE/);
    const waiting = new Debugger(["input a$"]);
    await waiting.begin({ noDebug: true });
    assert.equal(await waiting.type("\x03"), "ended 0");
  });

  it("keeps its stop when a restart is refused", async () => {
    const client = new Debugger(["x=5; escape"]);
    await client.run();
    await assert.rejects(client.send("restart", { arguments: { program: "main", keys: "<F0>" } }), /no key/);
    assert.equal(await client.watch("x"), "5");
  });

  it("restarts afresh, with the start-up program and the keys again", async () => {
    const client = new Debugger(["input a$; %n++", "escape"], { boot: ["%n=10"] });
    await client.breakAt([1], "boot");
    assert.equal(await client.run({ startup: "boot", keys: "x<Enter>" }), "breakpoint boot:1:1");
    await client.go();
    assert.equal(await client.go("restart"), "breakpoint boot:1:1");
    assert.equal(await client.go(), "breakpoint main:2:1");
    assert.equal(await client.watch(`a$+str(%n)`), `"x11"`);
  });

  describe("at an error", () => {
    it("stops where nothing traps it, and then ends", async () => {
      const client = new Debugger([`x=num("a",err=*next)`, `call "sub"`], { sub: ["print 6/d"] });
      assert.equal(await client.run(), "exception sub:1:1");
      const { body } = await client.exceptionInfoRequest({ threadId: 1 });
      assert.match(
        [body.exceptionId, body.breakMode, body.description].join(" | "),
        /^Error #40: Division.* \| unhandled \| The divisor is zero\.\nChange a value/,
      );
      assert.equal(await client.go(), "ended 1");
      await client.assertShows(/Error #40.*\n {2}at sub:1/);
    });

    it("tries the statement again once a value has changed", async () => {
      const client = new Debugger(["print 6/d"]);
      await client.run();
      await client.set(["Variables", "D"], "2");
      assert.equal(await client.go(), "ended 0");
      await client.assertShows(/ 3\n->$/);
    });

    it("can go around what the emulator does not run", async () => {
      const client = new Debugger([`button 1,@(1,1,9,2)="OK"`, "rest: print 1"]);
      assert.equal(await client.run(), "exception main:1:1");
      assert.match((await client.exceptionInfoRequest({ threadId: 1 })).body.description, /BUTTON.*\nGOTO/);
      assert.equal(await client.after(() => client.repl("goto rest")), "goto main:2:7");
      assert.equal(await client.go(), "ended 0");
    });

    it("can stop once where any is raised, before its trap", async () => {
      const client = new Debugger([`call "sub",err=30`, "end", "30 print err"], { sub: ["d=0; x=1/d"] });
      await client.stopWhen("raised");
      assert.equal(await client.run(), "exception sub:1:6");
      assert.equal(await client.repl("print 7"), " 7");
      assert.equal(await client.go("next"), "step main:3:4");
      assert.equal(await client.watch("err"), "40");
    });

    it("does not stop with no filter", async () => {
      const client = new Debugger(["print 1/0"]);
      await client.send("setExceptionBreakpoints", { filters: [] });
      assert.equal(await client.run(), "ended 1");
      assert.match(client.output, /^Error #40/);
    });
  });

  describe("ends, and leaves nothing stuck,", () => {
    const stopped = async (lines = ["x=5", "input a$"]) => {
      const client = new Debugger(lines);
      await client.breakAt([2]);
      await client.run();
      return client;
    };

    it("when the client disconnects", async () => {
      const client = await stopped();
      await client.disconnectRequest();
      client.console.session.input("print x\r");
      await client.assertShows(/Interrupted[^]*->print x\n 5\n->$/);
      assert.equal(client.followed.at(-1), "ended");
    });

    it("when the client disconnects at an error, which the console then shows", async () => {
      const client = await stopped(["x=1/0"]);
      await client.disconnectRequest();
      await client.assertShows(/Error #40[^]*RUN continues\.\n->$/);
    });

    for (const [what, act] of Object.entries({
      "is closed": (session) => session.close(),
      "is reset": (session) => session.reset(),
      "runs something else": (session) => session.runProgram(source("main", "x=1", "x=2")),
    })) {
      it(`when the emulator ${what}`, async () => {
        const client = await stopped();
        assert.equal(await client.after(() => act(client.console.session)), "ended 0");
        await assert.rejects(client.watch("x"), /not at a stop/);
      });
    }

    it("when the start-up program fails", async () => {
      const client = new Debugger([`print "ran"`], { boot: ["x=1/0"] });
      assert.equal(await client.run({ startup: "boot" }), "exception boot:1:1");
      assert.equal(await client.go(), "ended 1");
      await client.assertShows(/nothing else was run\.\n->$/);
    });
  });

  for (const [options, message] of [
    [{ program: undefined }, /"program" must be a path/],
    [{ program: "none" }, /The program none cannot be run: there is none/],
    [{ startup: "none" }, /The start-up program none/],
    [{ stopOnEntry: "yes" }, /"stopOnEntry" must be true or false/],
    [{ keys: "<F0>" }, /"keys", there is no key <F0>/],
  ] as const) {
    it(`refuses a launch with ${Object.entries(options).join()}`, () =>
      assert.rejects(new Debugger([]).begin(options), message));
  }
});
