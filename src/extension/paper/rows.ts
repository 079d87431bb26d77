import type { Decode, Origin } from "../../devices/device";
import { inkedLine, visibleText } from "../../devices/printer/overprint";
import { printedPages, type Page, type Paper, type PaperLine } from "../../devices/printer/paper";
import type { PaperState, Row } from "../../webview/protocol/paper";

/** A paper's pages as one run of rows. */
export class Rows {
  readonly pageStarts: number[] = [];
  readonly count: number = 0;
  private readonly pages: Page[];

  constructor(paper: Paper) {
    this.pages = printedPages(paper);
    for (const { length } of this.pages) {
      this.pageStarts.push(this.count);
      this.count += length;
    }
  }

  slice(from: number, count: number, decode: Decode): Row[] {
    return Array.from({ length: Math.min(count, this.count - from) }, (_, offset) => {
      const index = from + offset;
      const { page, line, printed } = this.locate(index);
      const slew = printed?.slew;
      return {
        index,
        page: page + 1,
        line: line + 1,
        channel: this.pages[page]?.form.charAt(line).replace("0", "") || undefined,
        slew: slew && { mnemonic: slew.mnemonic, loaded: slew.loaded },
        sourceLine: this.originOf(index)?.line,
        ...inkedLine(printed?.passes ?? [], decode),
      };
    });
  }

  originOf(index: number): Origin | undefined {
    const { printed } = this.locate(index);
    return printed?.origin ?? printed?.slew?.origin;
  }

  private locate(index: number): { page: number; line: number; printed: PaperLine | undefined } {
    const page = this.pageStarts.findLastIndex((start) => start <= index);
    const line = index - (this.pageStarts[page] ?? 0);
    return { page, line, printed: this.pages[page]?.lines[line] };
  }
}

/** A name that was opened more than once gets a number. */
export function labelPapers(papers: readonly Paper[], decode: Decode): PaperState["papers"] {
  const seen = new Map<string, number>();
  return papers.map(({ id, name }) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return { id, label: visibleText(name, decode) + (count > 1 ? ` (${count})` : "") };
  });
}
