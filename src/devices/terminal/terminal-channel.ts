import type { ByteString } from "../../language/bytes";
import { LimitError, PxError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import type { Load } from "../../stream/events";
import type { Arguments } from "../arguments";
import { Channel } from "../channel";
import type { Origin, Position, Size, Warn } from "../device";
import type { Keyboard } from "../keyboard/keyboard";
import type { LoadListener } from "../received-load";
import type { Screen } from "../screen/screen";
import { FieldEditor, type FieldOptions } from "./field-editor";
import { initialModes, type Modes } from "./modes";
import { TERMINAL_ACTIONS } from "./terminal-mnemonics";

export interface RawRead {
  /** Undefined until enough bytes have arrived. Nothing is taken before then. */
  poll(): ByteString | undefined;
}

export class TerminalChannel extends Channel {
  modes: Modes;
  /** For each 'SA', how to go back to it. */
  saved: (() => void)[] = [];

  constructor(
    readonly screen: Screen,
    readonly keyboard: Keyboard,
    warn: Warn,
    onLoad: LoadListener,
    private readonly echoesAtFirst: boolean,
  ) {
    super("terminal", warn, onLoad);
    this.modes = initialModes(echoesAtFirst);
  }

  get position(): Position {
    const { column, line } = this.screen.window;
    return { column, line };
  }

  get size(): Size {
    const { columns, lines } = this.screen.window.region;
    return { columns, lines };
  }

  /** INPUT and OBTAIN, at the cursor. */
  readField(options: FieldOptions): FieldEditor {
    this.beginRead();
    const { screen, keyboard } = this;
    const modes = { ...this.modes };
    this.modes.numeric = false;
    return new FieldEditor(options, {
      screen,
      keyboard,
      modes,
      translate: (text) => this.translateInput(text),
    });
  }

  /** READ RECORD and ACCEPT: no echo and no CTL table. Without a size, all that waits. */
  readRaw(size: number | undefined, origin?: Origin): RawRead {
    if (size !== undefined && size > LIMITS.inputBuffer.value) throw new LimitError("inputBuffer");
    this.beginRead();
    const { buffer } = this.keyboard;
    return {
      poll: () =>
        buffer.length < (size ?? 1)
          ? undefined
          : this.translateInput(buffer.take(size ?? buffer.length, origin)),
    };
  }

  override restart(): void {
    super.restart();
    this.modes = initialModes(this.echoesAtFirst);
    this.saved = [];
  }

  protected print(text: ByteString): void {
    this.screen.print(text);
  }

  protected moveTo(column: number, line: number | undefined): void {
    const { window } = this.screen;
    const { columns, lines } = window.region;
    if (column >= columns || (line ?? 0) >= lines) {
      const place = line === undefined ? column : `${column},${line}`;
      throw new PxError(
        29,
        `@(${place}) is outside the ${columns} columns and ${lines} lines that there are`,
      );
    }
    window.moveTo(column, line ?? window.line);
    if (line !== undefined) this.screen.addressed = true;
    this.screen.changes.emit();
  }

  protected apply(load: Load): void {
    if (load.kind !== "vfu") this.keyboard.load(load, this.sequenceOrigin);
  }

  protected supports(mnemonic: string): boolean {
    return TERMINAL_ACTIONS.has(mnemonic);
  }

  protected carryOut(mnemonic: string, args: Arguments): void {
    TERMINAL_ACTIONS.get(mnemonic)?.(this, args);
    this.screen.changes.emit();
  }

  private beginRead(): void {
    if (!this.modes.typeAhead) this.keyboard.buffer.takeTyped();
  }
}
