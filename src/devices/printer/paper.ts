import type { ByteString } from "../../language/bytes";
import type { Origin } from "../device";

export const PRINTER_COLUMNS = 132;
export const DEFAULT_PAGE_LENGTH = 66;

/** How the paper came to stop on a line. */
export interface Slew {
  /** 'S1' to 'S9', 'VT' or 'FF', without the quotes. */
  readonly mnemonic: string;
  /** False when the form lacks the channel, and the paper moved one line. */
  readonly loaded: boolean;
  readonly origin: Origin | undefined;
}

export interface PaperLine {
  /** Each trip of the print head over the line. Bold is a second strike, and an underline is a pass of its own. */
  readonly passes: ByteString[];
  /** The statement that first put ink on it. */
  origin?: Origin;
  slew?: Slew;
}

export interface Page {
  /** The VFU: a channel digit for each line. Empty when none is loaded. */
  form: ByteString;
  /** Less than the form's length when a new form was loaded part of the way down. */
  length: number;
  /** Has holes for untouched lines. */
  readonly lines: (PaperLine | undefined)[];
}

/** All that one printer printed between OPEN and CLOSE. */
export interface Paper {
  /** Unique within its spooler. */
  readonly id: number;
  readonly name: ByteString;
  readonly pages: Page[];
  open: boolean;
  inked: boolean;
}

export function hasInk(page: Page): boolean {
  return page.lines.some((line) => line?.passes.length);
}

/** Without the blank pages at the end. */
export function printedPages(paper: Paper): Page[] {
  return paper.pages.slice(0, paper.pages.findLastIndex(hasInk) + 1);
}
