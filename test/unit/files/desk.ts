import type { Warning } from "../../../src/devices/device";
import { Spooler } from "../../../src/devices/printer/spooler";
import { Terminal } from "../../../src/devices/terminal/terminal";
import { Allowance } from "../../../src/files/allowance";
import { FileStore } from "../../../src/files/store";
import { toArray } from "../../../src/language/bytes";
import type { Host } from "../../../src/runtime/host";
import { Machine } from "../../../src/runtime/machine";
import type { Stop } from "../../../src/runtime/status";
import { sourceOf } from "../runtime/rig";

/** A machine with data files, beside some text files that the test can change. */
export class Desk {
  readonly warnings: Warning[] = [];
  readonly store: FileStore;
  readonly machine: Machine;
  /** Why the last run stopped, if it did. */
  stop: Stop | undefined;
  private readonly terminal = new Terminal(() => {});

  constructor(
    readonly texts: Record<string, string> = {},
    memory?: number,
  ) {
    this.store = new FileStore(new Allowance(memory));
    const warn = (warning: Warning) => this.warnings.push(warning);
    const host: Host = {
      now: () => 0,
      readProgram: (name) => (name in texts ? { source: sourceOf(texts[name]!, name) } : { problem: "none" }),
      files: {
        store: this.store,
        readText: async (name) => (name in texts ? { id: name, bytes: toArray(texts[name]!) } : undefined),
        hint: "--startup FILE",
      },
      printerNames: [],
      printerNamesHint: "name it",
      spooler: new Spooler(warn),
      warn,
    };
    this.machine = new Machine(this.terminal, host);
  }

  /** What a program prints, its lines joined by `|`, and then `#11` if it stops with that error. */
  run(program: string, sliceMilliseconds?: number) {
    this.machine.load(sourceOf(program));
    this.machine.run();
    return this.finish(sliceMilliseconds);
  }

  /** The same for direct statements, which leave the channels open. */
  direct(statements: string) {
    this.machine.execute(sourceOf(statements, "prompt"));
    return this.finish();
  }

  private async finish(sliceMilliseconds?: number) {
    this.terminal.main.write("\x1bCS");
    for (;;) {
      const status = this.machine.step(sliceMilliseconds);
      if (status.kind === "loading") await status.ready;
      if (status.kind === "loading" || status.kind === "running") continue;
      this.machine.warnOfMissingFiles();
      this.stop = status.kind === "stopped" ? status : undefined;
      const ending = this.stop ? [`#${this.stop.number ?? this.stop.reason}`] : [];
      return [...this.terminal.screen.lines((bytes) => bytes), ...ending].join("|");
    }
  }
}
