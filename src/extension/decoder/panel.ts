import * as vscode from "vscode";
import type { CaptureOptions } from "../../analysis/capture/capture";
import { asHex, asPrintStatement, asTable } from "../../analysis/explain/copy";
import { explain } from "../../analysis/explain/explain";
import { START, type Position } from "../../analysis/explain/paging";
import {
  fromDecoder,
  type DecoderState,
  type FromDecoder,
  type ToDecoder,
} from "../../webview/protocol/decoder";
import { loadsAt, onDidChangeLoads } from "../client/loads";
import type { Host } from "../host";
import { connectPage, type Page } from "../webview-page";
import { contentOf, NO_CONTENT, type Content, type Subject } from "./content";
import { currentEditor, cursorFromArguments, cursorOf, lineOf, type Cursor } from "./cursor";
import { onDidChangeObserved } from "./observations";
import { SourceLink } from "./source-link";
import { tryLoads } from "./trial";

const COPY_AS = { hex: asHex, print: asPrintStatement, table: asTable } as const;

/** A keystroke changes both the text and the cursor; this makes one update of the two. */
const SETTLE_MS = 10;

/** What holds the page: the view in the side bar, or the debugger's editor tab. */
type Container = Pick<vscode.WebviewView, "webview" | "visible" | "onDidChangeVisibility" | "onDidDispose">;

/** The decoder view: it follows the cursor, until it is pinned to a paste, a capture or a load that a run sent. */
export class DecoderPanel {
  private readonly link = new SourceLink();
  private view: { readonly view: Container; readonly page: Page<ToDecoder> } | undefined;
  private subject: Subject = { source: "none" };
  private choices: CaptureOptions = { device: "unknown" };
  private content = NO_CONTENT;
  private lastCursor: Cursor | undefined;
  private position = START;
  /** Counts the questions to the server, so that a late answer cannot replace a newer one. */
  private asked = 0;
  /** A click on an older revision is dropped, so a refresh that changes nothing keeps the number. */
  private revision = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly host: Host) {
    host.context.subscriptions.push(
      this.link,
      { dispose: () => clearTimeout(this.timer) },
      vscode.window.onDidChangeActiveTextEditor(() => this.followSoon()),
      vscode.window.onDidChangeTextEditorSelection(() => this.followSoon()),
      vscode.workspace.onDidCloseTextDocument(() => this.followSoon()),
      vscode.workspace.onDidChangeConfiguration(() => this.followSoon()),
      onDidChangeLoads(() => this.followSoon()),
      onDidChangeObserved(() => this.followSoon()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document !== this.content.document) return;
        this.revision++;
        this.followSoon();
      }),
    );
  }

  get isVisible(): boolean {
    return this.view?.view.visible ?? false;
  }

  attach(view: Container): void {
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
    await this.show({ source: "editor", ...cursor });
  }

  /** Shows the subject until the cursor moves onto another load. */
  pin(subject: Subject): Promise<void> {
    this.lastCursor = cursorOf(vscode.window.activeTextEditor);
    return this.show(subject);
  }

  private followSoon(): void {
    if (!this.isVisible) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.follow(), SETTLE_MS);
  }

  private async follow(): Promise<void> {
    const { subject, lastCursor } = this;
    const editor = subject.source === "none" ? currentEditor() : vscode.window.activeTextEditor;
    const cursor = editor && !this.link.made(editor) ? cursorOf(editor) : undefined;
    this.lastCursor = cursor ?? lastCursor;
    if (subject.source === "none" || subject.source === "editor") {
      if (cursor) return this.show({ source: "editor", ...cursor });
      // The emulator or the paper may have the focus; the load stays while its file is open.
      return this.show(
        subject.source === "editor" && subject.document.isClosed ? { source: "none" } : subject,
      );
    }
    const moved = cursor && (cursor.document !== lastCursor?.document || cursor.offset !== lastCursor.offset);
    if (moved && (await isOnAnotherLoad(subject, cursor))) {
      if (this.subject === subject) await this.show({ source: "editor", ...cursor });
    } else if (subject.source === "sent" && this.subject === subject) await this.show(subject);
  }

  private async show(subject: Subject, position?: Position): Promise<void> {
    this.position = position ?? (continues(this.subject, subject) ? this.position : START);
    this.subject = subject;
    const question = ++this.asked;
    const content = await contentOf(subject, this.choices, this.position);
    if (!content || question !== this.asked) return;
    if (!showsTheSame(this.content, content)) {
      this.revision++;
      this.link.highlight(undefined, []);
    }
    this.content = content;
    this.post();
  }

  private post(): void {
    const { revision, subject, content } = this;
    this.view?.page.post({ type: "state", state: { ...shown(content), revision, source: subject.source } });
  }

  private async receive(message: FromDecoder): Promise<unknown> {
    if ("revision" in message && message.revision !== this.revision) return;
    const { document } = this.content;
    switch (message.type) {
      case "ready":
        if (this.subject.source !== "none") this.post();
        return this.follow();
      case "paste":
        if (message.text.trim()) return this.show({ source: "paste", text: message.text });
        if (this.subject.source === "paste") this.subject = { source: "none" };
        return this.follow();
      case "choose":
        this.choices = { device: message.device, readAs: message.readAs };
        return this.show(this.subject, START);
      case "page":
        return this.show(this.subject, { step: message.step, first: message.first });
      case "point":
        return document && this.link.highlight(document, message.spans);
      case "select":
        return document && this.link.select(document, message.spans);
      case "go":
        return document && this.showCursor(document.uri, message.offset);
      case "command":
        return vscode.commands.executeCommand(`pxplusMnemonics.${message.command}`);
      default:
        return this.act(message);
    }
  }

  private async act(message: Extract<FromDecoder, { type: "copy" | "try" }>): Promise<void> {
    const sequence = this.content.page.sequences[message.load];
    if (!sequence) return;
    if (message.type === "try") return tryLoads(this.host, [sequence]);
    await vscode.env.clipboard.writeText(COPY_AS[message.format](sequence));
  }
}

function shown({
  heading,
  notes,
  fault,
  elsewhere,
  page,
}: Content): Omit<DecoderState, "revision" | "source"> {
  const { sequences, step, stepCount, steps, first, total } = page;
  return {
    heading,
    notes,
    fault,
    elsewhere,
    step,
    stepCount,
    steps,
    first,
    total,
    loads: sequences.map(explain),
  };
}

function showsTheSame(before: Content, after: Content): boolean {
  return before.document === after.document && JSON.stringify(shown(before)) === JSON.stringify(shown(after));
}

/** The step and the page stay while the user edits a line or moves about in it. */
function continues(before: Subject, after: Subject): boolean {
  if (before.source !== "editor" || after.source !== "editor") return before === after;
  return before.document === after.document && lineOf(before) === lineOf(after);
}

/** The debugger puts the cursor on the statement that it stops at, which must not take its load out of the view. */
async function isOnAnotherLoad(subject: Subject, cursor: Cursor): Promise<boolean> {
  const { document, offset } = cursor;
  const places = subject.source === "sent" ? [...subject.sent.statements, ...subject.sent.calls] : [];
  if (places.some(({ file, line }) => file === document.uri.toString() && line === lineOf(cursor) + 1))
    return false;
  return Boolean((await loadsAt(document, { scope: "cursor", offset, position: START }))?.total);
}
