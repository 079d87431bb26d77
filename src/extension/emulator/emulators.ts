import * as vscode from "vscode";
import type { Host } from "../host";
import { onDidChangeSetting } from "../languages";
import { Emulator } from "./emulator";
import { followLoads } from "./sent-loads";
import type { ConsoleLink } from "./sources";

const NAME = "PxPlus Emulator";
const NOTICE_MILLISECONDS = 3000;

interface ShowOptions {
  readonly location?: vscode.TerminalLocation;
  readonly preserveFocus?: boolean;
  /** Leaves it hidden if it is a tab behind the active editor, which would lose the focus. */
  readonly keepEditor?: boolean;
  /** Which of the open emulators will do. By default, any. */
  readonly suits?: (emulator: Emulator) => boolean;
}

/** The emulators of this window. Commands and the Keys view go to the one that was active last. */
export class Emulators implements vscode.Disposable {
  /** The one used last comes last. */
  private readonly all: Emulator[] = [];
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly subscriptions: vscode.Disposable[];
  /** Another emulator has become the current one, or its keys, buffer or trace may have changed. */
  readonly onDidChange = this.changed.event;

  constructor(private readonly host: Host) {
    this.subscriptions = [
      this.changed,
      this.onDidChange(() => followLoads(this.current)),
      vscode.window.onDidChangeActiveTerminal(() => this.followActiveTerminal()),
      vscode.window.onDidOpenTerminal(() => this.followActiveTerminal()),
      vscode.window.onDidCloseTerminal((terminal) => this.owning(terminal)?.close()),
      onDidChangeSetting("emulator.codePage", () => this.all.forEach((emulator) => emulator.readCodePage())),
      vscode.window.registerTerminalLinkProvider({
        provideTerminalLinks: ({ terminal, line }) => this.owning(terminal)?.linksIn(line),
        handleTerminalLink: (link: ConsoleLink) => link.open(),
      }),
    ];
    this.followActiveTerminal();
  }

  get current(): Emulator | undefined {
    return this.all.at(-1);
  }

  profile(): vscode.TerminalProfile {
    const emulator = this.create();
    // VS Code may focus the newest terminal before this one is among them.
    void emulator.opened.then(() => emulator.terminal?.show());
    return new vscode.TerminalProfile(emulator.options);
  }

  /** Shows the emulator that was active last, or a new one. Undefined if it is closed before it has opened. */
  async show({ location, preserveFocus, keepEditor, suits = () => true }: ShowOptions = {}): Promise<
    Emulator | undefined
  > {
    const existing = this.all.findLast(suits);
    const emulator = existing ?? this.create();
    if (!existing) vscode.window.createTerminal({ ...emulator.options, location });
    // News of the switch takes a round trip, and a key that is pressed meanwhile would go to VS Code.
    claimKeys(!emulator.stopped);
    if (keepEditor && emulator.isInActiveGroup) {
      vscode.window.setStatusBarMessage(`Sent to ${emulator.options.name}`, NOTICE_MILLISECONDS);
    } else emulator.terminal?.show(preserveFocus);
    return (await emulator.opened) ? emulator : undefined;
  }

  /** For statements, which would end a debug run. */
  showUndebugged(options: ShowOptions = {}): Promise<Emulator | undefined> {
    return this.show({ ...options, suits: ({ debugged }) => !debugged });
  }

  dispose(): void {
    for (const emulator of [...this.all]) emulator.close();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private create(): Emulator {
    let name = NAME;
    for (let number = 2; this.all.some(({ options }) => options.name === name); number++) {
      name = `${NAME} ${number}`;
    }
    const emulator: Emulator = new Emulator(this.host, name, {
      changed: () => emulator === this.current && this.changed.fire(),
      stoppedOrResumed: () => this.followActiveTerminal(),
      closed: () => {
        this.remove(emulator);
        this.followActiveTerminal();
      },
    });
    this.all.push(emulator);
    return emulator;
  }

  private owning(terminal: vscode.Terminal | undefined): Emulator | undefined {
    return terminal && this.all.find((emulator) => emulator.isIn(terminal));
  }

  private remove(emulator: Emulator): void {
    this.all.splice(this.all.indexOf(emulator), 1);
  }

  private followActiveTerminal(): void {
    const active = this.owning(vscode.window.activeTerminal);
    claimKeys(active?.stopped === false);
    setContext("emulatorOpen", this.all.length > 0);
    if (active) {
      this.remove(active);
      this.all.push(active);
    }
    this.changed.fire();
  }
}

/** The keybindings that keep VS Code from taking F1, F3 and the others depend on this context key. */
function claimKeys(claimed: boolean): void {
  setContext("emulatorActive", claimed);
}

function setContext(key: string, value: boolean): void {
  void vscode.commands.executeCommand("setContext", `pxplusMnemonics.${key}`, value);
}
