import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { temporaryFolder } from "../lib/processes.mjs";
import { inProject } from "../lib/project.mjs";
import { bestOf, outputOf } from "./measure";
import { pxmPath, temporaryFile } from "./product";
import { count, duration, MEGABYTE, megabytes, type Result } from "./result";
import { application, numberedProgram, spaghetti, USUAL_SPACING, wholeProgram } from "./source";

const LINES = 100_000;
const LINES_A_FILE = 200;
/** "About a second". */
const MOST_TIME = 1250;
const MOST_MEMORY = 300 * MEGABYTE;
const MOST_GROWTH = 11;

const REPORT_MEMORY = 'process.on("exit", () => fs.writeSync(2, String(process.resourceUsage().maxRSS)));';

/** Runs `pxm check` on one target, and keeps its peak memory. */
interface Checker {
  readonly run: () => void;
  memory: number;
}

/** `faulty` input must give errors and other input none, which shows that it was really analysed. */
async function checkerOf(target: string, faulty: boolean): Promise<Checker> {
  const preload = temporaryFile("memory.cjs", `const fs = require("node:fs"); ${REPORT_MEMORY}`);
  const args = ["--require", preload, await pxmPath(), "check", target, "--json"];
  const checker = {
    memory: 0,
    run: () => {
      const { stdout, stderr } = outputOf(process.execPath, args, faulty ? 1 : 0);
      assert.ok(!stdout.includes('"syntax"'), "The generated source has a syntax error.");
      checker.memory = Math.max(checker.memory, Number(stderr) * 1024);
    },
  };
  return checker;
}

/** No other program checks this language, so a well-known parser shows how fast the machine is at the moment. */
function yardstick(): () => unknown {
  const compiler = inProject("node_modules/typescript/lib/typescript.js");
  const source = temporaryFile("source.js", readFileSync(compiler, "utf8").split("\n", LINES).join("\n"));
  const script =
    'require(process.argv[1]).createSourceFile("a.js", fs.readFileSync(process.argv[2], "utf8"), 99)';
  return () => outputOf(process.execPath, ["-e", script, compiler, source]);
}

async function absolute(what: string, checker: Checker): Promise<Result> {
  const [time, peer] = await bestOf(5, checker.run, yardstick());
  return {
    work: `\`pxm check\`, ${count(LINES)} lines, ${what}`,
    measured: `${duration(time)}, ${megabytes(checker.memory)}`,
    against: `TypeScript's parser ${duration(peer)}`,
    ratio: peer / time,
    target: `${duration(MOST_TIME)}, ${megabytes(MOST_MEMORY)}`,
    held: time <= MOST_TIME && checker.memory < MOST_MEMORY,
  };
}

async function* oneFile(
  what: string,
  generate: (lines: number) => string,
  faulty: boolean,
): AsyncIterable<Result> {
  const small = await checkerOf(temporaryFile("small.pxprg", generate(LINES)), faulty);
  yield absolute(what, small);
  const large = await checkerOf(temporaryFile("large.pxprg", generate(10 * LINES)), faulty);
  // A short run can slip between a shared machine's busy moments and a long one cannot, so both sides take as long.
  const [tenSmall, time] = await bestOf(3, () => Array.from({ length: 10 }, small.run), large.run);
  const ratio = Math.max((10 * time) / tenSmall, large.memory / small.memory);
  yield {
    work: `\`pxm check\`, ${count(10 * LINES)} lines, ${what}`,
    measured: `${duration(time)}, ${megabytes(large.memory)}`,
    against: `a tenth of the lines ${duration(tenSmall / 10)}`,
    ratio,
    target: `time and memory ${MOST_GROWTH}×`,
    held: ratio <= MOST_GROWTH,
  };
}

export default async function* check(): AsyncIterable<Result> {
  const folder = temporaryFolder();
  const files = LINES / LINES_A_FILE;
  for (let index = 0; index < files; index++) {
    writeFileSync(
      path.join(folder, `program${index}.pxprg`),
      numberedProgram(LINES_A_FILE, index, USUAL_SPACING),
    );
  }
  yield absolute(`in ${files} files`, await checkerOf(folder, true));
  yield* oneFile("one file", wholeProgram, true);
  yield absolute(
    "loads in every screen",
    await checkerOf(temporaryFile("dense.pxprg", application(LINES)), true),
  );
  yield* oneFile("many labels and jumps", spaghetti, false);
}
