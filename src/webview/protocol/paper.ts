import {
  integer,
  literal,
  maxValue,
  minValue,
  number,
  object,
  picklist,
  pipe,
  variant,
  type InferOutput,
} from "valibot";
import type { InkedLine } from "../../devices/printer/overprint";

/** More than any window shows at once. */
const MOST_ROWS = 1000;

/** One line of the continuous form. */
export interface Row extends InkedLine {
  /** Counted from 0 over all pages. */
  readonly index: number;
  /** Both count from 1. */
  readonly page: number;
  readonly line: number;
  /** The VFU's channel on this line. */
  readonly channel?: string;
  /** What fed the paper to this line. */
  readonly slew?: { readonly mnemonic: string; readonly loaded: boolean };
  /** The line in the source of the statement that printed it. */
  readonly sourceLine?: number;
}

export interface PaperState {
  readonly papers: readonly { readonly id: number; readonly label: string }[];
  /** Undefined when nothing has been printed. */
  readonly shown?: {
    readonly id: number;
    readonly open: boolean;
    /** The index of each page's first row. */
    readonly pageStarts: readonly number[];
    readonly rowCount: number;
    /** Only those that the page asked for. */
    readonly rows: readonly Row[];
  };
}

const whole = pipe(number(), integer(), minValue(0));

export const fromPaperPage = variant("type", [
  object({ type: literal("ready") }),
  object({ type: literal("choose"), paper: whole }),
  object({ type: literal("rows"), from: whole, count: pipe(whole, maxValue(MOST_ROWS)) }),
  object({ type: literal("reveal"), paper: whole, row: whole }),
  object({ type: literal("save"), format: picklist(["text", "pdf"]) }),
]);

export type FromPaperPage = InferOutput<typeof fromPaperPage>;
export type PaperFormat = Extract<FromPaperPage, { type: "save" }>["format"];
