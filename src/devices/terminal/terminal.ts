import type { Warn } from "../device";
import { Keyboard } from "../keyboard/keyboard";
import { PLAIN } from "../screen/cell";
import { Screen } from "../screen/screen";
import { TerminalChannel } from "./terminal-channel";

/** One screen and keyboard, and the channels that are open on them. */
export class Terminal {
  readonly screen = new Screen();
  readonly keyboard = new Keyboard(() => this.screen.windows.map((window) => window.id));
  /** Channel 0. `reset` replaces it. */
  main: TerminalChannel;

  constructor(private readonly warn: Warn) {
    this.main = this.openMain();
  }

  /** Another channel, as OPEN on FID(0) gives. It starts without echo. */
  open(): TerminalChannel {
    return new TerminalChannel(this.screen, this.keyboard, this.warn, false);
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
    this.screen.reset();
    this.keyboard.reset();
  }

  private openMain(): TerminalChannel {
    return new TerminalChannel(this.screen, this.keyboard, this.warn, true);
  }
}
