import * as vscode from "vscode";
import type { Decode } from "../../devices/device";
import { printedPages, type Paper } from "../../devices/printer/paper";
import { paperText } from "../../devices/printer/paper-text";
import type { PaperFormat } from "../../webview/protocol/paper";

const FORMATS = {
  text: { name: "Text", extension: "txt" },
  pdf: { name: "PDF", extension: "pdf" },
} as const;

const SLICE_MILLISECONDS = 12;

export async function savePaper(paper: Paper, format: PaperFormat, decode: Decode): Promise<void> {
  const { name, extension } = FORMATS[format];
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const target = await vscode.window.showSaveDialog({
    title: `Save Paper as ${name}`,
    defaultUri: folder && vscode.Uri.joinPath(folder, `paper.${extension}`),
    filters: { [name]: [extension] },
  });
  if (!target) return;
  const file = vscode.workspace.asRelativePath(target);
  try {
    const pages = printedPages(paper).length;
    const bytes =
      format === "pdf"
        ? await renderPdf(paper, decode)
        : new TextEncoder().encode(paperText([paper], decode));
    await vscode.workspace.fs.writeFile(target, bytes);
    vscode.window.setStatusBarMessage(`Saved ${pages} ${pages === 1 ? "page" : "pages"} to ${file}`, 5000);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    void vscode.window.showErrorMessage(`The paper could not be saved to ${file}: ${cause}`);
  }
}

function renderPdf(paper: Paper, decode: Decode): Thenable<Uint8Array> {
  let sliceStart = Date.now();
  const breathe = async (): Promise<void> => {
    if (Date.now() - sliceStart < SLICE_MILLISECONDS) return;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStart = Date.now();
  };
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: "Making the PDF" },
    async () => (await import("../../devices/printer/pdf")).paperPdf([paper], decode, breathe),
  );
}
