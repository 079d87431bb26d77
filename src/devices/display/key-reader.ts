import type { Keystroke } from "../keyboard/keystroke";
import { isComplete, keyOf } from "./key-sequences";

/** What a person did at a real terminal. Enter, Tab, Backspace ($08$), Escape and Ctrl+letter are text. */
export type TerminalInput =
  | { readonly kind: "key"; readonly key: Keystroke }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "interrupt" };

const ESCAPE = "\x1b";
const CONTROL_C = "\x03";

/** No key's sequence comes near this; it bounds what is held back. */
const LONGEST_SEQUENCE = 32;

/** How long the rest of a sequence may take, as over SSH. A person notices the wait only for the Escape key. */
const PATIENCE_MS = { afterEscape: 200, insideSequence: 2000 };

/** Turns what a terminal sends into key presses and text. Any chunking gives the same keys and characters. */
export class KeyReader {
  /** An unfinished escape sequence. */
  private sequence = "";
  private afterCarriageReturn = false;

  /** True while an Escape may be a key by itself or the start of a sequence; `flush` decides for the key. */
  get undecided(): boolean {
    return this.sequence !== "";
  }

  /** The milliseconds to wait for more while undecided. */
  get patience(): number {
    return this.sequence === ESCAPE ? PATIENCE_MS.afterEscape : PATIENCE_MS.insideSequence;
  }

  read(data: string): TerminalInput[] {
    const inputs: TerminalInput[] = [];
    const special = /[\x1b\x03]/g;
    let index = 0;
    while (index < data.length) {
      if (this.sequence) {
        if (this.extend(data.charAt(index), inputs)) index++;
        continue;
      }
      special.lastIndex = index;
      const end = special.exec(data)?.index ?? data.length;
      this.addText(data.slice(index, end), inputs);
      if (end < data.length) this.afterCarriageReturn = false;
      if (data[end] === CONTROL_C) inputs.push({ kind: "interrupt" });
      else if (data[end] === ESCAPE) this.sequence = ESCAPE;
      index = end + 1;
    }
    return inputs;
  }

  /** Call this when nothing more has come within `patience`. */
  flush(): TerminalInput[] {
    const inputs: TerminalInput[] = [];
    this.addText(this.sequence, inputs);
    this.sequence = "";
    return inputs;
  }

  /** Returns false if the character cannot belong to the sequence, which was then typed text. */
  private extend(character: string, inputs: TerminalInput[]): boolean {
    const fits = this.sequence === ESCAPE ? /[[O]/ : /[ -~]/;
    if (!fits.test(character) || this.sequence.length >= LONGEST_SEQUENCE) {
      inputs.push(...this.flush());
      return false;
    }
    this.sequence += character;
    if (isComplete(this.sequence)) {
      const key = keyOf(this.sequence);
      if (key) inputs.push({ kind: "key", key });
      this.sequence = "";
    }
    return true;
  }

  /** A pasted line may end in CR, LF or both; each is one Enter. */
  private addText(typed: string, inputs: TerminalInput[]): void {
    if (typed === "") return;
    const rest = this.afterCarriageReturn && typed.startsWith("\n") ? typed.slice(1) : typed;
    this.afterCarriageReturn = typed.endsWith("\r");
    const text = rest.replace(/\r?\n/g, "\r").replaceAll("\x7f", "\b");
    if (text !== "") inputs.push({ kind: "text", text });
  }
}
