import assert from "node:assert/strict";
import type { Device, Warning } from "../../../src/devices/device";
import { keystrokeNamed } from "../../../src/devices/keyboard/keystroke";
import { Spooler } from "../../../src/devices/printer/spooler";
import { paperPages } from "../../../src/devices/printer/paper-text";
import type { FieldOptions } from "../../../src/devices/terminal/field-editor";
import { Terminal } from "../../../src/devices/terminal/terminal";
import { encodeMnemonic } from "../../../src/stream/encode";

export { encodePosition as at } from "../../../src/stream/encode";

export const SEED = { seed: 51, numRuns: 200 };

export const latin1 = (bytes: string) => bytes;

export function m(name: string, ...values: (string | number)[]) {
  const bytes = encodeMnemonic(
    name,
    values.map((value) => ({ option: "", value })),
  );
  assert.ok(bytes);
  return bytes;
}

export function loadKey(table: "FL" | "EL", code: number, data: string) {
  return `${m(table)}2${String.fromCharCode(code, data.length)}${data}`;
}

export function printOn(device: Device, ...items: string[]) {
  for (const item of items) device.write(item, undefined, /^\x1b..$/.test(item));
}

export function newTerminal() {
  const warnings: Warning[] = [];
  const terminal = new Terminal((warning) => warnings.push(warning));
  const { screen, keyboard } = terminal;
  /** Takes keys as `ab<Left><F3>`. */
  const press = (keys: string) => {
    for (const [text, name] of keys.matchAll(/<([^<>]+)>|[^]/g)) {
      assert.ok(name ? keyboard.press(keystrokeNamed(name)!) : keyboard.type(text));
    }
  };
  return {
    terminal,
    screen,
    keyboard,
    warnings,
    press,
    print: (...items: string[]) => printOn(terminal.main, ...items),
    lines: () => screen.lines(latin1),
    /** Presses the keys one at a time, as a user does, until the field ends. */
    input(keys: string, options: FieldOptions = {}) {
      const editor = terminal.main.readField(options);
      let outcome = editor.poll();
      for (const [key] of keys.matchAll(/<[^<>]+>|[^]/g)) {
        assert.equal(outcome, undefined, `the field ended before ${key}`);
        press(key);
        outcome = editor.poll();
      }
      return outcome?.kind === "done" ? [outcome.text, outcome.ctl] : outcome;
    },
  };
}

export function newPrinter() {
  const warnings: Warning[] = [];
  const spooler = new Spooler((warning) => warnings.push(warning));
  const printer = spooler.open("LP");
  return {
    spooler,
    printer,
    warnings,
    print: (...items: string[]) => printOn(printer, ...items),
    loadForm: (form: string) => printOn(printer, m("SL"), form, m("EL")),
    pages: () => paperPages(spooler.papers, latin1),
  };
}
