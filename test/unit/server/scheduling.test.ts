import assert from "node:assert/strict";
import { TypingPause } from "../../../src/server/scheduling";

describe("the pause in typing", () => {
  it("grows with the analysis's time, up to a second", () => {
    assert.deepEqual(
      [20, 400, 9000].map((time) => new TypingPause().restart(time)),
      [150, 400, 1000],
    );
  });

  it("holds no request back once the analysis is quick again", () => {
    const pause = new TypingPause();
    const start = Date.now();
    pause.restart(9000);
    assert.ok(pause.remaining + Date.now() - start >= 1000);
    pause.restart(20);
    assert.equal(pause.remaining, 0);
  });
});
