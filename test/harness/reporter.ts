import { reporters, type Runner } from "mocha";
import { writeFileSync } from "node:fs";

/** The spec reporter, which also leaves its counts in the file that PXM_COUNTS names. */
export = class extends reporters.Spec {
  constructor(runner: Runner) {
    super(runner);
    runner.once("end", () => writeFileSync(process.env.PXM_COUNTS!, JSON.stringify(runner.stats)));
  }
};
