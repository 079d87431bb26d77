import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { temporaryFolder } from "../lib/processes.mjs";
import { bestOf, outputOf } from "./measure";
import { pxmPath } from "./product";
import { count, duration, type Result } from "./result";
import {
  callingProgram,
  callsOfOneHelper,
  nestedHelpers,
  numberedProgram,
  spaghetti,
  USUAL_SPACING,
  wholeProgram,
} from "./source";

const FILES = 500;
const LINES_A_FILE = 200;
const MOST_SLOWDOWN = 1.25;
const MOST_GROWTH = 11;

/** A folder with so many programs, which can call each other as `program0` and so on. */
function folderOf(programs: number, generate: (index: number) => string): string {
  const folder = temporaryFolder();
  for (let index = 0; index < programs; index++)
    writeFileSync(path.join(folder, `program${index}.pxprg`), generate(index));
  return folder;
}

/** `faulty` input must give errors and other input none, which shows that it was really analysed. */
function checker(pxm: string, folder: string, faulty: boolean): () => void {
  return () => {
    const { stdout } = outputOf(process.execPath, [pxm, "check", folder, "--json"], faulty ? 1 : 0);
    assert.ok(!stdout.includes('"syntax"'), "The generated source has a syntax error.");
  };
}

/** `PXM_BASELINE` is the path of another build's `pxm.js`. */
export default async function* check(): AsyncIterable<Result> {
  const folder = folderOf(FILES, (index) => numberedProgram(LINES_A_FILE, index, USUAL_SPACING));
  const builds = [await pxmPath(), process.env.PXM_BASELINE ?? []].flat();
  const [time, baseline] = await bestOf(5, ...builds.map((pxm) => checker(pxm, folder, true)));
  yield {
    work: `\`pxm check\`, ${FILES} files of ${LINES_A_FILE} lines`,
    measured: duration(time),
    ...(builds.length > 1 && {
      against: `the baseline ${duration(baseline)}`,
      ratio: time / baseline,
      target: `time ${MOST_SLOWDOWN}×`,
      held: time / baseline <= MOST_SLOWDOWN,
    }),
  };
}

const inOneFile = (generate: (size: number) => string) => (size: number) => folderOf(1, () => generate(size));

const SHAPES = [
  { what: "lines of an application", size: 10_000, make: inOneFile(wholeProgram), faulty: true },
  { what: "lines with many jumps", size: 10_000, make: inOneFile(spaghetti) },
  { what: "GOSUBs to one helper", size: 1000, make: inOneFile(callsOfOneHelper) },
  { what: "chains of helpers nested 20 deep", size: 20, make: inOneFile(nestedHelpers) },
  {
    what: "programs that call each other",
    size: 50,
    make: (size: number) => folderOf(size, (index) => callingProgram(index, size)),
  },
];

/** What ten times the source costs. */
export async function* growth(): AsyncIterable<Result> {
  const pxm = await pxmPath();
  for (const { what, size, make, faulty = false } of SHAPES) {
    const [small, large] = await bestOf(2, ...[size, 10 * size].map((n) => checker(pxm, make(n), faulty)));
    yield {
      work: `\`pxm check\`, ${count(10 * size)} ${what}`,
      measured: duration(large),
      against: `${count(size)}: ${duration(small)}`,
      ratio: large / small,
      target: `time ${MOST_GROWTH}×`,
      held: large / small <= MOST_GROWTH,
    };
  }
}
