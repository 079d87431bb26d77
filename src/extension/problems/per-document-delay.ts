import type * as vscode from "vscode";

/** Runs an action on a document once nothing has asked for it for a while. */
export class PerDocumentDelay implements vscode.Disposable {
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(private readonly action: (document: vscode.TextDocument) => unknown) {}

  schedule(document: vscode.TextDocument, milliseconds: number): void {
    const key = document.uri.toString();
    clearTimeout(this.timers.get(key));
    const run = (): void => {
      this.timers.delete(key);
      this.action(document);
    };
    this.timers.set(key, setTimeout(run, milliseconds));
  }

  dispose(): void {
    for (const timer of this.timers.values()) clearTimeout(timer);
    this.timers.clear();
  }
}
