import assert from "node:assert/strict";
import { brief, Rig } from "./rig";

describe("MSGBOX", () => {
  it("closes by itself after TIM=", () => {
    const rig = new Rig('msgbox "m","t","TIM=2",r$; print r$');
    assert.equal(brief(rig.run()), "waiting");
    rig.time = 1999;
    assert.equal(brief(rig.settle()), "waiting");
    rig.time = 2000;
    assert.equal(brief(rig.settle()), "ended");
    assert.deepEqual(rig.screen, ["TIMEOUT"]);
  });

  it("goes away when the run is interrupted, and comes back when it goes on", () => {
    const rig = new Rig('print "a"; msgbox "m"');
    rig.run();
    const withBox = rig.screen;
    assert.match(withBox.join("\n"), /Error/);
    rig.machine.interrupt();
    assert.equal(brief(rig.settle()), "interrupt main:1");
    assert.deepEqual(rig.screen, ["a"]);
    rig.direct("run");
    assert.deepEqual(rig.screen, withBox);
  });

  it("cuts a message that is larger than the screen", () => {
    const rig = new Rig('msgbox dim(1000000,"x"),dim(500,"t")');
    assert.equal(brief(rig.run()), "waiting");
    assert.equal(rig.screen.length, 25);
    assert.match(rig.screen[23]!, /\[ OK \]/);
  });
});
