import * as vscode from "vscode";
import type { CaptureOptions } from "../../analysis/capture/capture";
import { asHex, asPrintStatement, asTable, canBeTried } from "../../analysis/explain/copy";
import { explain } from "../../analysis/explain/explain";
import {
  fromDecoder,
  LOADS_PER_PAGE,
  type FromDecoder,
  type ToDecoder,
} from "../../webview/protocol/decoder";
import type { Host } from "../host";
import { connectPage, type Page } from "../webview-page";
import { readCaptureFile } from "./capture-file";
import { contentOf, NO_CONTENT, type Subject } from "./content";
import { currentEditor, cursorFromArguments, cursorOf, sequencesAtCursor, type Cursor } from "./cursor";
import { SourceLink } from "./source-link";
import { tryLoads } from "./trial";

const COPY_AS = { hex: asHex, print: asPrintStatement, table: asTable } as const;

/** A keystroke changes both the text and the cursor; this makes one update of the two. */
const SETTLE_MS = 10;
/** After a slow update the next waits as long, so that in a large file a burst of keys costs one analysis. */
const LONGEST_WAIT_MS = 300;

/** The decoder view: it follows the cursor, until the user pastes bytes or opens a capture. */
export class DecoderPanel {
  private readonly link = new SourceLink();
  private view: { readonly view: vscode.WebviewView; readonly page: Page<ToDecoder> } | undefined;
  private subject: Subject = { source: "none" };
  private choices: CaptureOptions = { device: "unknown" };
  private content = NO_CONTENT;
  private lastCursor: Cursor | undefined;
  private first = 0;
  private revision = 0;
  private wait = SETTLE_MS;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly host: Host) {
    host.context.subscriptions.push(
      this.link,
      { dispose: () => clearTimeout(this.timer) },
      vscode.window.onDidChangeActiveTextEditor(() => this.followSoon()),
      vscode.window.onDidChangeTextEditorSelection(() => this.followSoon()),
      vscode.workspace.onDidCloseTextDocument(() => this.followSoon()),
      vscode.workspace.onDidChangeConfiguration(() => this.followSoon()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document !== this.document) return;
        this.revision++;
        this.followSoon();
      }),
    );
  }

  attach(view: vscode.WebviewView): void {
    const page = connectPage<FromDecoder, ToDecoder>(view.webview, {
      extensionUri: this.host.context.extensionUri,
      name: "decoder",
      title: "Decoder",
      messages: fromDecoder,
      receive: (message) => this.receive(message),
    });
    this.view = { view, page };
    const visibility = view.onDidChangeVisibility(() => this.link.highlight(undefined, []));
    view.onDidDispose(() => {
      page.dispose();
      visibility.dispose();
      this.link.highlight(undefined, []);
      if (this.view?.view === view) this.view = undefined;
    });
  }

  async showCursor(uri: unknown, offset: unknown): Promise<void> {
    const cursor = await cursorFromArguments(uri, offset);
    if (!cursor) return;
    if (typeof offset === "number") await this.link.select(cursor.document, [{ start: offset, end: offset }]);
    this.show({ source: "editor", ...cursor });
  }

  async showCapture(uri: unknown): Promise<boolean> {
    const file = await readCaptureFile(uri);
    if (!file) return false;
    this.lastCursor = cursorOf(vscode.window.activeTextEditor);
    this.show({ source: "capture", ...file });
    return true;
  }

  private get document(): vscode.TextDocument | undefined {
    return this.subject.source === "editor" ? this.subject.document : undefined;
  }

  private followSoon(): void {
    if (!this.view?.view.visible) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const start = Date.now();
      this.follow();
      this.wait = Math.min(SETTLE_MS + Date.now() - start, LONGEST_WAIT_MS);
    }, this.wait);
  }

  private follow(): void {
    const editor = this.subject.source === "none" ? currentEditor() : vscode.window.activeTextEditor;
    const cursor = cursorOf(editor);
    const moved =
      cursor?.document !== this.lastCursor?.document || cursor?.offset !== this.lastCursor?.offset;
    this.lastCursor = cursor ?? this.lastCursor;
    if (this.subject.source === "paste" || this.subject.source === "capture") {
      if (cursor && moved && sequencesAtCursor(cursor).length > 0) this.show({ source: "editor", ...cursor });
    } else if (editor && cursor && !(cursor.document === this.document && this.link.made(editor.selection))) {
      this.show({ source: "editor", ...cursor });
    } else {
      // The emulator or the paper may have the focus; the load stays while its file is open.
      this.show(this.document?.isClosed ? { source: "none" } : this.subject);
    }
  }

  private show(subject: Subject): void {
    const before = this.content.sequences[0];
    this.subject = subject;
    this.content = contentOf(subject, this.choices);
    if (this.content.sequences[0] !== before) this.first = 0;
    this.revision++;
    this.link.highlight(undefined, []);
    this.post();
  }

  private post(): void {
    const { sequences, ...content } = this.content;
    const loads = sequences
      .slice(this.first, this.first + LOADS_PER_PAGE)
      .map((sequence) => ({ ...explain(sequence), canBeTried: canBeTried(sequence) }));
    const { revision, first } = this;
    const state = {
      ...content,
      revision,
      source: this.subject.source,
      loads,
      first,
      total: sequences.length,
    };
    this.view?.page.post({ type: "state", state });
  }

  private async receive(message: FromDecoder): Promise<unknown> {
    if ("revision" in message && message.revision !== this.revision) return;
    switch (message.type) {
      case "ready":
        return this.subject.source === "paste" || this.subject.source === "capture"
          ? this.post()
          : this.follow();
      case "paste":
        if (message.text.trim()) return this.show({ source: "paste", text: message.text });
        if (this.subject.source === "paste") this.subject = { source: "none" };
        return this.follow();
      case "choose":
        this.choices = { device: message.device, readAs: message.readAs };
        return this.show(this.subject);
      case "page":
        this.first = Math.min(message.first, Math.max(0, this.content.sequences.length - 1));
        return this.post();
      case "point":
        return this.link.highlight(this.document, message.spans);
      case "select":
        return this.document && this.link.select(this.document, message.spans);
      case "go":
        return this.document && this.showCursor(this.document.uri, message.offset);
      case "command":
        return vscode.commands.executeCommand(`pxplusMnemonics.${message.command}`);
      default:
        return this.act(message);
    }
  }

  private async act(message: Extract<FromDecoder, { type: "copy" | "try" }>): Promise<void> {
    const sequence = this.content.sequences[message.load];
    if (!sequence) return;
    if (message.type === "try") return tryLoads(this.host, [sequence]);
    await vscode.env.clipboard.writeText(COPY_AS[message.format](sequence));
  }
}
