const HISTORY_LENGTH = 500;

export type EditAction =
  | "left"
  | "right"
  | "start"
  | "end"
  | "older"
  | "newer"
  | "delete"
  | "backspace"
  | "delete-word"
  | "delete-to-start"
  | "delete-to-end"
  | "clear";

/** By an edit key's name or a control character. The shell's Ctrl keys still edit when the edit keys are loaded. */
export const EDIT_ACTIONS: ReadonlyMap<string, EditAction> = new Map([
  ["Left", "left"],
  ["Right", "right"],
  ["Home", "start"],
  ["End", "end"],
  ["Up", "older"],
  ["Down", "newer"],
  ["Delete", "delete"],
  ["\x01", "start"],
  ["\x02", "left"],
  ["\x04", "delete"],
  ["\x05", "end"],
  ["\x06", "right"],
  ["\b", "backspace"],
  ["\x0b", "delete-to-end"],
  ["\x0e", "newer"],
  ["\x10", "older"],
  ["\x15", "delete-to-start"],
  ["\x17", "delete-word"],
  ["\x1b", "clear"],
]);

/** The line being typed at the prompt, and those typed before. */
export class LineEditor {
  /** The text on each side of the cursor. */
  before = "";
  after = "";
  private readonly history: string[] = [];
  /** How far back in the history the line came from; 0 for the draft. */
  private age = 0;
  private draft = "";

  get text(): string {
    return this.before + this.after;
  }

  insert(text: string): void {
    this.before += text;
  }

  /** Empties the line, and keeps it in the history. */
  submit(): string {
    const { text } = this;
    this.remember(text);
    this.edit("clear");
    return text;
  }

  remember(line: string): void {
    if (line.trim() !== "" && line !== this.history.at(-1)) this.history.push(line);
    if (this.history.length > HISTORY_LENGTH) this.history.shift();
  }

  edit(action: EditAction): void {
    const { before, after } = this;
    const previous = [...before.slice(-2)].at(-1) ?? "";
    const next = [...after.slice(0, 2)].at(0) ?? "";
    const beforePrevious = before.slice(0, before.length - previous.length);
    switch (action) {
      case "left":
        return this.set(beforePrevious, previous + after);
      case "right":
        return this.set(before + next, after.slice(next.length));
      case "start":
        return this.set("", before + after);
      case "end":
        return this.set(before + after, "");
      case "older":
        return this.recall(this.age + 1);
      case "newer":
        return this.recall(this.age - 1);
      case "delete":
        return this.set(before, after.slice(next.length));
      case "backspace":
        return this.set(beforePrevious, after);
      case "delete-word":
        return this.set(before.slice(0, before.trimEnd().lastIndexOf(" ") + 1), after);
      case "delete-to-start":
        return this.set("", after);
      case "delete-to-end":
        return this.set(before, "");
      case "clear":
        this.age = 0;
        return this.set("", "");
    }
  }

  private recall(age: number): void {
    if (age < 0 || age > this.history.length) return;
    if (this.age === 0) this.draft = this.text;
    this.age = age;
    this.set(age === 0 ? this.draft : (this.history.at(-age) ?? ""), "");
  }

  private set(before: string, after: string): void {
    this.before = before;
    this.after = after;
  }
}
