import type { TerminalInput } from "../../devices/display/key-reader";
import type { ByteString } from "../../language/bytes";

export type Typed = Exclude<TerminalInput, { kind: "interrupt" }>;

/** What has been typed or pasted and is not yet dealt with: a pasted line waits for the one before to end. */
export class TypeAhead {
  private items: Typed[] = [];

  get characters(): number {
    return this.items.reduce((sum, item) => sum + (item.kind === "text" ? item.text.length : 1), 0);
  }

  add(item: Typed): void {
    this.items.push(item);
  }

  putFirst(items: readonly Typed[]): void {
    this.items = [...items, ...this.items];
  }

  /** A key, one control character, or text with none. */
  take(): Typed | undefined {
    const first = this.items[0];
    if (first?.kind !== "text") return this.items.shift();
    const control = first.text.search(/[\0-\x1f]/);
    const length = control < 0 ? first.text.length : Math.max(1, control);
    if (length === first.text.length) return this.items.shift();
    this.items[0] = { kind: "text", text: first.text.slice(length) };
    return { kind: "text", text: first.text.slice(0, length) };
  }

  takeAll(): Typed[] {
    return this.items.splice(0);
  }

  clear(): void {
    this.items = [];
  }
}

/** True for a value such as `"LIST"+$0D$`, and false for a code such as $88$ that has a character by chance. */
export function isText(value: ByteString): boolean {
  if (/[^\t\n\r -~\x80-\xff]/.test(value)) return false;
  return value.replace(/[\x80-\xff]/g, "").length * 2 > value.length;
}
