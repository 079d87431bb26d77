import { Channel, type ChannelOwner } from "../devices/channel";
import { resized, type Position, type Size } from "../devices/device";
import { DEFAULT_PAGE_LENGTH, PRINTER_COLUMNS } from "../devices/printer/paper";
import { PRINTER_ACTIONS } from "../devices/printer/printer-mnemonics";
import { LINE_FEED, type ByteString } from "../language/bytes";
import { Fault } from "../language/errors";
import { slewChannel } from "../stream/vfu";
import type { OpenFile } from "./open-file";

const CONTROLS: Readonly<Record<string, ByteString>> = { CR: "\r", FF: "\f", LF: LINE_FEED };

/** What PRINT sees of a file: a printer with no form, whose styles leave no bytes. */
export class FileDevice extends Channel {
  size: Size = { columns: PRINTER_COLUMNS, lines: DEFAULT_PAGE_LENGTH };
  private column = 0;

  constructor(
    private readonly file: OpenFile,
    owner: Omit<ChannelOwner, "onLoad">,
  ) {
    super("printer", { ...owner, onLoad: () => {} });
  }

  get position(): Position {
    return { column: this.column, line: 0 };
  }

  defineSize(size: Size): void {
    this.resize(size);
  }

  override close(): void {
    super.close();
    try {
      this.file.flush();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.warn(`The last line that was printed to the file is lost: ${error.message}`);
    }
  }

  protected resize(size: Size): void {
    this.size = resized(this.size, size);
  }

  protected print(text: ByteString): void {
    this.file.print(text);
    const lineStart = Math.max(...Object.values(CONTROLS).map((control) => text.lastIndexOf(control))) + 1;
    this.column = (lineStart === 0 ? this.column : 0) + text.length - lineStart;
  }

  protected moveTo(column: number): void {
    if (column < this.column) this.print("\r");
    this.print(" ".repeat(column - this.column));
  }

  protected apply(): void {
    this.warn("A file has no vertical format unit, so each slew on it is one line feed");
  }

  protected supports(mnemonic: string): boolean {
    return PRINTER_ACTIONS.has(mnemonic);
  }

  protected carryOut(mnemonic: string): void {
    this.print(CONTROLS[mnemonic] ?? (slewChannel(mnemonic) === undefined ? "" : LINE_FEED));
  }
}
