import assert from "node:assert/strict";
import { packages } from "../../../package-lock.json";

describe("the lock file", () => {
  it("names no registry, so that it installs from whichever the user has set", () => {
    const located = Object.entries(packages).filter(([, entry]) => "resolved" in entry);
    assert.deepEqual(
      located.map(([name]) => name),
      [],
    );
  });
});
