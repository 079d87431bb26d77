import type { Origin, Warning } from "../../devices/device";
import type { Note } from "../../devices/display/paint";
import type { Reply } from "../../devices/keyboard/keyboard";
import type { Terminal } from "../../devices/terminal/terminal";
import { counted } from "../../language/wording";
import type { ProgramSource } from "../host";
import type { Stop } from "../status";
import { TYPED_PROGRAM } from "./listing";
import { awaitedNote, bufferNote, failure, placeNotes, replyNote, warning } from "./notes";

/** The source id of what is typed at the prompt. */
export const PROMPT = "";

const MOST_NOTES = 10;

/** Gathers what there is to say about a run. It is said afterwards, so that the program's screen stays whole. */
export class RunReport {
  private warnings: Warning[] = [];
  private replies: Reply[] = [];
  private unshown = 0;

  constructor(private readonly nameOf: (id: string) => string) {}

  warn(added: Warning): void {
    if (this.warnings.some(({ message }) => message === added.message)) return;
    if (this.warnings.length < MOST_NOTES) this.warnings.push(added);
    else this.unshown++;
  }

  reply(reply: Reply): void {
    if (this.replies.push(reply) > MOST_NOTES) this.replies.shift();
  }

  /** The warnings and replies since the last call, and what the terminal is left with. */
  take(terminal: Terminal): Note[] {
    const notes = this.warnings.flatMap(({ message, origin }) => [
      warning(`Warning: ${message}`),
      ...(origin && origin.file !== PROMPT ? [[`  at ${this.positionOf(origin)}`]] : []),
    ]);
    if (this.unshown > 0) notes.push(warning(`${counted(this.unshown, "more warning")} not shown.`));

    // Replies that the program has read are no news.
    const unread = terminal.keyboard.buffer.length;
    for (const { table, operation, bytes } of this.replies) {
      if (unread > 0 || bytes === "") notes.push(replyNote(`'${table}' "${operation.digit}"`, bytes));
    }
    if (unread > 0 && this.replies.length > 0) notes.push(bufferNote(unread));

    const pending = terminal.main.pending();
    if (pending) notes.push(awaitedNote(pending));
    this.warnings = [];
    this.replies = [];
    this.unshown = 0;
    return notes;
  }

  /** `sources` are those in which the place may be. */
  describeStop({ reason, message, place }: Stop, sources: readonly (ProgramSource | undefined)[]): Note[] {
    const heading = reason === "escape" || reason === "interrupt" ? warning(message) : failure(message);
    const texts = sources.flatMap((source) => (source?.id === place.file ? [source.text] : []));
    return [heading, ...placeNotes(this.positionOf(place), place, texts)];
  }

  private positionOf({
    file,
    line,
    column = 1,
    lineNumber,
  }: Origin & { column?: number; lineNumber?: number }): string {
    if (file === PROMPT) return `column ${column}`;
    if (file === TYPED_PROGRAM) return `line ${lineNumber ?? line}, column ${column}`;
    return `${this.nameOf(file)}:${line}:${column}`;
  }
}
