import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { Load } from "../../stream/events";
import { slewChannel } from "../../stream/vfu";
import type { Arguments } from "../arguments";
import { Channel, type ChannelOwner } from "../channel";
import { resized, type Origin, type Position, type Size } from "../device";
import type { Carriage } from "./carriage";
import { UNDERLINE } from "./overprint";
import { DEFAULT_PAGE_LENGTH, PRINTER_COLUMNS, type Paper } from "./paper";
import { PRINTER_ACTIONS } from "./printer-mnemonics";

export interface PrintStyle {
  readonly bold: boolean;
  readonly underline: boolean;
}

const PLAIN_PRINT: PrintStyle = { bold: false, underline: false };
const TAB_WIDTH = 8;

/** A line printer of 132 columns with a VFU. */
export class Printer extends Channel {
  style = PLAIN_PRINT;
  defaultStyle = PLAIN_PRINT;
  readonly saved: PrintStyle[] = [];
  /** 'MP', as against 'MS'. */
  parallel = false;
  /** What a driver has said, for MXC(), MXL() and FIN(). The paper stays as it is. */
  private declaredSize: Size = { columns: PRINTER_COLUMNS, lines: DEFAULT_PAGE_LENGTH };

  constructor(
    private readonly carriage: Carriage,
    owner: ChannelOwner,
    private readonly changed: () => void,
  ) {
    super("printer", owner);
  }

  get paper(): Paper {
    return this.carriage.paper;
  }

  get position(): Position {
    return { column: this.carriage.column, line: this.carriage.line };
  }

  get size(): Size {
    const { form } = this.carriage.page;
    return { columns: this.declaredSize.columns, lines: form.length || this.declaredSize.lines };
  }

  defineSize(size: Size, origin?: Origin): void {
    this.origin = origin;
    this.resize(size);
  }

  override write(item: ByteString, origin?: Origin, standAlone?: boolean): void {
    try {
      super.write(item, origin, standAlone);
    } finally {
      this.changed();
    }
  }

  override close(): void {
    if (!this.paper.open) return;
    super.close();
    this.paper.open = false;
    this.changed();
  }

  print(text: ByteString): void {
    if (text.length === 1 && this.control(text)) return;
    if (!/[\0-\r]/.test(text)) return this.printRun(text);
    for (const [run] of text.matchAll(/[\0\x07-\r]|[^\0\x07-\r]+/g)) {
      if (!this.control(run)) this.printRun(run);
    }
  }

  slew(mnemonic: string): void {
    const channel = slewChannel(mnemonic) ?? 1;
    if (this.carriage.slew(channel, mnemonic, this.origin)) return;
    const cause = this.carriage.page.form ? `the form has no channel ${channel}` : "no VFU is loaded";
    this.warn(`'${mnemonic}' fed one line, because ${cause}`);
  }

  protected resize(size: Size): void {
    this.declaredSize = resized(this.declaredSize, size);
    if (size.columns <= PRINTER_COLUMNS) return;
    this.warn(
      `The emulated paper has ${PRINTER_COLUMNS} columns, though the printer is now said to have ${size.columns}`,
    );
  }

  protected moveTo(column: number, line: number | undefined): void {
    const { carriage } = this;
    const { length } = carriage.page;
    if (column >= PRINTER_COLUMNS) {
      throw new PxError(29, `Column ${column} is past the printer's last, ${PRINTER_COLUMNS - 1}`);
    }
    if (line !== undefined) {
      if (line >= length) throw new PxError(29, `Line ${line} is past the page's last, ${length - 1}`);
      // Paper cannot go back, so an earlier line is on the next page.
      carriage.feed((line - carriage.line + length) % length);
    }
    carriage.column = column;
  }

  protected apply(load: Load): void {
    if (load.kind === "vfu" && load.form) this.carriage.loadForm(load.form);
  }

  protected supports(mnemonic: string): boolean {
    return PRINTER_ACTIONS.has(mnemonic);
  }

  protected carryOut(mnemonic: string, args: Arguments): void {
    PRINTER_ACTIONS.get(mnemonic)?.(this, args);
  }

  private printRun(text: ByteString): void {
    const passes = [text];
    if (this.style.bold) passes.push(text);
    if (this.style.underline) passes.push(UNDERLINE.repeat(text.length));
    this.carriage.print(passes, this.parallel, this.origin);
  }

  /** False for anything but one control byte. */
  private control(run: ByteString): boolean {
    const { carriage } = this;
    if (run === "\n") carriage.feed(1);
    else if (run === "\r") carriage.column = 0;
    else if (run === "\f") carriage.formFeed(this.origin);
    else if (run === "\v") this.slew("VT");
    else if (run === "\b") carriage.column = Math.max(0, carriage.column - 1);
    else if (run === "\t") {
      carriage.column = Math.min(
        PRINTER_COLUMNS,
        carriage.column + TAB_WIDTH - (carriage.column % TAB_WIDTH),
      );
    } else return run === "\0" || run === "\x07";
    return true;
  }
}
