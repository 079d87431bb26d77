import assert from "node:assert/strict";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { UsageError } from "../../../src/cli/exit";
import { encodingOption, readProgram } from "../../../src/cli/source-file";
import { LIMITS } from "../../../src/language/limits";

describe("source files on the command line", () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), "pxm-source-"))));
  after(() => rmSync(folder, { recursive: true }));

  function file(content: string): string {
    const path = join(folder, "program");
    writeFileSync(path, content, "latin1");
    return path;
  }
  const refuses = (path: string, cause: RegExp) =>
    assert.rejects(readProgram(path), (error) => error instanceof UsageError && cause.test(error.message));

  it("detects the encoding unless one is given", async () => {
    const path = file('a$="caf\xe9"');
    assert.equal((await readProgram(path)).text, 'a$="café"');
    assert.equal((await readProgram(path, "cp437")).text, 'a$="cafΘ"');
  });

  it("names the cause when it cannot read a file", async () => {
    await refuses(join(folder, "missing"), /missing: there is no such file/);
    await refuses(folder, /it is a folder/);
    await refuses(file("[Pvxprg]"), /compiled/);
    const huge = file("");
    truncateSync(huge, LIMITS.sourceBytes.value + 1);
    await refuses(huge, /A source file is limited/);
  });

  it("takes an encoding's usual names, and no others", () => {
    const parsed = (name: string) =>
      new Command()
        .exitOverride()
        .configureOutput({ writeErr() {} })
        .addOption(encodingOption())
        .parse(["--encoding", name], { from: "user" });
    assert.equal(parsed("Latin-1").opts().encoding, "iso88591");
    assert.throws(() => parsed("klingon"), /Try utf8/);
  });
});
