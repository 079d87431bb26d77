import assert from "node:assert/strict";
import { decodePDFRawStream, PDFDocument, PDFRawStream } from "pdf-lib";
import { inkedLine } from "../../../src/devices/printer/overprint";
import { paperText } from "../../../src/devices/printer/paper-text";
import { paperPdf } from "../../../src/devices/printer/pdf";
import { decodeText } from "../../../src/language/encoding";
import { at, latin1, m, newPrinter } from "./helpers";

async function pdfOf(items: string[], codePage = "windows1252") {
  const { spooler, print } = newPrinter();
  print(...items);
  const document = await PDFDocument.load(
    await paperPdf(spooler.papers, (bytes) => decodeText(bytes, codePage)),
  );
  return document.getPages().map((page) => {
    const stream = page.node.Contents();
    const content =
      stream instanceof PDFRawStream ? Buffer.from(decodePDFRawStream(stream).decode()).toString() : "";
    const texts = [...content.matchAll(/\/(\w+) \d+ Tf (\S+) (\S+) Td <(\w*)>/g)].map(
      ([, font, x, y, hex]) =>
        `${font} ${Number(x)},${Number(y)} ${Buffer.from(hex!, "hex").toString("latin1")}`,
    );
    return { size: [page.getWidth(), page.getHeight()], texts, shapes: content.split(" re f").length - 1 };
  });
}

describe("paper", () => {
  it("is text with a form feed between pages, and no other control", () => {
    const { spooler, print } = newPrinter();
    print("a  \n\nb\f\xe9", m("ES"), "\x9b\n\f");
    assert.equal(paperText(spooler.papers, latin1), "a\n\nb\n\fé␛\ufffd\n");
  });

  it("tells bold, underline and other overprinting apart", () => {
    assert.deepEqual(inkedLine(["abc0", "a_ /"], latin1), {
      runs: [
        { column: 0, text: "a", bold: true, underline: false },
        { column: 1, text: "b", bold: false, underline: true },
        { column: 2, text: "c/", bold: false, underline: false },
      ],
      beneath: ["   0"],
    });
  });
});

describe("the PDF", () => {
  it("has a sheet that fits the form for each page, with the text in its place", async () => {
    const pages = await pdfOf([
      m("SL"),
      "102",
      m("EL"),
      ") Tj (\\",
      m("S2"),
      m("BB"),
      "due",
      m("EB"),
      "\f\xe9\x80",
    ]);
    assert.deepEqual(pages, [
      { size: [612, 72], texts: ["Plain 18,45 ) Tj (\\", "Bold 18,21 due"], shapes: 0 },
      { size: [612, 72], texts: ["Plain 18,45 \xe9\x80"], shapes: 0 },
    ]);
  });

  it("is wide when any line passes 80 columns", async () => {
    assert.deepEqual((await pdfOf([at(80), "x"]))[0]?.size, [1071, 828]);
  });

  it("keeps both characters of an overprint, and draws underlines and box lines", async () => {
    const [page] = await pdfOf(["0\r/\r_\n\xc4"], "cp437");
    assert.deepEqual(page?.texts.slice(0, 2), ["Plain 18,801 0", "Plain 18,801 /"]);
    assert.equal(page?.shapes, 3);
  });

  it("takes every byte in every code page, and paper with nothing on it", async () => {
    const bytes = String.fromCharCode(...Array.from({ length: 256 }, (_, byte) => byte));
    for (const codePage of ["windows1252", "iso88591", "cp437", "cp850"]) {
      assert.equal((await pdfOf([m("BO"), "x", bytes], codePage)).length, 2);
    }
    assert.equal((await pdfOf([])).length, 1);
  });
});
