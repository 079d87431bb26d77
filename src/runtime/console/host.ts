import type { Warn } from "../../devices/device";
import type { Size } from "../../devices/display/live-region";
import type { RealTerminal } from "../../devices/display/renderer";
import type { Host, ProgramLookup } from "../host";
import type { Stop } from "../status";

/** What a console session needs from VS Code or from the command line. */
export interface ConsoleHost extends RealTerminal {
  /** The session shows the warnings, after the run that caused them. */
  createMachineHost(warn: Warn): Host;
  /** Returns a function that cancels the call. */
  later(milliseconds: number, call: () => void): () => void;
  /** What a user calls the file with this source id. */
  nameOf(id: string): string;
  /** The program that runs when the session opens and after each reset, if there is one. Never rejects. */
  startup?(): Promise<ProgramLookup> | undefined;
  /** Text that the host makes a link to a load that was sent. */
  linkToLoad?(id: number): string;
  /** BYE, Ctrl+D at an empty prompt, or the end of input. */
  quit(): void;
  /** The keys, the input buffer, the trace or the unfinished load may have changed. */
  changed?(): void;
  /** A run is over. `program` says that it was a program, and not just direct statements, that ended or stopped. */
  finished?(outcome: { stop: Stop | undefined; program: boolean }): void;
  /** Called once in a run, when it pauses on a screen that does not fit. */
  tooSmall?(needed: Size): void;
}
