// Prints the table of docs/benchmarks.md. `npm run bench -- NAME…` runs only those groups.
import os from "node:os";
import { runScript } from "../lib/processes.mjs";
import activation from "./activation";
import check, { growth } from "./check";
import debuggerHooks from "./debugger";
import files from "./files";
import grammar from "./grammar";
import interpreter from "./interpreter";
import keyMap from "./key-map";
import keystroke from "./keystroke";
import { TABLE_HEAD, tableRow, type Benchmark } from "./result";
import stream from "./stream";
import typing from "./typing";
import vsix from "./vsix";

const IN_THE_TABLE: Record<string, Benchmark> = {
  interpreter,
  debugger: debuggerHooks,
  files,
  check,
  keystroke,
  typing,
  "key-map": keyMap,
  activation,
  vsix,
};

/** The others run only when named, for whoever changes that code. */
const BENCHMARKS: Record<string, Benchmark> = { ...IN_THE_TABLE, growth, stream, grammar };

function describeMachine(): string {
  const memory = Math.round(os.totalmem() / 2 ** 30);
  const processor = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model.trim()}`;
  return `${processor}, ${memory} GB, ${os.type()}, Node ${process.version}.`;
}

const groupTimes: string[] = [];

/** A missed target is a result. Only a benchmark that cannot finish fails the run. */
async function report(name: string): Promise<void> {
  const start = performance.now();
  try {
    for await (const result of BENCHMARKS[name]()) console.log(tableRow(result));
  } catch (error) {
    console.log(tableRow({ work: name, measured: "", held: "**could not finish**" }));
    console.error(error);
    process.exitCode = 1;
  }
  groupTimes.push(`${name} ${Math.round((performance.now() - start) / 1000)} s`);
}

void runScript(async () => {
  const all = Object.keys(BENCHMARKS);
  const chosen = process.argv.slice(2);
  const unknown = chosen.find((name) => !all.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from: ${all.join(", ")}.`);

  console.log(`${describeMachine()}\n\n${TABLE_HEAD}`);
  for (const name of chosen.length > 0 ? chosen : Object.keys(IN_THE_TABLE)) await report(name);
  console.log(`\nTook: ${groupTimes.join(", ")}.`);
  // A server that a benchmark started would keep the process alive; exiting stops it.
  process.exit();
});
