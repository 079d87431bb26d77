import * as vscode from "vscode";
import type { ProgramLookup, ProgramSource, TextLookup } from "../../runtime/host";
import { EXAMPLE_SCHEME } from "../example-files";
import type { Host } from "../host";
import { findInWorkspace, findTextInWorkspace, sourceOf } from "./workspace-programs";

export interface ConsoleLink extends vscode.TerminalLink {
  open(): Promise<void>;
}

/** The files that one emulator has run. Links lead to these and nowhere else, whatever a program prints. */
export class Sources {
  /** The text that was last read, by source id. */
  private readonly texts = new Map<string, string>();

  constructor(private readonly host: Host) {}

  /** The document as it stands in the editor, saved or not. */
  fromDocument(document: vscode.TextDocument): ProgramSource {
    return this.add(sourceOf(document));
  }

  add(source: ProgramSource): ProgramSource {
    this.texts.set(source.id, source.text);
    return source;
  }

  async find(name: string, from: ProgramSource | undefined): Promise<ProgramLookup> {
    const found = await findInWorkspace(this.host, name, this.uriOf(from));
    if ("source" in found) this.add(found.source);
    return found;
  }

  findText(name: string, from: ProgramSource): Promise<TextLookup> {
    return findTextInWorkspace(this.host, name, this.uriOf(from));
  }

  has(id: string): boolean {
    return this.texts.has(id);
  }

  textOf(id: string): string | undefined {
    return this.texts.get(id);
  }

  nameOf(id: string): string {
    const uri = vscode.Uri.parse(id);
    if (uri.scheme === EXAMPLE_SCHEME) return uri.path.slice(1);
    return uri.scheme === "untitled" ? uri.path : vscode.workspace.asRelativePath(uri);
  }

  /** The `name:line:column` of an error or a warning. */
  linksIn(text: string): ConsoleLink[] {
    const [, before = "", label = "", name, line, column] = /^(\s+at )((.+):(\d+):(\d+))/.exec(text) ?? [];
    const file = [...this.texts.keys()].findLast((id) => this.nameOf(id) === name);
    if (file === undefined) return [];
    const open = (): Promise<void> => this.reveal({ file, line: Number(line), column: Number(column) });
    return [{ startIndex: before.length, length: label.length, tooltip: "Go to the statement", open }];
  }

  async reveal({ file, line, column = 1 }: { file: string; line: number; column?: number }): Promise<void> {
    if (!this.has(file)) return;
    const position = new vscode.Position(Math.max(0, line - 1), Math.max(0, column - 1));
    const shown = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === file);
    try {
      await vscode.window.showTextDocument(vscode.Uri.parse(file), {
        selection: new vscode.Range(position, position),
        viewColumn: shown?.viewColumn ?? vscode.ViewColumn.One,
      });
    } catch {
      void vscode.window.showWarningMessage(`${this.nameOf(file)} can no longer be opened.`);
    }
  }

  private uriOf(source: ProgramSource | undefined): vscode.Uri | undefined {
    return source && this.has(source.id) ? vscode.Uri.parse(source.id) : undefined;
  }
}
