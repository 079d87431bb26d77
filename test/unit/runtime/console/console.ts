import assert from "node:assert/strict";
import { Spooler } from "../../../../src/devices/printer/spooler";
import { Session } from "../../../../src/runtime/console/session";
import { XTERM_KEYS, Xterm } from "../../devices/display/xterm";

export const source = (name, ...lines) => ({
  id: name,
  name,
  text: lines.join("\n"),
  encoding: "windows1252",
});

/** A session on xterm.js, with a clock and timers that move only when a test says so. */
export class TestConsole {
  readonly xterm: Xterm;
  readonly session: Session;
  readonly timers = new Set<{ time: number; call: () => void }>();
  readonly tooSmall: unknown[] = [];
  now = 0;
  quits = 0;
  codePage = "windows1252";

  constructor({ columns = 100, rows = 30, programs = {}, host = {} } = {}) {
    this.xterm = new Xterm(columns, rows);
    this.session = new Session({
      createMachineHost: (warn) => ({
        warn,
        spooler: new Spooler(warn),
        now: () => this.now,
        readProgram: async (name) =>
          name in programs ? { source: source(name, programs[name]) } : { problem: `there is no "${name}"` },
        printerNames: [],
        printerNamesHint: "",
      }),
      capability: "colour",
      codePage: () => this.codePage,
      write: this.xterm.write,
      nameOf: (id) => id,
      later: (milliseconds, call) => {
        const timer = { time: this.now + milliseconds, call };
        this.timers.add(timer);
        return () => void this.timers.delete(timer);
      },
      quit: () => void this.quits++,
      tooSmall: (needed) => void this.tooSmall.push(needed),
      ...host,
    });
    this.session.open({ columns, rows }, []);
  }

  /** Sends text with keys named as in `<F3>`, and lets the session finish what it can do at once. */
  async type(keys: string) {
    const named = { ...XTERM_KEYS, Enter: "\r", "Ctrl+C": "\x03", Backspace: "\x7f" };
    this.session.input(keys.replace(/<([\w+]+)>/g, (whole, name) => named[name] ?? whole));
    await this.pass(20);
  }

  async enter(...lines: string[]) {
    for (const line of lines) await this.type(`${line}\r`);
  }

  /** An endless program sets a timer after each slice, so only so many are run. */
  async pass(milliseconds: number, mostTimers = 10) {
    const end = this.now + milliseconds;
    for (let count = 0; count < mostTimers; count++) {
      await new Promise(setImmediate);
      const [next] = [...this.timers].sort((a, b) => a.time - b.time);
      if (!next || next.time > end) break;
      this.timers.delete(next);
      this.now = Math.max(this.now, next.time);
      next.call();
    }
    this.now = end;
  }

  async text() {
    return (await this.xterm.lines()).join("\n");
  }

  async endsWith(...lines: string[]) {
    assert.deepEqual((await this.xterm.lines()).slice(-lines.length), lines);
  }
}
