import assert from "node:assert/strict";
import fc from "fast-check";
import { analyse, type AnalysisOptions } from "../../../src/analysis/analyse";
import type { Fix } from "../../../src/analysis/result";
import { Spooler } from "../../../src/devices/printer/spooler";
import { Terminal } from "../../../src/devices/terminal/terminal";
import { parseProgram } from "../../../src/language/program";
import { Machine } from "../../../src/runtime/machine";
import type { KeyLoad } from "../../../src/stream/events";

/** FUZZ_RUNS=20000 searches further, from a new seed each time. */
export function fuzzing(numRuns: number) {
  return process.env.FUZZ_RUNS ? { numRuns: Number(process.env.FUZZ_RUNS) } : { seed: 51, numRuns };
}

export function analyseText(text: string, options?: AnalysisOptions) {
  return analyse(parseProgram(text, "utf8"), options);
}

export function assertValidSyntax(programs: fc.Arbitrary<{ text: string }>) {
  fc.assert(
    fc.property(programs, ({ text }) =>
      assert.deepEqual(
        analyseText(text).problems.filter(({ code }) => code === "syntax"),
        [],
      ),
    ),
    fuzzing(30),
  );
}

export function applyFix(text: string, { edits }: Fix) {
  return [...edits]
    .sort((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

/** Runs a program in the emulator, and gives the key loads that its terminal took, each with its line. */
export function emulate(text: string, { before = "", library = {} as Record<string, string> } = {}) {
  const source = (id: string, body: string) => ({ id, name: id, text: body, encoding: "utf8" });
  const terminal = new Terminal(() => {});
  const spooler = new Spooler(() => {});
  const loads: { load: KeyLoad; line: number }[] = [];
  const apply = terminal.keyboard.load.bind(terminal.keyboard);
  terminal.keyboard.load = (load, origin) => {
    if (origin?.file === "main") loads.push({ load, line: origin.line });
    apply(load, origin);
  };
  const machine = new Machine(terminal, {
    now: () => 0,
    readProgram: (name) =>
      library[name] ? { source: source(name, library[name]) } : { problem: "there is none" },
    printerNames: [],
    printerNamesHint: "",
    spooler,
    warn: () => {},
  });
  const finish = () => {
    let status = machine.step();
    for (let slices = 0; status.kind === "running" && slices < 3; slices++) status = machine.step();
    return status;
  };
  machine.load(source("main", text));
  machine.execute(source("", before));
  finish();
  machine.run();
  return { status: finish(), loads, terminal, spooler };
}
