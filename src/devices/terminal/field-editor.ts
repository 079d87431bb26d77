import type { ByteString } from "../../language/bytes";
import { LIMITS } from "../../language/limits";
import type { Origin, Position } from "../device";
import { isHotKey } from "../keyboard/ctl-table";
import type { Keyboard } from "../keyboard/keyboard";
import type { Screen } from "../screen/screen";
import { FieldEcho } from "./field-echo";
import { EDITS, type Field } from "./field-edits";
import { takeInput, type FieldInput } from "./field-input";
import type { Modes } from "./modes";

/** A format mask, as the runtime understands it. */
export interface FieldMask {
  /** The text to keep, which may differ in case and in literals; undefined rejects the keystroke. */
  accept(text: ByteString): ByteString | undefined;
  /** What is displayed, when that is not the text itself. */
  show?(text: ByteString): ByteString;
}

export interface FieldOptions {
  readonly origin?: Origin;
  /** SIZ=: input ends by itself at this many characters, or with a greater LEN= it is the visible width. */
  readonly size?: number;
  /** LEN=: further characters are rejected. */
  readonly length?: number;
  /** IND=: the cursor's offset at the start. */
  readonly index?: number;
  /** INPUT EDIT's value. */
  readonly initial?: ByteString;
  /** OBTAIN. */
  readonly hidden?: boolean;
  readonly mask?: FieldMask;
}

export type FieldOutcome =
  | {
      readonly kind: "done";
      readonly text: ByteString;
      readonly ctl: number;
      readonly eom: ByteString;
      /** Where the cursor was, for IND(). */
      readonly index: number;
    }
  /** The host is to call the key's program, and then start the input again. */
  | { readonly kind: "hot-key"; readonly ctl: number }
  | { readonly kind: "break" };

interface Surroundings {
  readonly screen: Screen;
  readonly keyboard: Keyboard;
  readonly modes: Readonly<Modes>;
  /** The CTL value of input that SIZ= ends. */
  readonly ctlWhenFull: number;
  readonly translate: (text: ByteString) => ByteString;
}

const CTL = { break: -1001, insert: -1009, firstCharacter: -2000 } as const;

/** Keeps the work for one keystroke small, whatever is pasted. */
const LONGEST_FIELD = LIMITS.inputField.value;

const NUMERIC = /^[\d$,.-]$/;

/** One INPUT field. Every key but a plain character acts through its CTL value, never through what key it is. */
export class FieldEditor {
  readonly start: Position;
  private field: Field;
  private readonly original: ByteString;
  private readonly echo: FieldEcho | undefined;
  private readonly longest: number;
  private readonly endsWhenFull: boolean;
  private inserting = false;
  /** A character that is typed before any edit key replaces INPUT EDIT's value. */
  private untouched: boolean;

  constructor(
    private readonly options: FieldOptions,
    private readonly terminal: Surroundings,
  ) {
    const { size, length, index, initial = "", hidden } = options;
    const { window } = terminal.screen;
    this.start = { column: window.column, line: window.line };
    this.endsWhenFull = size !== undefined && (length ?? 0) <= size;
    this.longest = length ?? size ?? Math.max(LONGEST_FIELD, initial.length);
    this.original = initial.slice(0, this.longest);
    this.field = { text: this.original, cursor: Math.max(0, Math.min(index ?? 0, this.original.length)) };
    this.untouched = index === undefined;
    this.echo = terminal.modes.echo && !hidden ? new FieldEcho(window, size) : undefined;
    this.draw();
  }

  /** Works through the input buffer. Undefined means that it needs another key. */
  poll(): FieldOutcome | undefined {
    const { keyboard, modes } = this.terminal;
    let outcome =
      this.options.size === 0 && this.endsWhenFull ? this.done(this.terminal.ctlWhenFull, "") : undefined;
    while (!outcome) {
      const input = takeInput(keyboard, modes.transparentInput, this.options.origin);
      if (!input) break;
      outcome = this.handle(input);
    }
    this.draw();
    if (outcome?.kind === "done") this.cancel();
    return outcome;
  }

  /** Leaves the field as it stands, with the cursor after it. */
  cancel(): void {
    this.echo?.finish();
    if (this.inserting) this.toggleInsert();
    this.terminal.screen.changes.emit();
  }

  /** Takes the field off the screen. */
  erase(): void {
    this.field = { text: "", cursor: 0 };
    this.echo?.draw("", 0);
    this.cancel();
  }

  private handle({ text, ctl, eom = "", whole }: FieldInput): FieldOutcome | undefined {
    if (ctl === undefined) return this.enter(this.terminal.translate(text));
    if (whole && text) this.replace(text);
    if (this.terminal.modes.transparentInput) return this.done(ctl, eom);

    const tried = new Set<number>();
    for (let value: number | undefined = ctl; value !== undefined && !tried.has(value);) {
      if (value >= 0) return this.done(value, eom);
      if (isHotKey(value)) {
        return this.terminal.modes.editMode ? this.done(value, eom) : { kind: "hot-key", ctl: value };
      }
      if (value === CTL.break) return { kind: "break" };
      const byte = CTL.firstCharacter - value;
      if (byte >= 0 && byte <= 0xff) return this.enter(String.fromCharCode(byte));
      if (this.edit(value)) return undefined;
      tried.add(value);
      value = this.terminal.keyboard.ctl.alternateOf(value);
    }
    return this.terminal.modes.editMode ? this.done([...tried].at(-1) ?? ctl, eom) : this.reject();
  }

  private enter(typed: ByteString): FieldOutcome | undefined {
    const { modes } = this.terminal;
    if (modes.numeric && !NUMERIC.test(typed)) return this.reject();
    const character = modes.upperCase && /[a-z]/.test(typed) ? typed.toUpperCase() : typed;
    const { text, cursor } = this.untouched ? { text: "", cursor: 0 } : this.field;
    const changed = text.slice(0, cursor) + character + text.slice(this.inserting ? cursor : cursor + 1);
    if (!this.change({ text: changed, cursor: cursor + 1 })) return this.reject();
    const full = this.endsWhenFull && this.field.cursor >= (this.options.size ?? Infinity);
    return full ? this.done(this.terminal.ctlWhenFull, "") : undefined;
  }

  private replace(whole: ByteString): void {
    const text = whole.slice(0, this.options.length ?? this.options.size);
    if (this.options.mask) {
      if (!this.change({ text, cursor: text.length })) this.reject();
    } else this.field = { text, cursor: text.length };
  }

  /** False when the value does nothing here. */
  private edit(ctl: number): boolean {
    if (ctl === CTL.insert && this.longest > 1) {
      this.toggleInsert();
      this.untouched = false;
      return true;
    }
    const edited = EDITS.get(ctl)?.(this.field, this.original);
    return edited !== undefined && this.change(edited);
  }

  private change({ text, cursor }: Field): boolean {
    const { mask } = this.options;
    const kept = mask && text !== this.field.text ? mask.accept(text) : text;
    if (kept === undefined || kept.length > this.longest) return false;
    // Literals that a mask puts in move a cursor that was at the end, unless a deletion is passing over them.
    const atEnd = cursor >= text.length && text.length >= (this.untouched ? 0 : this.field.text.length);
    this.field = { text: kept, cursor: atEnd ? kept.length : Math.min(cursor, kept.length) };
    this.untouched = false;
    return true;
  }

  private toggleInsert(): void {
    const { screen } = this.terminal;
    this.inserting = !this.inserting;
    if (screen.cursorShape !== "hidden") screen.cursorShape = this.inserting ? "insert" : "normal";
  }

  private reject(): undefined {
    this.terminal.screen.ring();
    return undefined;
  }

  private done(ctl: number, eom: ByteString): FieldOutcome {
    return { kind: "done", text: this.field.text, ctl, eom, index: this.field.cursor };
  }

  private draw(): void {
    const { text, cursor } = this.field;
    const show = (part: ByteString): ByteString => this.options.mask?.show?.(part) ?? part;
    const shown = show(text);
    const before = show(text.slice(0, cursor));
    // A formatted number grows to the left, so there the cursor keeps its distance from the right.
    const column = shown.startsWith(before) ? before.length : shown.length - (text.length - cursor);
    this.echo?.draw(shown, Math.max(0, column));
    this.terminal.screen.changes.emit();
  }
}
