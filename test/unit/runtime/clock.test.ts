import assert from "node:assert/strict";
import { brief, Rig, sourceOf } from "./rig";

const HOUR = 3_600_000;

function rigAtNoon(program: string, next = "") {
  const rig = new Rig(program, () => ({ source: sourceOf(next, "next") }));
  rig.time = new Date(2031, 2, 4, 12).getTime();
  return rig;
}

function screenOf(program: string, next?: string) {
  const rig = rigAtNoon(program, next);
  assert.equal(brief(rig.run()), "ended");
  return rig.screen;
}

describe("SETDAY and SETTIME", () => {
  it("moves the date for DAY, DTE and JUL, and keeps the time of day", () => {
    const program = 'setday "7.5.1999"; print day," ",dte(0:"%Y %Hz:%mz"),jul(0,0,0)-jul(1999,7,1)';
    assert.deepEqual(screenOf(program), ["07/05/99 1999 12:00 4"]);
  });

  it("reads the month first whatever DAY_FORMAT says, and two digits as this century", () => {
    assert.deepEqual(screenOf('day_format "DD/MM/YYYY"; setday "02/26/00"; print day'), ["26/02/2000"]);
  });

  it("gives back the very time that was set, also before 1970", () => {
    assert.deepEqual(screenOf('settime 1.1; print tim; setday "01/01/1960"; print tim'), [" 1.1", " 1.1"]);
  });

  it("lets the moved clock run on past midnight, and leaves WAIT its length", () => {
    const rig = rigAtNoon('setday "12/31/30"; settime 23.5; wait 3600; print day,tim');
    assert.equal(brief(rig.run()), "sleeping");
    rig.time += HOUR;
    assert.equal(brief(rig.settle()), "ended");
    assert.deepEqual(rig.screen, ["01/01/31 0.5"]);
  });

  it("goes back to the real clock at an empty date and at START, but not at BEGIN", () => {
    const moved = 'setday "01/02/03"; settime 1;';
    assert.deepEqual(screenOf(`${moved} setday ""; print day,tim`), ["03/04/31 12"]);
    assert.deepEqual(screenOf(`${moved} start 10,"next"`, "print day,tim"), ["03/04/31 12"]);
    assert.deepEqual(screenOf(`${moved} begin; print day,tim`), ["01/02/03 1"]);
  });

  for (const statement of ['setday "02/30/31"', 'setday "20310304"', "settime 25", "settime -1"]) {
    it(`refuses ${statement} and leaves the clock alone`, () => {
      const rig = rigAtNoon(statement);
      assert.equal(brief(rig.run()), "error 41 main:1");
      rig.direct("print day,tim");
      assert.equal(rig.screen.at(-1), "03/04/31 12");
    });
  }
});
