import type { ByteString } from "../../language/bytes";
import { LimitError, PxError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import type { Load } from "../../stream/events";
import type { Arguments } from "../arguments";
import { Channel, type ChannelOwner } from "../channel";
import { resized, type Origin, type Position, type Size } from "../device";
import type { Keyboard } from "../keyboard/keyboard";
import { BLANK } from "../screen/cell";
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
  /** Puts the cursor where the latest INPUT began, for it to start again. */
  returnToPrompt = (): void => {};

  constructor(
    readonly screen: Screen,
    readonly keyboard: Keyboard,
    owner: ChannelOwner,
    private readonly echoesAtFirst: boolean,
  ) {
    super("terminal", owner);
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

  defineSize(size: Size): void {
    this.resize(size);
    this.screen.standardSize = this.screen.size;
  }

  resize(size: Size): void {
    this.screen.resize(resized(this.screen.size, size));
    this.keyboard.ctl.forgetClosedWindows();
  }

  /** Call it where an INPUT statement starts, before its prompt. */
  beginInput(): this {
    const { id, column, line, scrollCount } = this.screen.window;
    this.returnToPrompt = () => {
      const { window } = this.screen;
      if (window.id === id) window.moveTo(column, line - (window.scrollCount - scrollCount));
    };
    return this;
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
      ctlWhenFull: this.parameters.IS,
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
    if (line === undefined && this.parameters.DC) while (window.column < column) window.put(BLANK.code);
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
