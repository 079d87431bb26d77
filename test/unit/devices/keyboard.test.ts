import fc from "fast-check";
import assert from "node:assert/strict";
import { keystrokeNamed } from "../../../src/devices/keyboard/keystroke";
import { toHex } from "../../../src/language/bytes";
import { keyAt } from "../../../src/language/keys";
import { LIMITS } from "../../../src/language/limits";
import { loadKey, m, newTerminal, SEED } from "./helpers";

const chr = String.fromCharCode;
const data = fc.uint8Array({ maxLength: 255 }).map((bytes) => chr(...bytes));
const table = fc.constantFrom("FL" as const, "EL" as const);
const entry = (code: number, value: string) => chr(code, value.length) + value;

describe("key tables", () => {
  it("agree with a plain model, whatever the operations and the chunking", () => {
    const code = fc.nat(9);
    const step = fc.record({
      table,
      operation: fc.constantFrom(..."0123458", "press"),
      code,
      data,
      several: fc.array(fc.tuple(code, data), { maxLength: 4 }),
      chunk: fc.integer({ min: 1, max: 300 }),
    });
    const property = fc.property(fc.array(step, { maxLength: 30 }), (steps) => {
      const { terminal, keyboard, lines } = newTerminal();
      const model = { FL: [] as (string | undefined)[], EL: [] as (string | undefined)[] };
      const entries = (name: "FL" | "EL") =>
        model[name].flatMap((value, index) => (value === undefined ? [] : [entry(index, value)]));
      let buffer = "";
      for (const { table, operation, code, data, several, chunk } of steps) {
        const values = model[table];
        const value = values[code] ?? "";
        if (operation === "press") {
          keyboard.press(keyAt(table, code)!);
          buffer += values[code] ?? keyAt(table, code)!.defaultBytes;
          continue;
        }
        let operands = "048".includes(operation) ? chr(code) : "";
        if (operation === "0") values[code] = undefined;
        if (operation === "1") values.length = 0;
        if (operation === "2") operands = entry(code, (values[code] = data));
        if (operation === "3") {
          operands =
            chr(several.length) + several.map(([key, one]) => entry(key, (values[key] = one))).join("");
        }
        if (operation === "4") buffer += chr(value.length) + value;
        if (operation === "5") buffer += chr(entries(table).length) + entries(table).join("");
        if (operation === "8") buffer += value;
        const bytes = m(table) + operation + operands;
        for (let i = 0; i < bytes.length; i += chunk) terminal.main.write(bytes.slice(i, i + chunk));
      }
      assert.equal(keyboard.buffer.peek(), buffer);
      assert.equal(keyboard.buffer.length, buffer.length);
      for (const name of ["FL", "EL"] as const) {
        assert.deepEqual(
          keyboard.tables[name].values().map((key) => entry(key.code, key.data)),
          entries(name),
        );
      }
      assert.deepEqual(lines(), []);
    });
    fc.assert(property, SEED);
  });

  it('are restored by feeding the reply of "5" to "3"', () => {
    const property = fc.property(
      table,
      fc.array(fc.tuple(fc.nat(255), data), { maxLength: 60 }),
      (name, keys) => {
        const { print, keyboard, terminal } = newTerminal();
        for (const [code, value] of keys) print(loadKey(name, name === "EL" ? code % 10 : code, value));
        const before = keyboard.tables[name].values();
        print(m(name), "5");
        const saved = terminal.main.readRaw(undefined).poll()!;
        print(m(name), "1");
        assert.equal(keyboard.tables[name].size, 0);
        print(m(name), "3", saved);
        assert.deepEqual(keyboard.tables[name].values(), before);
        assert.equal(terminal.main.pending(), undefined);
      },
    );
    fc.assert(property, SEED);
  });

  it("refuse to report 256 keys with a one-byte count", () => {
    const { print, keyboard } = newTerminal();
    for (let code = 0; code < 256; code++) print(loadKey("FL", code, "x"));
    assert.throws(() => print(m("FL"), "5"), { number: 51 });
    assert.equal(keyboard.buffer.length, 0);
  });

  it("stay as they were after a load that fails part of the way", () => {
    const { print, keyboard, lines } = newTerminal();
    assert.throws(() => print(`${m("EL")}3\x02\x01\x01a\x0a\x01b`), { number: 51 });
    print("fresh");
    assert.equal(keyboard.tables.EL.size, 0);
    assert.deepEqual(lines(), ["fresh"]);
  });

  it("remember the statement that began each load", () => {
    const { terminal, keyboard } = newTerminal();
    terminal.main.write(m("FL"), { file: "a", line: 1 });
    terminal.main.write(`2\x00\x01x${m("FL")}`, { file: "a", line: 2 });
    terminal.main.write("2\x01\x01y", { file: "a", line: 3 });
    assert.deepEqual(
      keyboard.tables.FL.values().map((key) => key.origin?.line),
      [1, 2],
    );
  });

  it("announce replies, empty ones too", () => {
    const { print, keyboard } = newTerminal();
    const replies: string[] = [];
    keyboard.onReply(({ table, operation, bytes }) =>
      replies.push(`${table} ${operation.digit} ${toHex(bytes)}`),
    );
    print(m("EL"), "4\x01", m("EL"), "8\x01", m("FL"), "1");
    assert.deepEqual(replies, ["EL 4 00", "EL 8 "]);
  });
});

describe("the input buffer", () => {
  it("agrees with a plain string", () => {
    const step = fc.tuple(fc.constantFrom("type", "first", "take"), fc.string({ minLength: 1 }), fc.nat(12));
    const property = fc.property(fc.array(step, { maxLength: 80, size: "max" }), (steps) => {
      const { keyboard } = newTerminal();
      let model = "";
      for (const [action, text, count] of steps) {
        if (action === "type") keyboard.type(text);
        else if (action === "first") keyboard.preinput(text, 0, true);
        else assert.equal(keyboard.buffer.take(count, undefined), model.slice(0, count));
        model = action === "type" ? model + text : action === "first" ? text + model : model.slice(count);
        assert.deepEqual([keyboard.buffer.peek(), keyboard.buffer.length], [model, model.length]);
      }
    });
    fc.assert(property, SEED);
  });

  it("refuses what does not fit, and keeps what it had", () => {
    const { keyboard, print } = newTerminal();
    assert.ok(keyboard.type("x".repeat(LIMITS.inputBuffer.value)));
    assert.equal(keyboard.type("y"), false);
    assert.throws(() => print(m("FL"), "5"), /input buffer is limited/);
    assert.throws(() => keyboard.preinput("z", 0, false), /input buffer is limited/);
    assert.equal(keyboard.buffer.length, LIMITS.inputBuffer.value);
  });

  it("gives raw bytes only when all have come, and echoes none", () => {
    const { terminal, press, lines } = newTerminal();
    const read = terminal.main.readRaw(4);
    press("<F3>");
    assert.equal(read.poll(), undefined);
    press("ab");
    assert.equal(read.poll(), "\0\0\x72a");
    assert.deepEqual(lines(), []);
  });

  it("loses type-ahead under 'ET', but not replies or the rest of a key", () => {
    const { terminal, print, press } = newTerminal();
    press("early");
    print(m("ET"), m("FL"), "5");
    assert.equal(terminal.main.readRaw(undefined).poll(), "\0");
    const read = terminal.main.readRaw(1);
    press("<F1>late");
    assert.equal(read.poll(), "\0");
    assert.equal(terminal.main.readRaw(undefined).poll(), "\0\x70");
  });

  it("is emptied by 'CI'", () => {
    const { keyboard, print, press } = newTerminal();
    press("a<F1>");
    print(m("CI"));
    assert.equal(keyboard.buffer.length, 0);
    assert.deepEqual(
      keyboard.trace.map(({ state }) => state),
      ["discarded", "discarded"],
    );
  });
});

describe("the CTL table", () => {
  it("lists the sequences of a value, and forgets deleted ones", () => {
    const { ctl } = newTerminal().keyboard;
    assert.deepEqual(
      ctl.sequencesOf(4).map((one) => toHex(one)),
      ["1B", "000073", "00FF82"],
    );
    ctl.define("\t", undefined);
    assert.equal(ctl.valueOf("\t"), undefined);
    assert.throws(() => ctl.define("", 1), { number: 46 });
  });

  it("keeps WINDOW definitions to their window, and passes WINDOW+ ones up", () => {
    const { keyboard, print } = newTerminal();
    const values = () => ["\x01", "\x02"].map((sequence) => keyboard.ctl.valueOf(sequence));
    print(m("PUSH"));
    keyboard.ctl.define("\x01", 21, "window");
    keyboard.ctl.define("\x02", 22, "window+");
    print(m("PUSH"));
    assert.deepEqual(values(), [undefined, 22]);
    print(m("POP"));
    assert.deepEqual(values(), [21, 22]);
    print(m("POP"), m("PUSH"));
    assert.deepEqual(values(), [undefined, undefined]);
  });
});

describe("the keyboard", () => {
  it("traces a key from its load to its reader, and gathers typed text", () => {
    const { terminal, keyboard, input } = newTerminal();
    terminal.main.write(loadKey("FL", 4, "\xf5"), { file: "a", line: 1 });
    keyboard.ctl.define("\xf5", 15);
    input("abc<F5>", { origin: { file: "a", line: 3 } });
    assert.deepEqual(
      keyboard.trace.map((row) => [row.key, row.bytes, row.loadedAt?.line, row.ctl, row.readAt?.line]),
      [
        ["Text", "abc", undefined, undefined, 3],
        ["F5", "\xf5", 1, 15, 3],
      ],
    );
  });

  it("bounds the trace", () => {
    const { keyboard, press } = newTerminal();
    press("<F1>".repeat(500));
    assert.equal(keyboard.trace.length, 200);
  });

  it("leaves the buffer alone for a key at the prompt", () => {
    const { keyboard, print } = newTerminal();
    print(loadKey("FL", 14, "\x88"), m("EL"), "5");
    assert.equal(keyboard.pressAtPrompt(keystrokeNamed("shift+f3")!).bytes, "\x88");
    assert.equal(keyboard.buffer.peek(), "\0");
  });

  it("is like new after a reset, and says so", () => {
    const { terminal, keyboard, print, press, input } = newTerminal();
    print(loadKey("FL", 0, "x"), m("UC"), m("FL"));
    keyboard.ctl.define("\r", 9);
    press("left over");
    let changes = 0;
    keyboard.onChange(() => changes++);
    terminal.reset();
    assert.ok(changes > 0);
    assert.deepEqual([keyboard.trace, keyboard.tables.FL.size, terminal.main.pending()], [[], 0, undefined]);
    assert.deepEqual(input("a<Enter>"), ["a", 0]);
  });
});
