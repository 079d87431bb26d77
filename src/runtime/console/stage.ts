import type { Screen, ScreenSnapshot } from "../../devices/screen/screen";
import { parseProgram } from "../../language/program";
import type { ProgramSource } from "../host";

/** What a run means for the screen. */
export type Entrance =
  /** Direct statements, which leave a suspended program where it is. */
  | "statements"
  /** A program starts, or direct statements go into one. */
  | "program"
  /** The suspended program goes on. */
  | "continuation";

export function entranceOf(statements: ProgramSource, suspended: boolean): Entrance {
  const all = parseProgram(statements.text, statements.encoding).lines.flatMap((line) => line.statements);
  if (suspended && all.some((one) => one.kind === "run" && !one.program)) return "continuation";
  return all.some(({ kind }) => ["run", "call", "perform", "gosub"].includes(kind))
    ? "program"
    : "statements";
}

/** Gives each run the screen that a user expects: a blank one, or the one that a suspended program left. */
export class Stage {
  private suspendedScreen: ScreenSnapshot | undefined;
  private entrance: Entrance = "program";

  constructor(private readonly screen: Screen) {}

  get showsProgram(): boolean {
    return this.entrance !== "statements";
  }

  prepare(entrance: Entrance): void {
    const { screen } = this;
    // Attributes and windows that are tried at the prompt last until a program runs.
    const experimenting = entrance === "statements" && this.entrance === "statements";
    this.entrance = entrance;
    if (entrance === "continuation" && this.suspendedScreen) return screen.restore(this.suspendedScreen);
    if (experimenting && screen.windows.length > 1) return;
    const { style, defaultStyle, lineDrawing } = screen.window;
    screen.reset();
    if (experimenting) Object.assign(screen.window, { style, defaultStyle, lineDrawing });
  }

  /** Keeps the screen of a program that has just stopped, for when it goes on. */
  leave(suspended: boolean): void {
    this.suspendedScreen = suspended ? this.screen.snapshot() : undefined;
  }
}
