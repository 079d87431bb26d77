import * as vscode from "vscode";

/** An application's programs find each other by name, so untitled copies would not do. */
export const EXAMPLE_SCHEME = "pxplus-example";

/** The folder of the example that a file belongs to, if it does. */
export function exampleFolderOf(uri: vscode.Uri | undefined): vscode.Uri | undefined {
  return uri?.scheme === EXAMPLE_SCHEME ? uri.with({ path: uri.path.split("/", 2).join("/") }) : undefined;
}

/** The installed examples, as files that can be edited. What is saved stays in memory until the window closes. */
export class ExampleFiles implements vscode.FileSystemProvider {
  private readonly saved = new Map<string, { readonly bytes: Uint8Array; readonly mtime: number }>();
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;

  constructor(private readonly installed: vscode.Uri) {}

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const saved = this.saved.get(uri.path);
    if (saved) return { type: vscode.FileType.File, ctime: 0, mtime: saved.mtime, size: saved.bytes.length };
    const { type, size } = await vscode.workspace.fs.stat(this.originalOf(uri));
    return { type, ctime: 0, mtime: 0, size };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return this.saved.get(uri.path)?.bytes ?? vscode.workspace.fs.readFile(this.originalOf(uri));
  }

  async readDirectory(uri: vscode.Uri): Promise<[string, vscode.FileType][]> {
    return vscode.workspace.fs.readDirectory(this.originalOf(uri));
  }

  writeFile(uri: vscode.Uri, bytes: Uint8Array): void {
    this.saved.set(uri.path, { bytes, mtime: Date.now() });
    this.changed.fire([{ type: vscode.FileChangeType.Changed, uri }]);
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  createDirectory(): never {
    throw refusal();
  }

  delete(): never {
    throw refusal();
  }

  rename(): never {
    throw refusal();
  }

  private originalOf(uri: vscode.Uri): vscode.Uri {
    if (/(?:^|[\\/])\.\.(?:[\\/]|$)/.test(uri.path)) throw vscode.FileSystemError.FileNotFound(uri);
    return vscode.Uri.joinPath(this.installed, uri.path);
  }
}

function refusal(): vscode.FileSystemError {
  return vscode.FileSystemError.NoPermissions("An example's files can be edited, but not moved or deleted.");
}
