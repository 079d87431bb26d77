// A protocol client that drives the built `pxm lsp --stdio`, as an editor would.
import { type ChildProcess, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import * as lsp from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { until } from "../../harness/until";
import { PXM } from "../cli/pxm";

export { eventually, until } from "../../harness/until";

export interface EditorOptions {
  readonly files?: Record<string, string | Uint8Array>;
  /** None unless given: the least that an editor can offer. */
  readonly capabilities?: lsp.ClientCapabilities;
  /** Speaks as our extension does. */
  readonly extension?: boolean;
  /** The workspace folder's URI, if it is not the folder that holds `files`; null for none. */
  readonly root?: string | null;
}

export class Editor {
  readonly folder = realpathSync(mkdtempSync(path.join(tmpdir(), "pxm lsp-")));
  readonly process: ChildProcess = spawn(process.execPath, [PXM, "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  readonly connection = lsp.createMessageConnection(this.process.stdout!, this.process.stdin!);
  capabilities: lsp.ServerCapabilities = {};
  /** The method of each request and notification that the server sent, but for diagnostics. */
  readonly received: string[] = [];
  readonly logged: string[] = [];
  /** How the server's requests are answered, by method. Any other is answered with null. */
  readonly answers: Record<string, (params: never) => unknown> = {
    "workspace/configuration": () => [this.settings],
    "pxplus/fileSettings": () => ({ patterns: [] }),
    "workspace/applyEdit": ({ edit }: lsp.ApplyWorkspaceEditParams) => (this.apply(edit), { applied: true }),
  };
  private settings: unknown = null;
  private readonly documents = new Map<string, TextDocument>();
  private readonly published = new Map<string, lsp.PublishDiagnosticsParams>();

  async start({ files = {}, capabilities = {}, extension, root }: EditorOptions): Promise<this> {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    const { connection } = this;
    connection.onNotification(lsp.PublishDiagnosticsNotification.type, (all) =>
      this.published.set(all.uri, all),
    );
    connection.onNotification(lsp.LogMessageNotification.type, ({ message }) => this.logged.push(message));
    connection.onNotification((method) => void this.received.push(method));
    connection.onRequest((method, params) => {
      this.received.push(method);
      return this.answers[method]?.(params as never) ?? null;
    });
    connection.listen();
    ({ capabilities: this.capabilities } = await connection.sendRequest(lsp.InitializeRequest.type, {
      processId: null,
      rootUri: root === undefined ? this.uri("") : root,
      capabilities,
      initializationOptions: extension && { extension },
    }));
    await connection.sendNotification(lsp.InitializedNotification.type, {});
    return this;
  }

  /** Gives the server's exit status. */
  async stop(): Promise<number | null> {
    if (this.process.exitCode === null) {
      const ended = new Promise((resolve) => this.process.once("exit", resolve));
      await this.connection.sendRequest(lsp.ShutdownRequest.type);
      await this.connection.sendNotification(lsp.ExitNotification.type);
      await ended;
    }
    this.connection.dispose();
    rmSync(this.folder, { recursive: true, force: true });
    return this.process.exitCode;
  }

  /** `name` may be a URI already. */
  uri(name: string): string {
    return /^\w\w+:/.test(name) ? name : URI.file(path.join(this.folder, name)).toString();
  }

  name(uri: string): string {
    return decodeURIComponent(uri.replace(`${this.uri("")}/`, ""));
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
    writeFileSync(path.join(this.folder, name), content);
  }

  /** As a file watcher would. */
  report(name: string, type: keyof typeof lsp.FileChangeType): void {
    this.tell("workspace/didChangeWatchedFiles", {
      changes: [{ uri: this.uri(name), type: lsp.FileChangeType[type] }],
    });
  }

  configure(settings: unknown): void {
    this.settings = settings;
    this.tell("workspace/didChangeConfiguration", { settings: { pxplusMnemonics: settings } });
  }

  open(name: string, text = this.text(name)): void {
    const textDocument = { uri: this.uri(name), languageId: "pxplus", version: 1, text };
    this.documents.set(name, TextDocument.create(textDocument.uri, "pxplus", 1, text));
    this.tell("textDocument/didOpen", { textDocument });
  }

  close(name: string): void {
    this.documents.delete(name);
    this.tell("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** Types over the first `old`. */
  replace(name: string, old: string, newText: string): void {
    this.edit(name, [
      { range: { start: this.position(name, old), end: this.position(name, old, old.length) }, newText },
    ]);
  }

  /** A closed file is changed on disk. */
  edit(name: string, edits: lsp.TextEdit[]): void {
    const document = this.documents.get(name);
    if (!document)
      return this.write(name, Buffer.from(TextDocument.applyEdits(this.document(name), edits), "latin1"));
    const contentChanges = edits
      .toSorted((a, b) => document.offsetAt(a.range.start) - document.offsetAt(b.range.start))
      .reverse()
      .map(({ range, newText }) => ({ range, text: newText }));
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    this.tell("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  apply({ changes = {}, documentChanges = [] }: lsp.WorkspaceEdit): void {
    for (const [uri, edits] of Object.entries(changes)) this.edit(this.name(uri), edits);
    for (const { textDocument, edits } of documentChanges as lsp.TextDocumentEdit[])
      this.edit(this.name(textDocument.uri), edits);
  }

  text(name: string, range?: lsp.Range): string {
    return this.document(name).getText(range);
  }

  /** Where `text` first stands, plus `offset` characters. */
  position(name: string, text: string, offset = 0): lsp.Position {
    const index = this.text(name).indexOf(text);
    if (index < 0) throw new Error(`${name} does not hold ${JSON.stringify(text)}.`);
    return this.document(name).positionAt(index + offset);
  }

  /** `menu.pvx:3 GOSUB`: the file, the line from 1, and the text. */
  describe({ uri, range }: lsp.Location): string {
    return `${this.name(uri)}:${range.start.line + 1} ${this.text(this.name(uri), range)}`.trimEnd();
  }

  /** A request about a document; `method` is without its `textDocument/`. */
  ask<Result>(method: string, name: string, params: object = {}): Promise<Result> {
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      ...params,
    });
  }

  askAt<Result>(
    method: string,
    name: string,
    text: string,
    offset = 0,
    params: object = {},
  ): Promise<Result> {
    return this.ask(method, name, { position: this.position(name, text, offset), ...params });
  }

  tell(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }

  /** Waits until they are those of the document's present version. */
  async diagnostics(name: string): Promise<lsp.Diagnostic[]> {
    const current = () => {
      const last = this.published.get(this.uri(name));
      return last?.version === this.documents.get(name)?.version && last?.diagnostics;
    };
    return (await until(current, `the problems of ${name}`)) as lsp.Diagnostic[];
  }

  async codes(name: string): Promise<unknown[]> {
    return (await this.diagnostics(name)).map(({ code }) => code);
  }

  actions(name: string, range: lsp.Range, only?: string[]): Promise<lsp.CodeAction[]> {
    return this.ask("codeAction", name, { range, context: { diagnostics: [], only } });
  }

  /** `2 F1 → "HELP"`, with the line from 1. */
  async hints(name: string): Promise<string[]> {
    const hints = await this.ask<lsp.InlayHint[]>("inlayHint", name, {
      range: lsp.Range.create(0, 0, 1e6, 0),
    });
    return hints.map(({ position, label }) => `${position.line + 1} ${label}`);
  }

  private document(name: string): TextDocument {
    return (
      this.documents.get(name) ??
      TextDocument.create(this.uri(name), "", 0, readFileSync(path.join(this.folder, name), "latin1"))
    );
  }
}

/** Call it inside `describe`. Each server that the function starts ends with its test, and must have logged no failure. */
export function useEditors(): (
  options?: EditorOptions,
  prepare?: (editor: Editor) => void,
) => Promise<Editor> {
  const running: Editor[] = [];
  afterEach("stop the server", async () => {
    const editors = running.splice(0);
    await Promise.all(editors.map((editor) => editor.stop()));
    const logged = editors.flatMap((editor) => editor.logged);
    if (logged.length > 0) throw new Error(logged.join("\n"));
  });
  return (options = {}, prepare) => {
    const editor = new Editor();
    running.push(editor);
    prepare?.(editor);
    return editor.start(options);
  };
}
