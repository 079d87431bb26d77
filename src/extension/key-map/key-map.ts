import * as vscode from "vscode";
import { analyse } from "../../analysis/analyse";
import { keyUsesOf, mapKeys, type KeyUses } from "../../analysis/key-map";
import { counted } from "../../language/wording";
import { programOf } from "../documents";
import { isServed } from "../languages";
import { analysisOf, optionsFor } from "../problems/analysis";
import { PerDocumentDelay } from "../problems/per-document-delay";
import { Sources } from "./sources";
import { keyNode, type KeyMapNode } from "./tree";

const PAUSE_MILLISECONDS = 400;
const READS_AT_ONCE = 8;
/** A search of fewer files is over before anyone could cancel it. */
const FILES_FOR_NOTIFICATION = 300;

/** The key loads of the whole workspace. After the first search, each change redoes one file. */
export class KeyMap implements vscode.Disposable {
  readonly searched: Promise<void>;
  private readonly files = new Map<string, KeyUses<vscode.Uri>>();
  /** The latest request for each file that is being read, so that an older one cannot overwrite it. */
  private readonly reads = new Map<string, object>();
  private readonly subscriptions: vscode.Disposable;
  private sources = new Sources();
  private running: vscode.CancellationTokenSource | undefined;
  private redraw: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly viewId: string,
    private readonly view: vscode.TreeView<KeyMapNode>,
    private readonly onChange: () => void,
  ) {
    const { workspace } = vscode;
    const edits = new PerDocumentDelay(({ uri }) => this.update(uri));
    const edited = (document: vscode.TextDocument): void => {
      if (isServed(document) || this.files.has(document.uri.toString()))
        edits.schedule(document, PAUSE_MILLISECONDS);
    };
    const saved = (uri: vscode.Uri): unknown => this.sources.mayInclude(uri) && this.update(uri);
    const watcher = workspace.createFileSystemWatcher("**/*");
    const affecting = [
      "files.associations",
      "files.encoding",
      "pxplusMnemonics.languages",
      "pxplusMnemonics.printer",
    ];
    this.subscriptions = vscode.Disposable.from(
      edits,
      watcher,
      watcher.onDidCreate((uri) => this.created(uri)),
      watcher.onDidChange(saved),
      watcher.onDidDelete((uri) => this.deleted(uri)),
      workspace.onDidOpenTextDocument(edited),
      workspace.onDidCloseTextDocument(edited),
      workspace.onDidChangeTextDocument(({ document }) => edited(document)),
      workspace.onDidChangeWorkspaceFolders(() => this.search()),
      workspace.onDidChangeConfiguration(
        (event) => affecting.some((name) => event.affectsConfiguration(name)) && this.search(),
      ),
    );
    this.searched = this.search();
  }

  roots(): KeyMapNode[] {
    const files = [...this.files].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, uses]) => uses);
    return mapKeys(files).map(keyNode);
  }

  async search(): Promise<void> {
    this.running?.cancel();
    const running = (this.running = new vscode.CancellationTokenSource());
    this.sources = new Sources();
    this.view.message = "Searching…";
    let message: string | undefined;
    try {
      message = await vscode.window.withProgress({ location: { viewId: this.viewId } }, () =>
        this.readAll(running),
      );
    } catch (error) {
      message = `The workspace could not be searched: ${error instanceof Error ? error.message : String(error)}`;
    }
    if (this.running !== running) return;
    this.running = undefined;
    this.view.message = message;
    this.onChange();
  }

  dispose(): void {
    this.running?.cancel();
    this.running = undefined;
    clearTimeout(this.redraw);
    this.subscriptions.dispose();
  }

  /** Gives a remark for the user if the search is cancelled. */
  private async readAll(running: vscode.CancellationTokenSource): Promise<string | undefined> {
    const open = vscode.workspace.textDocuments.filter(isServed).map(({ uri }) => uri);
    const wanted = new Map(
      [...open, ...(await this.sources.find(running.token))].map((uri) => [uri.toString(), uri]),
    );
    if (running.token.isCancellationRequested) return undefined;
    for (const key of this.files.keys()) if (!wanted.has(key)) this.files.delete(key);

    const queue = wanted.values();
    let done = 0;
    const read = async (
      progress?: vscode.Progress<{ increment: number; message: string }>,
    ): Promise<void> => {
      for (
        let next = queue.next();
        !next.done && !running.token.isCancellationRequested;
        next = queue.next()
      ) {
        await this.update(next.value);
        if (++done % 50 === 0)
          progress?.report({ increment: 5000 / wanted.size, message: `${done} of ${wanted.size} files` });
      }
    };
    const readSeveral = (progress?: Parameters<typeof read>[0]): Promise<unknown> =>
      Promise.all(Array.from({ length: READS_AT_ONCE }, () => read(progress)));
    if (wanted.size < FILES_FOR_NOTIFICATION) await readSeveral();
    else {
      const options = {
        location: vscode.ProgressLocation.Notification,
        title: "Finding key loads",
        cancellable: true,
      };
      await vscode.window.withProgress(options, (progress, token) => {
        token.onCancellationRequested(() => running.cancel());
        return readSeveral(progress);
      });
    }
    return done < wanted.size
      ? `The search was stopped after ${done} of ${counted(wanted.size, "file")}. Refresh to search them all.`
      : undefined;
  }

  /** An open document counts as it is in the editor, saved or not. */
  private async update(uri: vscode.Uri): Promise<void> {
    const key = uri.toString();
    const document = vscode.workspace.textDocuments.find(
      (one) => one.uri.toString() === key && isServed(one),
    );
    const belongs =
      uri.scheme === "untitled" ||
      (uri.scheme !== "git" && vscode.workspace.getWorkspaceFolder(uri) !== undefined);
    const request = {};
    this.reads.set(key, request);
    const program =
      !document && belongs && this.sources.mayInclude(uri) ? await this.sources.read(uri) : undefined;
    if (this.reads.get(key) !== request) return;
    this.reads.delete(key);
    if (document && belongs) this.store(key, keyUsesOf(uri, programOf(document), analysisOf(document)));
    else this.store(key, program && keyUsesOf(uri, program, analyse(program, optionsFor(uri))));
  }

  /** A folder that is moved in or out is reported without its files. */
  private async created(uri: vscode.Uri): Promise<void> {
    for (const file of await this.sources.at(uri)) await this.update(file);
  }

  private deleted(uri: vscode.Uri): void {
    const gone = uri.toString();
    for (const key of this.files.keys())
      if (key === gone || key.startsWith(`${gone}/`)) this.store(key, undefined);
  }

  private store(key: string, uses: KeyUses<vscode.Uri> | undefined): void {
    const kept = uses && uses.loads.length + uses.resets.length + uses.mappings.length > 0 ? uses : undefined;
    const old = this.files.get(key);
    if (old && kept ? fingerprint(old) === fingerprint(kept) : old === kept) return;
    if (kept) this.files.set(key, kept);
    else this.files.delete(key);
    const redraw = (): void => {
      this.redraw = undefined;
      this.onChange();
    };
    this.redraw ??= setTimeout(redraw, this.running ? 5 * PAUSE_MILLISECONDS : 0);
  }
}

function fingerprint(uses: KeyUses<vscode.Uri>): string {
  return JSON.stringify(uses, (name, value: unknown) => (name === "file" ? undefined : value));
}
