// Load this file with `await import()` only: pdf-lib is larger than all the rest.
import { PDFDocument, StandardFonts, type PDFFont } from "pdf-lib";
import { byteToHex, toArray } from "../../language/bytes";
import type { Decode } from "../device";
import { inkedLine, type InkRun } from "./overprint";
import { DEFAULT_PAGE_LENGTH, printedPages, type Page, type Paper } from "./paper";
import { patchesOf, type Patch } from "./pdf-shapes";

/** In points: ten characters and six lines to the inch. */
const CELL = { width: 7.2, height: 12, baseline: 9 };
const NARROW = { columns: 80, width: 612 };
const WIDE = { columns: 132, width: 1071 };
const UNDERLINE = { top: 0.86, bottom: 0.91 };
/** Above and below the form, where accents and descenders reach. */
const EDGE = 18;
const SYMBOL_SIZE = 10;

interface Typeface {
  readonly key: string;
  readonly font: PDFFont;
  /** Each character that the font has, as the hex digits of its code. */
  readonly codes: ReadonlyMap<string, string>;
}

type Typefaces = Readonly<Record<"plain" | "bold" | "symbol", Typeface>>;

/** One sheet for each page, to fit its form. `breathe` is awaited after each, so that a host stays live. */
export async function paperPdf(
  papers: readonly Paper[],
  decode: Decode,
  breathe?: () => Promise<void>,
): Promise<Uint8Array> {
  const document = await PDFDocument.create();
  document.setCreator("PxPlus Mnemonics");
  const typefaces: Typefaces = {
    plain: embed(document, "Plain", StandardFonts.Courier),
    bold: embed(document, "Bold", StandardFonts.CourierBold),
    symbol: embed(document, "Symbol", StandardFonts.Symbol),
  };
  const { context } = document;
  const fonts = Object.fromEntries(Object.values(typefaces).map(({ key, font }) => [key, font.ref]));
  const resources = context.register(context.obj({ Font: fonts }));

  for (const pages of papers.map(printedPages)) {
    const { columns, width } = pages.every(fitsNarrowPaper) ? NARROW : WIDE;
    for (const page of pages) {
      const sheet = new Sheet(
        typefaces,
        (width - columns * CELL.width) / 2,
        page.length * CELL.height + 2 * EDGE,
      );
      sheet.print(page, decode);
      const { node } = document.addPage([width, sheet.height]);
      node.set(context.obj("Resources"), resources);
      node.set(context.obj("Contents"), context.register(context.flateStream(toArray(sheet.content()))));
      await breathe?.();
    }
  }
  if (document.getPageCount() === 0) document.addPage([NARROW.width, DEFAULT_PAGE_LENGTH * CELL.height]);
  return document.save();
}

function embed(document: PDFDocument, key: string, name: StandardFonts): Typeface {
  const font = document.embedStandardFont(name);
  const characters = font.getCharacterSet().map((code) => String.fromCodePoint(code));
  const hexOf = (character: string): string => byteToHex(font.encodeText(character).asBytes()[0] ?? 0);
  const codes = new Map(characters.map((character) => [character, hexOf(character)]));
  // The Symbol font files Omega under the ohm sign.
  const omega = codes.get("\u2126");
  if (omega) codes.set("\u03a9", omega);
  return { key, font, codes };
}

function fitsNarrowPaper({ lines }: Page): boolean {
  return lines.every((line) => !line?.passes.some((pass) => /[^ ]/.test(pass.slice(NARROW.columns))));
}

/** One page's drawing operators. Text goes in as hex digits only, so it can never be read as an operator. */
class Sheet {
  private readonly operators: string[] = [];

  constructor(
    private readonly typefaces: Typefaces,
    private readonly margin: number,
    readonly height: number,
  ) {}

  content(): string {
    return this.operators.join("\n");
  }

  print(page: Page, decode: Decode): void {
    page.lines.forEach((printed, line) => {
      const { runs, beneath } = inkedLine(printed?.passes ?? [], decode);
      for (const text of beneath) this.printRun({ column: 0, text, bold: false, underline: false }, line);
      for (const run of runs) this.printRun(run, line);
    });
  }

  private printRun({ column, text, bold, underline }: InkRun, line: number): void {
    const typeface = bold ? this.typefaces.bold : this.typefaces.plain;
    let codes = "";
    for (let index = 0; index < text.length; index++) {
      const character = text.charAt(index);
      const code = typeface.codes.get(character);
      if (!code) this.printOther(character, column + index, line);
      codes += code ?? "20";
    }
    this.show(typeface, CELL.height, codes, column, line);
    if (underline) this.fill({ left: 0, right: text.length, ...UNDERLINE, grey: 0 }, column, line);
  }

  private printOther(character: string, column: number, line: number): void {
    const { symbol } = this.typefaces;
    const code = symbol.codes.get(character);
    if (code) this.show(symbol, SYMBOL_SIZE, code, column, line);
    else for (const patch of patchesOf(character)) this.fill(patch, column, line);
  }

  private show({ key }: Typeface, size: number, codes: string, column: number, line: number): void {
    const at = this.point(column, line + CELL.baseline / CELL.height);
    this.operators.push(`BT /${key} ${size} Tf ${at} Td <${codes}> Tj ET`);
  }

  private fill({ left, top, right, bottom, grey }: Patch, column: number, line: number): void {
    const size = `${((right - left) * CELL.width).toFixed(2)} ${((bottom - top) * CELL.height).toFixed(2)}`;
    this.operators.push(`${grey} g ${this.point(column + left, line + bottom)} ${size} re f 0 g`);
  }

  private point(column: number, line: number): string {
    return `${(this.margin + column * CELL.width).toFixed(2)} ${(this.height - EDGE - line * CELL.height).toFixed(2)}`;
  }
}
