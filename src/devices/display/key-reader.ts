import { keystrokeNamed, type Keystroke } from "../keyboard/keystroke";

/** What a person did at a real terminal. Enter, Tab, Backspace ($08$), Escape and Ctrl+letter are text. */
export type TerminalInput =
  | { readonly kind: "key"; readonly key: Keystroke }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "interrupt" };

const ESCAPE = "\x1b";
const CONTROL_C = "\x03";

/** No key's sequence comes near this; it bounds what is held back. */
const LONGEST_SEQUENCE = 32;

/** By final letter (`ESC [ A`, `ESC O P`) or by number (`ESC [ 15 ~`), as xterm's ctlseqs lists them. */
const KEY_NAMES = new Map(
  Object.entries({
    ...{ A: "Up", B: "Down", C: "Right", D: "Left", H: "Home", F: "End" },
    ...{ P: "F1", Q: "F2", R: "F3", S: "F4", Z: "Shift+Tab" },
    ...{ 1: "Home", 2: "Insert", 3: "Delete", 4: "End", 5: "PageUp", 6: "PageDown", 7: "Home", 8: "End" },
    ...{ 11: "F1", 12: "F2", 13: "F3", 14: "F4", 15: "F5", 17: "F6" },
    ...{ 18: "F7", 19: "F8", 20: "F9", 21: "F10", 23: "F11", 24: "F12" },
  }),
);

const SHIFT = "2";

/** Turns what an xterm sends into key presses and text. Any chunking gives the same keys and characters. */
export class KeyReader {
  /** An unfinished escape sequence. */
  private sequence = "";
  private afterCarriageReturn = false;

  /** True while an Escape may be a key by itself or the start of a sequence; `flush` decides for the key. */
  get undecided(): boolean {
    return this.sequence !== "";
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

  /** Call this when nothing more has come for a moment. */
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
    if (this.sequence.length > 2 && character >= "@") {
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

/** Undefined for a report, a paste bracket, or a key with Ctrl or Alt: the emulated keyboard has none of these. */
function keyOf(sequence: string): Keystroke | undefined {
  const [, first = "", second, final = ""] = /^..(\d*)(?:;(\d+))?([A-Z~])$/.exec(sequence) ?? [];
  const name = KEY_NAMES.get(final === "~" ? first : final);
  // Some terminals send Shift+F1 as `ESC O 2 P`.
  const modifiers = second ?? (final === "~" || first === "" ? "1" : first);
  if (name === undefined) return undefined;
  if (modifiers === SHIFT) return keystrokeNamed(`Shift+${name}`) ?? keystrokeNamed(name);
  return modifiers === "1" ? keystrokeNamed(name) : undefined;
}
