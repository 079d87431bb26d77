import * as vscode from "vscode";
import type { Size } from "../../devices/display/live-region";
import { Spooler } from "../../devices/printer/spooler";
import type { ConsoleHost } from "../../runtime/console/host";
import { Session } from "../../runtime/console/session";
import type { Host } from "../host";
import { chosenCodePage } from "../code-page";
import { listSetting } from "../languages";
import { watchPaper } from "../paper/watch";
import { Sources } from "./sources";

const BANNER = [
  "PxPlus emulator. Type a statement, press a function key, or type help.",
  "F1 comes here; the Command Palette is on Ctrl+Shift+P (Cmd+Shift+P on a Mac).",
];

/** A console session in one of VS Code's terminals. */
export class Emulator implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  private readonly ended = new vscode.EventEmitter<void>();
  private readonly paper: vscode.Disposable;
  private settleOpened: (open: boolean) => void = () => {};
  private codePage = chosenCodePage();
  private closed = false;
  private editorAreaOffered = false;

  readonly onDidWrite = this.written.event;
  readonly onDidClose = this.ended.event;
  /** Output before this is lost. False if the terminal was closed first. */
  readonly opened = new Promise<boolean>((resolve) => (this.settleOpened = resolve));
  readonly options: vscode.ExtensionTerminalOptions;
  readonly sources: Sources;
  readonly session: Session;

  constructor(
    host: Host,
    name: string,
    private readonly events: { changed(): void; closed(): void },
  ) {
    // Transient, because a terminal that VS Code revived after a reload would have nothing behind it.
    this.options = { name, pty: this, iconPath: new vscode.ThemeIcon("record-keys"), isTransient: true };
    this.sources = new Sources(host);
    this.session = new Session(this.consoleHost());
    this.paper = watchPaper(host, {
      spooler: this.session.spooler,
      emulatorName: name,
      reveal: (origin) => void this.sources.reveal(origin),
    });
  }

  get terminal(): vscode.Terminal | undefined {
    return vscode.window.terminals.find((terminal) => this.isIn(terminal));
  }

  isIn({ creationOptions }: vscode.Terminal): boolean {
    return "pty" in creationOptions && creationOptions.pty === this;
  }

  open(size: vscode.TerminalDimensions | undefined): void {
    this.session.open(size, BANNER);
    this.settleOpened(true);
  }

  handleInput(data: string): void {
    this.session.input(data);
  }

  setDimensions(size: vscode.TerminalDimensions): void {
    this.session.resize(size);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.session.close();
    this.settleOpened(false);
    vscode.Disposable.from(this.paper, this.written, this.ended).dispose();
    this.events.closed();
  }

  readCodePage(): void {
    this.codePage = chosenCodePage();
    this.session.refresh();
  }

  async moveToEditorArea(): Promise<void> {
    if (this.closed) return;
    this.editorAreaOffered = true;
    this.terminal?.show();
    await vscode.commands.executeCommand("workbench.action.terminal.moveToEditor");
  }

  private consoleHost(): ConsoleHost {
    return {
      createMachineHost: (warn) => ({
        warn,
        spooler: new Spooler(warn),
        now: Date.now,
        readProgram: (name, from) => this.sources.find(name, from),
        get printerNames() {
          return listSetting("printer.names");
        },
        printerNamesHint: "add its name to the setting pxplusMnemonics.printer.names",
      }),
      capability: "colour",
      codePage: () => this.codePage,
      write: (output) => this.written.fire(output),
      nameOf: (id) => this.sources.nameOf(id),
      later: (milliseconds, call) => {
        const timer = setTimeout(call, milliseconds);
        return () => clearTimeout(timer);
      },
      changed: () => this.events.changed(),
      quit: () => {
        // VS Code does not call `close` on a terminal that ends by itself.
        this.ended.fire();
        this.close();
      },
      tooSmall: (needed) => void this.offerEditorArea(needed),
    };
  }

  private async offerEditorArea({ columns, rows }: Size): Promise<void> {
    if (this.editorAreaOffered) return;
    this.editorAreaOffered = true;
    const chosen = await vscode.window.showInformationMessage(
      `The terminal is too small for this program's screen of ${columns}×${rows}, so it follows the cursor.`,
      "Move to Editor Area",
    );
    if (chosen) await this.moveToEditorArea();
  }
}
