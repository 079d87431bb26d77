import type { Note } from "../../devices/display/paint";
import type { Renderer } from "../../devices/display/renderer";
import { isLoadable, type Keystroke } from "../../devices/keyboard/keystroke";
import type { Terminal } from "../../devices/terminal/terminal";
import { decodeText } from "../../language/encoding";
import { PxError } from "../../language/errors";
import { abridged } from "../../language/wording";
import type { ProgramSource } from "../host";
import { commandOf, type Command } from "./command";
import type { ConsoleHost } from "./host";
import { EDIT_ACTIONS, LineEditor } from "./line-editor";
import { droppedNote, errorNote, HELP, keyNote, muted } from "./notes";
import { PROMPT } from "./run-report";
import type { Runner } from "./runner";
import { isText, type Typed } from "./type-ahead";

const PROMPTS = { first: "->", continued: "  " };
const ECHOED = { lines: 8, characters: 4000 };
const CONTROL = { d: "\x04", l: "\f" };

/** The `->` prompt: what keys do there, and what becomes of a line. */
export class Prompt {
  /** Settles when LOAD has read its program. Input waits for that. */
  loading: Promise<void> | undefined;
  private readonly editor = new LineEditor();
  /** Earlier lines that ended in a backslash. */
  private continued = "";

  constructor(
    private readonly terminal: Terminal,
    private readonly renderer: Renderer,
    private readonly runner: Runner,
    private readonly host: ConsoleHost,
  ) {}

  get characters(): number {
    return this.continued.length + this.editor.text.length;
  }

  show(): void {
    if (!this.loading) this.renderer.showPrompt(this.mark + this.editor.before, this.editor.after);
  }

  /**
   * Returns the text that a key types. Only a real press looks a key up, and that text is never read for key
   * sequences, so no value can set off another.
   */
  take(typed: Typed): string {
    if (typed.kind === "key") return this.press(typed.key);
    const { text } = typed;
    const action = EDIT_ACTIONS.get(text);
    if (text === "\r" || text === "\n") this.submit();
    else if (text === CONTROL.d && this.characters === 0) this.host.quit();
    else if (text === CONTROL.l) this.renderer.clear();
    else if (action) this.editor.edit(action);
    else if (text === "\t" || text >= " ") this.editor.insert(text);
    return "";
  }

  /** Ctrl+C. */
  interrupt(): void {
    this.renderer.print([[this.echo(this.editor.text), { text: "^C", tone: "muted" }]]);
    this.clear();
    this.dropUnfinishedLoad();
  }

  clear(): void {
    this.editor.edit("clear");
    this.continued = "";
    this.loading = undefined;
  }

  dropUnfinishedLoad(): void {
    const pending = this.terminal.main.pending();
    this.terminal.main.abandon();
    if (pending) this.renderer.print([droppedNote(pending)]);
  }

  /** Shows statements from elsewhere as though they had been typed. A half-typed line is still there afterwards. */
  announce(text: string): void {
    const lines = text.split(/\r\n?|\n/).flatMap((line) => line.trim() || []);
    const notes: Note[] = lines.slice(0, ECHOED.lines).map((line) => [this.echo(line)]);
    if (lines.length > ECHOED.lines) notes.push(muted(`  and ${lines.length - ECHOED.lines} more`));
    // Recalled with its number, a line would be stored and not run.
    if (lines.length === 1) this.editor.remember(lines.join("").replace(/^\d+\s*/, ""));
    this.renderer.print(notes);
  }

  typedSource(text: string): ProgramSource {
    return { id: PROMPT, name: "", text, encoding: this.host.codePage() };
  }

  private get mark(): string {
    return this.continued ? PROMPTS.continued : PROMPTS.first;
  }

  private echo(line: string): string {
    return this.mark + abridged(line, ECHOED.characters);
  }

  private press(key: Keystroke): string {
    if (!isLoadable(key)) return key.defaultBytes.length === 1 ? key.defaultBytes : "";
    const { keyboard } = this.terminal;
    const action = keyboard.sends(key).loaded ? undefined : EDIT_ACTIONS.get(key.name);
    const { bytes, loaded } = keyboard.pressAtPrompt(key);
    if (action) this.editor.edit(action);
    else this.renderer.print([keyNote(key, bytes, loaded)]);
    return isText(bytes) ? decodeText(bytes, this.host.codePage()).replaceAll("\r\n", "\r") : "";
  }

  private submit(): void {
    const line = this.editor.submit();
    this.renderer.print([[this.echo(line)]]);
    const text = this.continued + line;
    const goesOn = line.trimEnd().endsWith("\\") && text.trim() !== "\\";
    this.continued = goesOn ? `${text}\n` : "";
    if (!goesOn) this.say(() => this.carryOut(commandOf(text), text));
  }

  private carryOut(command: Command, text: string): readonly Note[] {
    const { programs } = this.runner;
    switch (command.kind) {
      case "help":
        return HELP;
      case "list":
        return programs.list(command.range);
      case "delete":
        return programs.delete(command.range);
      case "enter":
        return programs.enter(command.number, text);
      case "load":
        this.load(command.name);
        break;
      case "quit":
        this.host.quit();
        break;
      case "statements":
        this.runner.execute(this.typedSource(text));
    }
    return [];
  }

  private load(name: string | undefined): void {
    const loading = this.runner.programs.read(name).then((finish) => {
      // Ctrl+C, or something sent from the editor, may have come first.
      if (this.loading !== loading) return;
      this.loading = undefined;
      this.say(finish);
    });
    this.loading = loading;
  }

  private say(work: () => readonly Note[]): void {
    try {
      this.renderer.print(work());
    } catch (error) {
      if (!(error instanceof PxError)) throw error;
      this.renderer.print([errorNote(error.number, error.message)]);
    }
  }
}
