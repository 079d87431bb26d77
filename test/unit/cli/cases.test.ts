// Runs every case in test/fixtures/cases: a small program, a `pxm` command, and what its JSON must hold.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { temporaryFolder } from "../../../scripts/lib/processes.mjs";
import { callPxm, type Outcome } from "./pxm";

interface Case {
  readonly name: string;
  readonly command: string;
  /** The lines of case.pxprg. `encoding`, `newline`, `bom` and `end` say how they are written. */
  readonly source?: string[];
  /** The lines of other files, by path. */
  readonly files?: Record<string, string[]>;
  /** In place of case.pxprg's name. */
  readonly args?: string[];
  readonly keys?: string;
  /** The lines of standard input. */
  readonly input?: string[];
  readonly exit?: number;
  /** Only the fields that matter. Hints are not compared. */
  readonly expect?: object;
}

const CASES = path.join(__dirname, "../../fixtures/cases");
const scratch = temporaryFolder();

/** Leaves of `actual` only the fields that `expected` names. Arrays keep all their items. */
function named(expected, actual) {
  if (typeof expected !== "object" || typeof actual !== "object" || !expected || !actual) return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => named(expected[index], item));
  return Object.fromEntries(Object.keys(expected).map((key) => [key, named(expected[key], actual[key])]));
}

function sourceBytes({ source, encoding = "utf8", newline = "\n", bom = false, end = newline }) {
  return Buffer.from((bom ? "\ufeff" : "") + source.join(newline) + end, encoding as BufferEncoding);
}

function runCase(test: Case): Promise<Outcome> {
  const cwd = mkdtempSync(path.join(scratch, "a case "));
  const write = (name: string, bytes: Buffer) => {
    mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    writeFileSync(path.join(cwd, name), bytes);
  };
  if (test.source) write("case.pxprg", sourceBytes({ ...test, source: test.source }));
  for (const [name, source] of Object.entries(test.files ?? {})) write(name, sourceBytes({ source }));
  // The default would make a long case fail on a busy machine.
  const timeLimit = test.command === "run" ? ["--time-limit=50"] : [];
  const args = [test.command, ...timeLimit, ...(test.args ?? ["case.pxprg"]), "--json"];
  if (test.keys) args.push("--keys", test.keys);
  return callPxm(args, { cwd, input: test.input?.join("\n") });
}

function verify(test: Case, { status, stdout, stderr }: Outcome): void {
  assert.ok(test.expect ?? "exit" in test, "The case expects nothing.");
  if ("exit" in test) assert.equal(status, test.exit, stderr);
  if (!test.expect) return;
  assert.notEqual(stdout, "", stderr);
  const actual = JSON.parse(stdout);
  actual.problems &&= actual.problems.filter(({ severity }) => severity !== "hint");
  assert.deepEqual(named(test.expect, actual), test.expect);
}

for (const name of readdirSync(CASES)) {
  describe(`the cases in ${name}`, () => {
    const cases: Case[] = JSON.parse(readFileSync(path.join(CASES, name), "utf8"));
    for (const test of cases) it(test.name, async () => verify(test, await runCase(test)));
  });
}
