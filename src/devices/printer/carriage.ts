import type { ByteString } from "../../language/bytes";
import type { Origin } from "../device";
import { strike } from "./overprint";
import { DEFAULT_PAGE_LENGTH, hasInk, PRINTER_COLUMNS, type Page, type Paper, type PaperLine } from "./paper";

/** The print head, the paper under it, and the vertical format unit that feeds the paper. */
export class Carriage {
  column = 0;
  line = 0;
  page: Page;

  /** `takePage` is asked before each new page, and throws when the paper has run out. */
  constructor(
    readonly paper: Paper,
    private readonly takePage: (lines: number) => void,
  ) {
    this.page = this.addPage("");
  }

  /** The current line becomes line 1 of the form. */
  loadForm(form: ByteString): void {
    const { page, line } = this;
    const current = page.lines[line];
    if (hasInk({ ...page, lines: page.lines.slice(0, line) })) {
      this.page = this.addPage(form);
      page.length = line;
      page.lines.length = Math.min(page.lines.length, line);
    } else {
      page.form = form;
      page.length = form.length;
      page.lines.length = 0;
    }
    this.line = 0;
    if (current) this.page.lines[0] = current;
  }

  /** Prints one or more passes of equal length, running on to the next line after the last column. */
  print(passes: readonly ByteString[], replace: boolean, origin: Origin | undefined): void {
    const length = passes[0]?.length ?? 0;
    for (let from = 0; from < length;) {
      if (this.column === PRINTER_COLUMNS) this.feed(1);
      const count = Math.min(length - from, PRINTER_COLUMNS - this.column);
      passes.forEach((pass, index) =>
        this.ink(pass.slice(from, from + count), replace && index === 0, origin),
      );
      this.column += count;
      from += count;
    }
  }

  /** Moves down, over the fold if need be, and to column 0. Never more than one page. */
  feed(lines: number): void {
    const { length, form } = this.page;
    if (this.line + lines >= length) this.page = this.addPage(form);
    this.line = (this.line + lines) % length;
    this.column = 0;
  }

  formFeed(origin: Origin | undefined): void {
    this.feed(this.page.length - this.line);
    this.currentLine().slew = { mnemonic: "FF", loaded: true, origin };
  }

  /** Returns false when the form lacks the channel; the paper then moves one line. */
  slew(channel: number, mnemonic: string, origin: Origin | undefined): boolean {
    const { form } = this.page;
    const stop = (form + form).indexOf(String(channel), this.line + 1);
    const loaded = stop >= 0;
    this.feed(loaded ? stop - this.line : 1);
    this.currentLine().slew = { mnemonic, loaded, origin };
    return loaded;
  }

  private ink(text: ByteString, replace: boolean, origin: Origin | undefined): void {
    const blank = !/[^ ]/.test(text);
    if (blank && !(replace && this.page.lines[this.line]?.passes.length)) return;
    const line = this.currentLine();
    line.origin ??= origin;
    strike(line.passes, this.column, text, replace);
    this.paper.inked = true;
  }

  private currentLine(): PaperLine {
    return (this.page.lines[this.line] ??= { passes: [] });
  }

  private addPage(form: ByteString): Page {
    const page: Page = { form, length: form.length || DEFAULT_PAGE_LENGTH, lines: [] };
    this.takePage(page.length);
    this.paper.pages.push(page);
    return page;
  }
}
