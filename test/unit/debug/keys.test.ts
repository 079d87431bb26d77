import assert from "node:assert/strict";
import { closeDebuggers, Debugger } from "./client";

describe("the debugger and keys", () => {
  closeDebuggers();
  const LOADS = [
    `print 'FL',"2",$02$,$01$,$88$,`,
    `print 'FL',"4",$02$,'CI',`,
    `print 'FL',"2",$02$,$01$,$88$,'EL',"2",$06$,$01$,"p",`,
    `open (1)"LP"; print (1)'SL',"102",'EL',`,
    `print 'FL',"1",`,
  ];
  const linesStoppedAt = async (client) => {
    const stops = [];
    for (let stop = await client.run(); stop !== "ended 0"; stop = await client.go()) {
      stops.push(`${stop.split(":")[1]} ${client.lastStop.description}`);
    }
    return stops;
  };

  it("stops at each statement that loads or resets, and shows its load", async () => {
    const client = new Debugger(LOADS);
    await client.stopWhen("load");
    assert.deepEqual(await linesStoppedAt(client), [
      "1 Load: F3 → $88$",
      "3 Load: F3 → $88$",
      "4 Load: form of 3 lines",
      "5 Load: function keys reset",
    ]);
    assert.deepEqual(client.decoded.slice(2), ["\x1bSL102\x1bEL", "\x1bFL1"]);
  });

  it("has the load in effect there, and steps on to the next statement", async () => {
    const client = new Debugger(["gosub s; end", `s: ${LOADS[0]}`, "return"]);
    await client.stopWhen("load");
    assert.equal(await client.run(), "load main:2:4");
    assert.equal((await client.values("Keys")).F3, "$88$");
    assert.equal(await client.go("next"), "step main:3:1");
  });

  const F3_CHANGES = ["1 F3 changed from its default to $88$", "5 F3 changed from $88$ to its default"];

  it("stops when a chosen key changes, and not when it gets the same value", async () => {
    const client = new Debugger(LOADS);
    await client.stopWhen("change", "f3, Shift+F1");
    assert.deepEqual(await linesStoppedAt(client), F3_CHANGES);
    assert.match((await client.stopWhen("change", "F3, Foo")).message, /no key "Foo"/);
  });

  it("stops after a restart too, though the key still has the value", async () => {
    const client = new Debugger(LOADS.slice(0, 3));
    await client.stopWhen("change", "F3");
    assert.equal(await client.run(), "key change main:1:1");
    assert.equal(await client.go("restart"), "key change main:1:1");
    assert.equal(client.lastStop.description, "F3 was loaded with $88$, as before this run");
    assert.equal(await client.go(), "ended 0");
  });

  it("shows the chosen key's load, of several in one statement", async () => {
    const client = new Debugger([`print 'FL',"2",$000187$,'FL',"2",$020188$,`]);
    await client.send("setExceptionBreakpoints", {
      filters: ["load"],
      filterOptions: [{ filterId: "change", condition: "F3" }],
    });
    assert.equal(await client.run(), "key change main:1:1");
    const variablesReference = await client.reference("Keys");
    await client.variablesRequest({ variablesReference });
    await client.customRequest("decode", { variablesReference, name: "F1" });
    assert.deepEqual(client.decoded, ["\x1bFL2\x02\x01\x88", "\x1bFL2\x00\x01\x87"]);
  });

  it("takes a data breakpoint on a key, and on nothing else", async () => {
    const client = new Debugger(LOADS);
    await client.breakAt([2]);
    await client.run();
    const variablesReference = await client.reference("Keys");
    await client.variablesRequest({ variablesReference });
    const idOf = async (name) =>
      (await client.dataBreakpointInfoRequest({ variablesReference, name })).body.dataId;
    assert.equal(await idOf("Input buffer"), null);
    await client.setDataBreakpointsRequest({ breakpoints: [{ dataId: await idOf("F3") }] });
    assert.equal(await client.go(), "key change main:5:1");
  });

  it("stops at the INPUT that reads a loaded key, with CTL set", async () => {
    const client = new Debugger([LOADS[0], "defctl $88$=3; setctl 3:h", "input a$", "input b$", "h: end"]);
    await client.stopWhen("read");
    assert.equal(await client.run({ keys: "a<F4>b<F3>" }), "key read main:4:1");
    assert.equal(client.lastStop.description, "F3 was read: $88$, CTL 3");
    assert.equal((await client.frames()).length, 1);
    assert.deepEqual(await client.values("System"), { CTL: "3", EOM: "$88$", ERR: "0" });
    assert.deepEqual(client.decoded, ["\x1bFL2\x02\x01\x88"]);
    assert.equal(await client.go(), "ended 0");
  });

  it("stops in the middle of a field that a key only types into", async () => {
    const client = new Debugger([`print 'FL',"2",$00$,$02$,"hi",`, "input a$", "print a$+a$"]);
    await client.stopWhen("read", "F1");
    assert.equal(await client.run({ keys: "<F1>!<Enter>" }), "key read main:2:1");
    assert.equal(await client.go(), "ended 0");
    await client.assertShows(/hi!hi!/);
  });

  it("shows a load that fails at its error", async () => {
    const client = new Debugger([`print 'FL',"Z",`]);
    assert.equal(await client.run(), "exception main:1:1");
    assert.deepEqual(client.decoded, ["\x1bFLZ"]);
  });

  it("lists and changes keys, the input buffer and an unfinished load", async () => {
    const client = new Debugger([
      `print 'FL',"2",$00$,$05$,"HELP"+$0D$,'FL',"2",$1E$,$01$,$88$,'FL',"8",$1E$,; defctl $88$=7`,
      `print 'EL',"2",$06$,$02$,"a",; escape`,
    ]);
    await client.run();
    assert.deepEqual(await client.values("Keys"), {
      F1: `"HELP"+$0D$`,
      F31: "$88$ ! CTL 7",
      "Input buffer": "$88$",
      "Unfinished load": `$1B$+"EL2"+$060261$ ! 'EL' "2" waits for 1 more byte of PageUp's value`,
    });
    assert.equal(await client.set(["Keys", "F1"], "$88$ ! CTL 1"), "$88$ ! CTL 7");
    assert.equal(await client.set(["Keys", "Input buffer"], `"abc"`), `"abc"`);
    await assert.rejects(client.set(["Keys", "F1"], `dim(256,"x")`), /at most 255 bytes/);
    await assert.rejects(client.set(["Keys", "F1"], "1"), /Error #26/);
  });
});
