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

interface Cost {
  readonly time: number;
  readonly memory: number;
  readonly yardstick: number;
}

/** No other program checks this language, so a well-known parser shows how fast the machine is at the moment. */
function yardstick(): () => unknown {
  const compiler = inProject("node_modules/typescript/lib/typescript.js");
  const source = temporaryFile("source.js", readFileSync(compiler, "utf8").split("\n", LINES).join("\n"));
  const script =
    'require(process.argv[1]).createSourceFile("a.js", fs.readFileSync(process.argv[2], "utf8"), 99)';
  return () => outputOf(process.execPath, ["-e", script, compiler, source]);
}

/** `faulty` input must give errors and other input none, which shows that it was really analysed. */
async function costOf(target: string, faulty: boolean, rounds: number): Promise<Cost> {
  const preload = temporaryFile("memory.cjs", `const fs = require("node:fs"); ${REPORT_MEMORY}`);
  const args = ["--require", preload, await pxmPath(), "check", target, "--json"];
  let memory = 0;
  let output = "";
  const run = (): void => {
    const { stdout, stderr } = outputOf(process.execPath, args, faulty ? 1 : 0);
    memory = Math.max(memory, Number(stderr) * 1024);
    output = stdout;
  };
  const times = await bestOf(rounds, run, yardstick());
  assert.ok(!output.includes('"syntax"'), "The generated source has a syntax error.");
  return { time: times[0], memory, yardstick: times[1] };
}

const describe = ({ time, memory }: Cost): string => `${duration(time)}, ${megabytes(memory)}`;

function absolute(what: string, cost: Cost): Result {
  return {
    work: `\`pxm check\`, ${count(LINES)} lines, ${what}`,
    measured: describe(cost),
    against: `TypeScript's parser ${duration(cost.yardstick)}`,
    ratio: cost.yardstick / cost.time,
    target: `${duration(MOST_TIME)}, ${megabytes(MOST_MEMORY)}`,
    held: cost.time <= MOST_TIME && cost.memory < MOST_MEMORY,
  };
}

async function* oneFile(
  what: string,
  generate: (lines: number) => string,
  faulty: boolean,
): AsyncIterable<Result> {
  const small = await costOf(temporaryFile("small.pxprg", generate(LINES)), faulty, 5);
  yield absolute(what, small);
  const large = await costOf(temporaryFile("large.pxprg", generate(10 * LINES)), faulty, 3);
  const ratio = Math.max(large.time / small.time, large.memory / small.memory);
  yield {
    work: `\`pxm check\`, ${count(10 * LINES)} lines, ${what}`,
    measured: describe(large),
    against: "the row above",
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
  yield absolute(`in ${files} files`, await costOf(folder, true, 5));
  yield* oneFile("one file", wholeProgram, true);
  yield absolute(
    "loads in every screen",
    await costOf(temporaryFile("dense.pxprg", application(LINES)), true, 5),
  );
  yield* oneFile("many labels and jumps", spaghetti, false);
}
