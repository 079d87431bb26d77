import type { ByteString } from "../language/bytes";
import { LIMITS, limitMessage } from "../language/limits";
import { describeByte } from "./describe";
import type { DeviceKind, Fault, Field, Unknown, VfuLoad } from "./events";
import { MNEMONIC_LENGTH, type LoadReader } from "./load-reader";

const END_OF_LOAD = /\x1bEL$/i;
/** Stand-ins that no byte can equal. */
const UNKNOWN_BYTE = "\u0100";
const UNKNOWN_TEXT = "\u0101";

/** Collects the lines between 'SL' and 'EL'. It judges them at 'EL', so that a faulty form can be shown whole. */
export class VfuLoadReader implements LoadReader {
  private received = "";
  private ended = false;

  constructor(
    private readonly mnemonic: ByteString,
    private readonly start: number,
    private readonly device: DeviceKind,
  ) {}

  get done(): boolean {
    return this.ended || this.device === "terminal" || this.isTooLong();
  }

  read(bytes: ByteString, from: number): number {
    let index = from;
    while (index < bytes.length && !this.done) {
      const byte = bytes.charAt(index++);
      this.received += byte;
      this.ended = (byte === "L" || byte === "l") && END_OF_LOAD.test(this.received.slice(-MNEMONIC_LENGTH));
    }
    return index;
  }

  readUnknown(unknown: Unknown): void {
    this.received += unknown.size === "byte" ? UNKNOWN_BYTE : UNKNOWN_TEXT;
  }

  result(): VfuLoad {
    const lines = this.ended ? this.received.slice(0, -MNEMONIC_LENGTH) : this.received;
    const lengthKnown = !lines.includes(UNKNOWN_TEXT);
    const form = lengthKnown && !lines.includes(UNKNOWN_BYTE) ? lines : null;
    const formStart = this.start + MNEMONIC_LENGTH;
    const formEnd = formStart + lines.length;
    const end = formStart + this.received.length;

    const fields: Field[] = [{ role: "mnemonic", start: this.start, end: formStart, bytes: this.mnemonic }];
    if (lines) fields.push({ role: "form", start: formStart, end: formEnd, bytes: form });
    if (this.ended) {
      fields.push({ role: "mnemonic", start: formEnd, end, bytes: this.received.slice(lines.length) });
    }

    const fault = this.done ? this.findFault(lines, formStart) : undefined;
    // An unknown text may hold the 'EL'.
    const unfinished = lengthKnown ? "incomplete" : "unknown";
    const status = fault ? "failed" : this.ended ? "complete" : unfinished;
    const pageLength = lengthKnown ? lines.length : null;
    return {
      kind: "vfu",
      start: this.start,
      end,
      status,
      fields,
      fault,
      device: this.device,
      form,
      pageLength,
    };
  }

  private isTooLong(): boolean {
    return !this.ended && this.received.length >= LIMITS.formLines.value + MNEMONIC_LENGTH;
  }

  private findFault(lines: string, formStart: number): Fault | undefined {
    const atMnemonic = { start: this.start, end: formStart };
    const atLine = (index: number): Pick<Fault, "start" | "end"> => ({
      start: formStart + index,
      end: formStart + index + 1,
    });
    if (this.device === "terminal") {
      return {
        code: "wrong-device",
        error: 29,
        message: "a terminal has no VFU for 'SL' to load",
        ...atMnemonic,
      };
    }
    if (this.isTooLong()) {
      const message = `no 'EL' ended the load. ${limitMessage("formLines")}`;
      return { code: "vfu-too-long", error: 51, message, ...atMnemonic };
    }
    if (lines === "")
      return { code: "vfu-first-line", error: 51, message: "the form has no lines", ...atMnemonic };
    if (/^[^1\u0100\u0101]/.test(lines)) {
      const message = `the form's first line must be "1", and is ${describeByte(lines.charAt(0))}`;
      return { code: "vfu-first-line", error: 51, message, ...atLine(0) };
    }
    const index = lines.search(/[^0-9\u0100\u0101]/);
    if (index < 0) return undefined;
    const where = lines.slice(0, index).includes(UNKNOWN_TEXT) ? "a line" : `line ${index + 1}`;
    const message = `${where} of the form is ${describeByte(lines.charAt(index))}, not a digit`;
    return { code: "vfu-not-digit", error: 51, message, ...atLine(index) };
  }
}
