import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { temporaryFolder } from "../../scripts/lib/processes.mjs";
import { inProject } from "../../scripts/lib/project.mjs";
import { output, projectFiles, repository } from "./repository";

describe("a clone with core.autocrlf=true, as Git for Windows makes it", () => {
  it("has the same bytes in every file", () => {
    const clone = temporaryFolder();
    output(clone, "git", "clone", "--config=core.autocrlf=true", repository(), ".");
    const changed = projectFiles().filter(
      (file) => !readFileSync(path.join(clone, file)).equals(readFileSync(inProject(file))),
    );
    assert.deepEqual(changed, []);
  });
});
