import type { ByteString } from "../../language/bytes";
import type { Origin } from "../device";
import type { ScreenSnapshot } from "../screen/screen";
import type { TextWindow } from "../screen/text-window";
import { takeInput, type FieldInput } from "./field-input";
import type { MessageBoxOptions } from "./message-box-options";
import type { TerminalChannel } from "./terminal-channel";

const WIDEST_TEXT = 60;
/** The frame and a blank, on either side. */
const MARGIN = 2;
/** The frame, the buttons and the blank line above them. */
const OTHER_LINES = 4;
const BUTTON_GAP = 2;

const CTL = { enter: 0, escape: 4, break: -1001 } as const;
/** Left, Right, Up, Down, Tab and Shift+Tab. */
const STEPS: ReadonlyMap<number | undefined, number> = new Map([
  [-1004, -1],
  [-1005, 1],
  [-1011, -1],
  [-1012, 1],
  [-1015, 1],
  [-1016, -1],
]);

export interface Message {
  readonly lines: readonly ByteString[];
  readonly title: ByteString;
  readonly options: MessageBoxOptions;
}

export type MessageBoxOutcome =
  { readonly kind: "chosen"; readonly result: ByteString } | { readonly kind: "break" };

/** MSGBOX, as a window in the middle of the screen. Like a field, it reads keys by their CTL values. */
export class MessageBox {
  private readonly beneath: ScreenSnapshot;
  private readonly window: TextWindow;
  private readonly labels: readonly ByteString[];
  private focus: number;

  constructor(
    private readonly channel: TerminalChannel,
    private readonly message: Message,
    private readonly origin?: Origin,
  ) {
    const { screen } = channel;
    const { title, options } = message;
    const { size } = screen;
    this.labels = options.buttons.map(({ label }) => `[ ${label} ]`);
    this.focus = options.defaultButton;
    const room = Math.max(1, size.columns - 2 * MARGIN);
    const text = wrap(message.lines, Math.min(WIDEST_TEXT, room), Math.max(0, size.lines - OTHER_LINES));
    const widest = Math.max(title.length, this.buttonsWidth, ...text.map(({ length }) => length));
    const [columns, lines] = [Math.min(widest, room) + 2 * MARGIN, text.length + OTHER_LINES];

    this.beneath = screen.snapshot();
    const [column, line] = [(size.columns - columns) >> 1, (size.lines - lines) >> 1];
    this.window = screen.openWindow({ column, line, columns, lines });
    screen.addressed = true;
    this.window.drawFrame(this.window.region, title, false);
    text.forEach((part, index) => this.drawText(MARGIN, 1 + index, part));
    if (options.beeps) screen.ring();
    this.drawButtons();
  }

  /** Works through the input buffer. Undefined means that it needs another key. */
  poll(): MessageBoxOutcome | undefined {
    for (;;) {
      const input = takeInput(this.channel.keyboard, false, this.origin);
      if (!input) return undefined;
      if (input.ctl === CTL.break) return { kind: "break" };
      const result = this.handle(input);
      if (result === undefined) continue;
      this.close();
      return { kind: "chosen", result };
    }
  }

  close(): void {
    this.channel.screen.restore(this.beneath);
  }

  private get buttonsWidth(): number {
    return this.labels.join(" ".repeat(BUTTON_GAP)).length;
  }

  private handle({ text, ctl }: FieldInput): ByteString | undefined {
    const { buttons } = this.message.options;
    const step = STEPS.get(ctl);
    if (step !== undefined) {
      this.focus = (this.focus + step + buttons.length) % buttons.length;
      this.drawButtons();
      return undefined;
    }
    let chosen;
    if (text) chosen = buttons.find(({ label }) => label[0]?.toUpperCase() === text[0]?.toUpperCase());
    else if (ctl === CTL.enter) chosen = buttons[this.focus];
    else if (ctl === CTL.escape)
      chosen = buttons.find(({ result }) => result === "CANCEL" || buttons.length === 1);
    if (!chosen) this.channel.screen.print("\x07");
    return chosen?.result;
  }

  private drawButtons(): void {
    const { window } = this;
    const line = window.area.lines - 2;
    let column = Math.max(MARGIN, (window.area.columns - this.buttonsWidth) >> 1);
    this.labels.forEach((label, index) => {
      window.restyle({ reverse: index === this.focus });
      this.drawText(column, line, label);
      if (index === this.focus) window.moveTo(column + "[ ".length, line);
      column += label.length + BUTTON_GAP;
    });
    this.channel.screen.changes.emit();
  }

  private drawText(column: number, line: number, text: ByteString): void {
    const count = Math.min(text.length, this.window.area.columns - MARGIN - column);
    for (let index = 0; index < count; index++)
      this.window.setCell(column + index, line, text.charCodeAt(index));
  }
}

/** Breaks lines at blanks, and inside a word only where it is wider than the box. */
function wrap(lines: readonly ByteString[], width: number, most: number): ByteString[] {
  const piece = new RegExp(`([^]{1,${width}})(?: +|$)|[^]{${width}}|^$`, "g");
  const wrapped: ByteString[] = [];
  for (const line of lines) {
    for (const [whole, words = whole] of line.matchAll(piece)) {
      if (wrapped.length === most) return wrapped;
      wrapped.push(words);
    }
  }
  return wrapped;
}
