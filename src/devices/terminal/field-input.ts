import type { ByteString } from "../../language/bytes";
import type { Origin } from "../device";
import { isHotKey } from "../keyboard/ctl-table";
import type { Keyboard } from "../keyboard/keyboard";
import { isLoadable } from "../keyboard/keystroke";

/** What the field editor acts on: text to enter, then perhaps a CTL value and the bytes that stood for it. */
export interface FieldInput {
  readonly text: ByteString;
  readonly ctl?: number;
  readonly eom?: ByteString;
  /** From PREINPUT or a screen read, which replaces the field rather than being typed into it. */
  readonly whole?: boolean;
}

/** The appendix's "reject keystroke and ring bell". */
const REJECTED_KEY = -1099;

const KEY_CODE_PREFIX = "\0\0";

/** Takes the next thing from the input buffer; undefined when it must wait for more bytes. */
export function takeInput(
  keyboard: Keyboard,
  transparent: boolean,
  reader: Origin | undefined,
): FieldInput | undefined {
  const { buffer, ctl: table } = keyboard;
  const { first } = buffer;
  if (!first) return undefined;
  if (first.ctl !== undefined) {
    const eom = first.ctl === 0 ? "\r" : "";
    return { text: buffer.takeFirst(), ctl: first.ctl, eom, whole: true };
  }

  const control = (length: number, ctl: number): FieldInput => ({
    text: "",
    ctl,
    eom: buffer.take(length, reader, ctl),
  });
  const character = (): FieldInput => ({ text: buffer.take(1, reader) });
  const key = isLoadable(first.key) && buffer.restOfFirst === first.bytes.length ? first.key : undefined;
  const { found, open } = table.match((count) => buffer.peek(count));
  if (transparent) {
    const ctl = key && table.valueOf(first.bytes);
    if (ctl !== undefined) return control(first.bytes.length, ctl);
    return found && isHotKey(found.ctl) ? control(found.sequence.length, found.ctl) : character();
  }

  // The manual's accent example has F11 wait for a letter. A loaded key that means something by itself does not.
  const settled = found?.sequence === first.bytes && key !== undefined && first.bytes !== key.defaultBytes;
  if (open && !settled) return undefined;
  if (found) return control(found.sequence.length, found.ctl);
  if (
    buffer.peek(KEY_CODE_PREFIX.length) === KEY_CODE_PREFIX &&
    buffer.restOfFirst > KEY_CODE_PREFIX.length
  ) {
    return control(KEY_CODE_PREFIX.length + 1, REJECTED_KEY);
  }
  return /[\0-\x1f\x7f]/.test(buffer.peek(1)) ? control(1, REJECTED_KEY) : character();
}
