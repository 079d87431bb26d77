import { Terminal } from "@xterm/headless";

const TILDE_KEYS = { F5: 15, F6: 17, F7: 18, F8: 19, F9: 20, F10: 21, F11: 23, F12: 24 };

/** What VS Code's terminal sends for each keystroke. */
export const XTERM_KEYS: Record<string, string> = Object.fromEntries([
  ...[..."PQRS"].flatMap((letter, index) => [
    [`F${index + 1}`, `\x1bO${letter}`],
    [`Shift+F${index + 1}`, `\x1b[1;2${letter}`],
  ]),
  ...Object.entries(TILDE_KEYS).flatMap(([name, number]) => [
    [name, `\x1b[${number}~`],
    [`Shift+${name}`, `\x1b[${number};2~`],
  ]),
  ...Object.entries({
    ...{ Left: "D", Right: "C", Up: "A", Down: "B", Home: "H", End: "F" },
    ...{ Insert: "2~", Delete: "3~", PageUp: "5~", PageDown: "6~" },
  }).map(([name, end]) => [name, `\x1b[${end}`]),
]);

/** xterm.js without a window: the judge of what our output shows. */
export class Xterm {
  readonly terminal: Terminal;
  /** Everything that was written. */
  output = "";

  constructor(columns = 100, rows = 30) {
    this.terminal = new Terminal({ cols: columns, rows, scrollback: 5000, allowProposedApi: true });
  }

  readonly write = (data: string) => {
    this.output += data;
    this.terminal.write(data);
  };

  settled() {
    return new Promise<void>((resolve) => this.terminal.write("", resolve));
  }

  /** Scrollback and screen, with wrapped rows joined and trailing blanks dropped. */
  async lines() {
    await this.settled();
    const buffer = this.terminal.buffer.active;
    let text = "";
    for (let y = 0; y < buffer.length; y++) {
      const line = buffer.getLine(y)!;
      text += (y === 0 || line.isWrapped ? "" : "\n") + line.translateToString(true);
    }
    return text.replace(/ +$/gm, "").trimEnd().split("\n");
  }

  /** The rows that can be seen without scrolling. */
  async visible() {
    await this.settled();
    const buffer = this.terminal.buffer.active;
    return Array.from({ length: this.terminal.rows }, (_, y) =>
      buffer
        .getLine(buffer.baseY + y)!
        .translateToString(true)
        .trimEnd(),
    );
  }

  async cursor() {
    await this.settled();
    const { cursorX, cursorY } = this.terminal.buffer.active;
    return { column: cursorX, row: cursorY };
  }
}
