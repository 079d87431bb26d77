import assert from "node:assert/strict";
import fc from "fast-check";
import { analyse, type AnalysisOptions } from "../../../src/analysis/analyse";
import type { Fix } from "../../../src/analysis/result";
import { Spooler } from "../../../src/devices/printer/spooler";
import { Terminal } from "../../../src/devices/terminal/terminal";
import { toHex } from "../../../src/language/bytes";
import { parseProgram } from "../../../src/language/program";
import { Machine } from "../../../src/runtime/machine";

/** FUZZ_RUNS=20000 searches further, from a new seed each time. */
export function fuzzing(numRuns: number) {
  return process.env.FUZZ_RUNS ? { numRuns: Number(process.env.FUZZ_RUNS) } : { seed: 51, numRuns };
}

/** The programs in `library` can be called by their names, which are also their ids. */
export function analyseText(text: string, options?: AnalysisOptions, library?: Record<string, string>) {
  const find = (id: string) =>
    library?.[id] === undefined ? undefined : { id, program: parseProgram(library[id], "utf8") };
  return analyse(parseProgram(text, "utf8"), options, library && { id: "main", find });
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

/** Runs a program in the emulator, and gives the loads that its devices took, each with its place and calls. */
export function emulate(
  text: string,
  { before = "", library = {} as Record<string, string>, spooler = new Spooler(() => {}) } = {},
) {
  const source = (id: string, body: string) => ({ id, name: id, text: body, encoding: "utf8" });
  const terminal = new Terminal(() => {});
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
    for (let slices = 0; status.kind === "running" && slices < 30; slices++) status = machine.step();
    return status;
  };
  machine.load(source("main", text));
  machine.execute(source("", before));
  finish();
  machine.run();
  const status = finish();
  const loads = machine.loads.all
    .filter(({ load }) => load.status === "complete")
    .map(({ load, statements: [first], calls }) => ({
      load,
      file: first!.file,
      line: first!.line,
      calls: calls.map(({ line }) => line),
      hex: toHex(load.fields.map(({ bytes }) => bytes).join("")),
    }));
  return { status, loads, terminal, spooler };
}
