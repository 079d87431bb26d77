import * as vscode from "vscode";
import type { Decode, Origin } from "../../devices/device";
import type { Paper } from "../../devices/printer/paper";
import type { Spooler } from "../../devices/printer/spooler";
import { decodeText } from "../../language/encoding";
import {
  fromPaperPage,
  type FromPaperPage,
  type PaperFormat,
  type PaperState,
} from "../../webview/protocol/paper";
import { chosenCodePage } from "../code-page";
import { onDidChangeSetting } from "../languages";
import { connectPage, type Page } from "../webview-page";
import { labelPapers, Rows } from "./rows";
import { savePaper } from "./save";

export interface PaperSource {
  readonly spooler: Spooler;
  readonly emulatorName: string;
  /** Shows a statement in the editor. */
  reveal(origin: Origin): void;
}

const UPDATE_MILLISECONDS = 100;

/** One emulator's paper, and the panel that shows it. An open panel outlives the emulator. */
export class PaperView {
  static readonly all = new Set<PaperView>();

  private panel: vscode.WebviewPanel | undefined;
  private page: Page<PaperState> | undefined;
  private shown: Paper | undefined;
  private wanted = { from: 0, count: 0 };
  private readonly announced = new WeakSet<Paper>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private unsubscribe: (() => void) | undefined;
  private revealDue = false;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly source: PaperSource,
  ) {
    this.unsubscribe = source.spooler.onChange((paper) => this.changed(paper));
    PaperView.all.add(this);
  }

  get title(): string {
    return `Paper: ${this.source.emulatorName}`;
  }

  get hasPaper(): boolean {
    return this.shown !== undefined;
  }

  get isActive(): boolean {
    return this.panel?.active ?? false;
  }

  show(preserveFocus: boolean): void {
    if (!this.panel) this.openPanel(preserveFocus);
    else if (!preserveFocus || !this.panel.visible) this.panel.reveal(undefined, preserveFocus);
  }

  async save(format: PaperFormat): Promise<void> {
    if (this.shown) await savePaper(this.shown, format, codePage());
  }

  /** The emulator has closed. */
  detach(): void {
    this.unsubscribe?.();
    this.unsubscribe = undefined;
    clearTimeout(this.timer);
    if (this.panel) this.update();
    else PaperView.all.delete(this);
  }

  /** Called for each PRINT item, so it only takes note. */
  private changed(paper: Paper | undefined): void {
    if (!paper) {
      if (!this.shown?.open) this.shown = this.inkedPapers().at(-1);
    } else if (paper.inked && !this.announced.has(paper)) {
      this.announced.add(paper);
      this.revealDue = true;
      if (!this.shown?.open) this.shown = paper;
    }
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      if (this.revealDue) this.show(true);
      this.revealDue = false;
      this.update();
    }, UPDATE_MILLISECONDS);
  }

  private openPanel(preserveFocus: boolean): void {
    const panel = vscode.window.createWebviewPanel(
      "pxplusMnemonics.paper",
      this.title,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus },
      // The page holds only its visible rows, so keeping it is cheap, and it keeps the user's place.
      { retainContextWhenHidden: true },
    );
    const page = connectPage<FromPaperPage, PaperState>(panel.webview, {
      extensionUri: this.extensionUri,
      name: "paper",
      title: "Paper",
      messages: fromPaperPage,
      receive: (message) => this.receive(message),
    });
    const setting = onDidChangeSetting("emulator.codePage", () => this.update());
    panel.onDidDispose(() => {
      vscode.Disposable.from(page, setting).dispose();
      this.panel = this.page = undefined;
      if (!this.unsubscribe) PaperView.all.delete(this);
    });
    this.panel = panel;
    this.page = page;
  }

  private receive(message: FromPaperPage): void {
    switch (message.type) {
      case "save":
        return void this.save(message.format);
      case "reveal":
        return this.reveal(message.paper, message.row);
      case "choose":
        this.shown = this.inkedPapers().find(({ id }) => id === message.paper) ?? this.shown;
        break;
      case "rows":
        this.wanted = message;
    }
    this.update();
  }

  private reveal(paper: number, row: number): void {
    const origin = this.shown?.id === paper ? new Rows(this.shown).originOf(row) : undefined;
    if (origin) this.source.reveal(origin);
  }

  private update(): void {
    if (!this.page) return;
    const decode = codePage();
    const papers = labelPapers(this.inkedPapers(), decode);
    if (!this.shown) return this.page.post({ papers });
    const rows = new Rows(this.shown);
    this.page.post({
      papers,
      shown: {
        id: this.shown.id,
        open: this.shown.open && this.unsubscribe !== undefined,
        pageStarts: rows.pageStarts,
        rowCount: rows.count,
        rows: rows.slice(this.wanted.from, this.wanted.count, decode),
      },
    });
  }

  private inkedPapers(): Paper[] {
    return this.source.spooler.papers.filter((paper) => paper.inked);
  }
}

function codePage(): Decode {
  const encoding = chosenCodePage();
  return (bytes) => decodeText(bytes, encoding);
}
