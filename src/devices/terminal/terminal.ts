import type { ChannelOwner } from "../channel";
import type { Warn } from "../device";
import { Keyboard } from "../keyboard/keyboard";
import { DEFAULT_PARAMETERS, type DeviceParameters } from "../parameters";
import type { ReceivedLoad } from "../received-load";
import { PLAIN } from "../screen/cell";
import { COLUMNS, LINES, Screen } from "../screen/screen";
import { Signal } from "../signal";
import { TerminalChannel } from "./terminal-channel";

/** One screen and keyboard, and the channels that are open on them. */
export class Terminal {
  readonly screen = new Screen();
  readonly keyboard = new Keyboard(() => this.screen.windows.map((window) => window.id));
  private readonly loads = new Signal<ReceivedLoad>();
  /** On any of its channels. */
  readonly onLoad = this.loads.subscribe;
  /** The machine that runs on this terminal supplies its own. */
  parameters = (): DeviceParameters => DEFAULT_PARAMETERS;
  /** Channel 0. `reset` replaces it. */
  main: TerminalChannel;

  constructor(private readonly warn: Warn) {
    this.main = this.openMain();
  }

  /** Another channel, as OPEN on FID(0) gives. It starts without echo. */
  open(screen = this.screen, echoes = false): TerminalChannel {
    const owner: ChannelOwner = {
      warn: this.warn,
      onLoad: (load) => this.loads.emit(load),
      parameters: () => this.parameters(),
    };
    return new TerminalChannel(screen, this.keyboard, owner, echoes);
  }

  /** What BEGIN and CLOSE (*) do to the screen. */
  closeWindows(): void {
    if (this.parameters().WK || this.screen.windows.length === 1) return;
    this.screen.dropAllWindows();
    this.keyboard.ctl.forgetClosedWindows();
    this.screen.changes.emit();
  }

  /** Gives a hot key's program a window, if one is left. The result puts the screen back as it was. */
  coverScreen(): () => void {
    const { screen } = this;
    const beneath = screen.snapshot();
    this.keyboard.ctl.forgetClosedWindows();
    if (screen.highestUnusedWindow() >= 0) screen.cover();
    return () => {
      screen.restore(beneath);
      this.keyboard.ctl.forgetClosedWindows();
    };
  }

  /** Undoes the modes, attributes and windows that a program left. Keys, CTL values and text stay. */
  resetModes(): void {
    const { screen } = this;
    this.main.restart();
    screen.dropAllWindows();
    this.keyboard.ctl.forgetClosedWindows();
    const { column, line } = screen.cursor;
    screen.cursorShape = "normal";
    screen.window.setRegion();
    screen.window.moveTo(column, line);
    Object.assign(screen.window, {
      style: PLAIN,
      defaultStyle: PLAIN,
      lineDrawing: false,
      wraps: true,
      scrolls: true,
      clearsInCurrentColour: true,
    });
    screen.changes.emit();
  }

  reset(): void {
    this.main = this.openMain();
    this.screen.standardSize = { columns: COLUMNS, lines: LINES };
    this.screen.reset();
    this.keyboard.reset();
  }

  private openMain(): TerminalChannel {
    return this.open(this.screen, true);
  }
}
