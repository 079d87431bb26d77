// Runs every case in test/fixtures/cases: a small program, a `pxm` command, and what its JSON must hold.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pxm } from "./pxm";

const CASES = path.join(__dirname, "../../fixtures/cases");

/** Leaves of `actual` only the fields that `expected` names. Arrays keep all their items. */
function named(expected, actual) {
  if (typeof expected !== "object" || typeof actual !== "object" || !expected || !actual) return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => named(expected[index], item));
  return Object.fromEntries(Object.keys(expected).map((key) => [key, named(expected[key], actual[key])]));
}

function sourceBytes({ source, encoding = "utf8", newline = "\n", bom = false, end = newline }) {
  return Buffer.from((bom ? "\ufeff" : "") + source.join(newline) + end, encoding as BufferEncoding);
}

for (const name of readdirSync(CASES)) {
  describe(`the cases in ${name}`, () => {
    let folder;
    before(() => void (folder = mkdtempSync(path.join(tmpdir(), "pxm-cases-"))));
    after(() => rmSync(folder, { recursive: true }));

    for (const test of JSON.parse(readFileSync(path.join(CASES, name), "utf8"))) {
      it(test.name, () => {
        const file = path.join(folder, "case.pxprg");
        writeFileSync(file, sourceBytes(test));
        const { stdout, stderr } = pxm([
          test.command,
          file,
          "--json",
          ...(test.keys ? ["--keys", test.keys] : []),
        ]);
        assert.notEqual(stdout, "", stderr);
        const actual = JSON.parse(stdout);
        actual.problems &&= actual.problems.filter(({ severity }) => severity !== "hint");
        assert.deepEqual(named(test.expect, actual), test.expect);
      });
    }
  });
}
