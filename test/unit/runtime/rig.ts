import { keystrokeNamed } from "../../../src/devices/keyboard/keystroke";
import { Spooler } from "../../../src/devices/printer/spooler";
import { Terminal } from "../../../src/devices/terminal/terminal";
import type { Host, ProgramSource } from "../../../src/runtime/host";
import { Machine } from "../../../src/runtime/machine";
import type { Status, Stop } from "../../../src/runtime/status";

export function sourceOf(text: string, id = "main"): ProgramSource {
  return { id, name: id, text, encoding: "utf8" };
}

/** A machine on a terminal, with a clock that only the test moves. */
export class Rig {
  time = 0;
  readonly terminal = new Terminal(() => {});
  readonly machine: Machine;

  constructor(program = "", readProgram: Host["readProgram"] = () => ({ problem: "there is none" })) {
    const warn = () => {};
    const host = { now: () => this.time, readProgram, printerNames: [], printerNamesHint: "", warn };
    this.machine = new Machine(this.terminal, { ...host, spooler: new Spooler(warn) });
    this.machine.load(sourceOf(program));
  }

  get screen() {
    return this.terminal.screen.lines((bytes) => bytes);
  }

  /** Steps until the machine has something to say. */
  settle(milliseconds?: number): Status {
    for (;;) {
      const status = this.machine.step(milliseconds);
      if (status.kind !== "running") return status;
    }
  }

  run(milliseconds?: number) {
    this.machine.run();
    return this.settle(milliseconds);
  }

  direct(text: string) {
    this.machine.execute(sourceOf(text, "prompt"));
    return this.settle();
  }

  answer(text: string, key = "Enter") {
    this.terminal.keyboard.type(text);
    this.terminal.keyboard.press(keystrokeNamed(key)!);
    return this.settle();
  }
}

/** A stop in a few words, for comparing: `error 40 main:2`. */
export function brief(status: Status) {
  if (status.kind !== "stopped") return status.kind;
  const { reason, number, place }: Stop = status;
  return [reason, number, `${place.file}:${place.line}`].filter((part) => part !== undefined).join(" ");
}
