import type * as vscode from "vscode";
import type { Host } from "../host";
import { PaperView, type PaperSource } from "./paper-view";

/** Opens a Paper view when one of an emulator's printers prints. Dispose the result with the emulator. */
export function watchPaper(host: Host, source: PaperSource): vscode.Disposable {
  const view = new PaperView(host.context.extensionUri, source);
  return { dispose: () => view.detach() };
}
