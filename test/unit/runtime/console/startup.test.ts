import assert from "node:assert/strict";
import { keystrokeNamed } from "../../../../src/devices/keyboard/keystroke";
import { source, TestConsole } from "./console";

const startingWith = (...lines) =>
  new TestConsole({ host: { startup: async () => ({ source: source("start", ...lines) }) } });

describe("the start-up program", () => {
  it("runs before a program that is asked for meanwhile, which sees its globals only", async () => {
    const ui = startingWith(`wait 1; %site$="North", x=5, x$=gbl("CO","01")`);
    ui.session.runProgram(source("main", `print %site$,gbl("CO"),x`));
    await ui.pass(2000);
    await ui.endsWith("Starting up with start", "Running main", "North01 0", "->");
  });

  it("runs again after a reset, and not before each run", async () => {
    const ui = startingWith(`%runs++; print "up"`);
    await ui.pass(20);
    const main = source("main", `print %runs`);
    ui.session.runProgram(main);
    ui.session.runProgram(main);
    await ui.endsWith("up", "Running main", " 1", "Running main", " 1", "->");
    ui.session.reset();
    await ui.pass(20);
    await ui.endsWith("Starting up with start", "up", "->");
  });

  it("may ask questions first", async () => {
    const ui = startingWith(`input "User: ",%user$`);
    ui.session.runProgram(source("main", `print "Hello, ",%user$`));
    await ui.pass(20);
    await ui.enter("Ann");
    await ui.endsWith("Hello, Ann", "->");
  });

  it("gives way to a run that is asked for while it waits for a key", async () => {
    const ui = startingWith(`%a=7; input "Menu: ",x$`);
    await ui.pass(20);
    ui.session.runProgram(source("main", `print %a`));
    await ui.endsWith(" 7", "->");
  });

  it("stops at its error, and nothing else runs", async () => {
    const ui = startingWith(`print 1/0`);
    ui.session.runProgram(source("main", `print "ran"`));
    await ui.pass(20);
    assert.match(await ui.text(), /Error #40.*\n {2}at start:1/);
    await ui.endsWith("Start-up did not finish, so nothing else was run.", "->");
  });

  it("says why it cannot be read, and the prompt works", async () => {
    const ui = new TestConsole({ host: { startup: async () => ({ problem: "there is none" }) } });
    await ui.enter("print 1");
    await ui.endsWith("The start-up program cannot be run: there is none.", "->print 1", " 1", "->");
  });
});

describe("the console and sent loads", () => {
  const host = { linkToLoad: (id) => `load ${id}` };

  it("links the error of a failed load, and no other error", async () => {
    const ui = new TestConsole({ host });
    await ui.enter(`print 'FL',"1",'FL',"Z",`);
    await ui.endsWith("  load 2", "->");
    await ui.enter(`print 1/0`);
    assert.equal((await ui.text()).match(/^ {2}load/gm)?.length, 1);
  });

  it("presses a key above F24, which sends nothing until it is loaded", async () => {
    const ui = new TestConsole();
    ui.session.press(keystrokeNamed("F256")!);
    await ui.endsWith("F256 sends nothing (default)", "->");
    await ui.enter(`print 'FL',"2",$FF$,$01$,$88$,`);
    ui.session.press(keystrokeNamed("f256")!);
    await ui.endsWith("F256 sends $88$ (loaded)", "->");
  });
});
