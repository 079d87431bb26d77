import * as vscode from "vscode";
import type { DebugEmulator, RunChange } from "../../debug/host";
import type { Size } from "../../devices/display/live-region";
import { Spooler } from "../../devices/printer/spooler";
import { FileStore } from "../../files/store";
import type { ConsoleHost } from "../../runtime/console/host";
import { Session } from "../../runtime/console/session";
import type { ProgramLookup } from "../../runtime/host";
import type { Host } from "../host";
import { chosenCodePage } from "../code-page";
import { showSentLoad } from "../decoder/register";
import { listSetting, settings } from "../languages";
import { watchPaper } from "../paper/watch";
import { Sources, type ConsoleLink } from "./sources";

const BANNER = [
  "PxPlus emulator. Type a statement, press a function key, or type help.",
  "F1 comes here; the Command Palette is on Ctrl+Shift+P (Cmd+Shift+P on a Mac).",
];

/** A step that ends sooner leaves the focus in the editor, so that the next F10 is not the program's. */
const REFOCUS_MILLISECONDS = 150;

const LOAD_LINK = {
  text: (id: number): string => `Show load ${id} in the decoder`,
  pattern: /(?<=^ +)Show load (\d+) in the decoder/,
};

/** A console session in one of VS Code's terminals. */
export class Emulator implements vscode.Pseudoterminal, DebugEmulator {
  private readonly written = new vscode.EventEmitter<string>();
  private readonly ended = new vscode.EventEmitter<void>();
  private readonly paper: vscode.Disposable;
  private settleOpened: (open: boolean) => void = () => {};
  private closed = false;
  private editorAreaOffered = false;
  private focusTimer: ReturnType<typeof setTimeout> | undefined;

  codePage = chosenCodePage();
  /** A debugger has its run. */
  debugged = false;
  /** Its program is at a debugger's stop. */
  stopped = false;

  readonly onDidWrite = this.written.event;
  readonly onDidClose = this.ended.event;
  /** Output before this is lost. False if the terminal was closed first. */
  readonly opened = new Promise<boolean>((resolve) => (this.settleOpened = resolve));
  readonly options: vscode.ExtensionTerminalOptions;
  readonly files = new FileStore();
  readonly sources: Sources;
  readonly session: Session;

  constructor(
    private readonly host: Host,
    name: string,
    private readonly events: { changed(): void; stoppedOrResumed(): void; closed(): void },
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

  get isInActiveGroup(): boolean {
    return vscode.window.tabGroups.activeTabGroup.tabs.some(
      ({ input, label }) => input instanceof vscode.TabInputTerminal && label === this.terminal?.name,
    );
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

  linksIn(line: string): ConsoleLink[] {
    const match = LOAD_LINK.pattern.exec(line);
    if (!match) return this.sources.linksIn(line);
    const open = (): Promise<void> => this.decode(Number(match[1]));
    return [{ startIndex: match.index, length: match[0].length, tooltip: "Explain its bytes", open }];
  }

  /** Shows a load that this emulator received in the decoder. */
  async decode(id: number): Promise<void> {
    const sent = this.session.loads.get(id);
    if (sent) await showSentLoad(this.host, sent);
    else void vscode.window.showInformationMessage("That load is no longer in the emulator's record.");
  }

  follow(change: RunChange): void {
    this.debugged = change !== "ended";
    if (change !== "ended") clearTimeout(this.focusTimer);
    if (change !== "resumed") return this.setStopped(change === "stopped");
    this.focusTimer = setTimeout(() => {
      this.setStopped(false);
      this.terminal?.show();
    }, REFOCUS_MILLISECONDS);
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

  private setStopped(stopped: boolean): void {
    this.stopped = stopped;
    this.events.stoppedOrResumed();
  }

  private consoleHost(): ConsoleHost {
    return {
      createMachineHost: (warn) => ({
        warn,
        spooler: new Spooler(warn),
        now: Date.now,
        readProgram: (name, from) => this.sources.find(name, from),
        files: {
          store: this.files,
          readText: (name, from) => this.sources.findText(name, from),
          hint: "the setting pxplusMnemonics.emulator.startup",
        },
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
      startup: () => this.findStartup(),
      linkToLoad: LOAD_LINK.text,
      changed: () => this.events.changed(),
      quit: () => {
        // VS Code does not call `close` on a terminal that ends by itself.
        this.ended.fire();
        this.close();
      },
      tooSmall: (needed) => void this.offerEditorArea(needed),
    };
  }

  private findStartup(): Promise<ProgramLookup> | undefined {
    const name = settings().get<unknown>("emulator.startup");
    if (typeof name !== "string" || name.trim() === "") return undefined;
    return this.sources
      .find(name, undefined)
      .then((found) =>
        "problem" in found ? { problem: `${found.problem}. See pxplusMnemonics.emulator.startup` } : found,
      );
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
