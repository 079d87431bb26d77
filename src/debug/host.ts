import type { ByteString } from "../language/bytes";
import type { Session } from "../runtime/console/session";
import type { ProgramLookup, ProgramSource } from "../runtime/host";
import type { SentLoad } from "../runtime/load-log";

/** What the debug adapter needs from the editor. A path is the client's name for a file, and an id the machine's. */
export interface DebugHost {
  /** The program as it stands now, saved or not. Never rejects. */
  read(path: string): Promise<ProgramLookup>;
  pathOf(id: string): string;
  /** The code page of typed text. */
  codePage(): string;
  /** The emulator to run these in. Undefined if it was closed before it had opened. */
  openEmulator(programs: readonly ProgramSource[]): Promise<DebugEmulator | undefined>;
  /** Explains these in the decoder. */
  showLoad(sent: SentLoad): void;
  showBytes(name: string, bytes: ByteString): void;
}

export type RunChange = "started" | "stopped" | "resumed" | "ended";

export interface DebugEmulator {
  readonly session: Session;
  readonly codePage: string;
  /** At a stop the function keys are the debugger's, and when the run goes on the focus is the program's. */
  follow(change: RunChange): void;
}

/** A request that cannot be carried out. Its message is for the user. */
export class Refusal extends Error {}
