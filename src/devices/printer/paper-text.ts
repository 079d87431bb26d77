import type { Decode } from "../device";
import { legible, visibleText } from "./overprint";
import { printedPages, type Page, type Paper } from "./paper";

/** The papers one after another, without trailing blanks, trailing blank lines or trailing blank pages. */
export function paperPages(papers: readonly Paper[], decode: Decode): string[][] {
  return papers.flatMap(printedPages).map((page) => pageLines(page, decode));
}

/** Each line ends in a line feed, and a form feed comes between pages. */
export function paperText(papers: readonly Paper[], decode: Decode): string {
  return paperPages(papers, decode)
    .map((lines) => lines.map((line) => `${line}\n`).join(""))
    .join("\f");
}

function pageLines(page: Page, decode: Decode): string[] {
  const lines = Array.from(page.lines, (line) => visibleText(legible(line?.passes ?? []), decode));
  return lines.slice(0, lines.findLastIndex(Boolean) + 1);
}
