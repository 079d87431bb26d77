import { ESC, type ByteString } from "../language/bytes";
import { decodeMnemonicBody, LONG_MNEMONIC_MARK } from "./encode";
import type { DeviceKind, Load, StreamEvent, Unknown } from "./events";
import { KeyLoadReader } from "./key-load-reader";
import { MNEMONIC_LENGTH, type LoadReader } from "./load-reader";
import { VfuLoadReader } from "./vfu-load-reader";

const END_TRANSPARENCY = `${ESC}EO`;

export interface DecoderOptions {
  readonly device: DeviceKind;
  /** A capture does not show PRINT's items, so there any $1B$ "EO" has to end 'BO'. */
  readonly captured?: boolean;
  /** The offset of the first byte; 0 if not given. */
  readonly firstOffset?: number;
  /** Whether the system parameter 'EG' is on, which the mnemonic 'BG' does not undo. */
  readonly alwaysIgnoresInvalid?: () => boolean;
}

/**
 * Turns one channel's output into events; any chunking gives the same ones.
 * The listener may throw: the rest of that write is then dropped, and the next byte starts afresh.
 */
export class StreamDecoder {
  /** Stream offset of the next byte. */
  private position: number;
  private text: ByteString = "";
  /** The start of a mnemonic, from its $1B$ on. */
  private escape: ByteString = "";
  private reader: LoadReader | undefined;
  private transparent = false;
  private invalidMnemonicsIgnored = false;

  constructor(
    private readonly options: DecoderOptions,
    private readonly emit: (event: StreamEvent) => void,
  ) {
    this.position = options.firstOffset ?? 0;
  }

  get offset(): number {
    return this.position;
  }

  /** 'EG' is in force, so Error #29 is not raised. */
  get ignoresInvalidMnemonics(): boolean {
    return this.invalidMnemonicsIgnored || this.options.alwaysIgnoresInvalid?.() === true;
  }

  /** True when text would be plain text: no mnemonic, load or 'BO' is under way. */
  get idle(): boolean {
    return !this.reader && this.escape === "" && !this.transparent;
  }

  /** The load that is waiting for more bytes, as far as it has come. */
  pending(): Load | undefined {
    return this.reader?.result();
  }

  /**
   * Write each PRINT item by itself; `standAlone` says that the item is one mnemonic and no expression, as the
   * manual requires of the 'EO' that ends 'BO'. Stops after a load that fails, and returns the bytes it took.
   */
  write(bytes: ByteString, standAlone = false): number {
    if (standAlone && this.transparent && bytes === END_TRANSPARENCY) {
      this.flush();
      this.transparent = false;
    }
    let index = 0;
    while (index < bytes.length) {
      if (this.reader) index = this.advance(index, this.reader.read(bytes, index));
      else if (this.escape) index = this.readEscape(bytes, index);
      else index = this.readText(bytes, index);
      if (this.reader?.done && this.endLoad(this.reader).status === "failed") break;
    }
    return index;
  }

  writeUnknown(unknown: Unknown): void {
    if (this.reader) {
      this.position++;
      this.reader.readUnknown(unknown);
      if (this.reader.done) this.endLoad(this.reader);
      return;
    }
    this.flush();
    const start = this.position++ - this.escape.length;
    this.escape = "";
    this.emit({ kind: "unknown", start, end: this.position });
  }

  /** Text is held back until something else follows it, or until this is called. */
  flush(): void {
    if (this.text === "") return;
    const bytes = this.text;
    const end = this.position - this.escape.length;
    this.text = "";
    this.emit({ kind: "text", start: end - bytes.length, end, bytes, transparent: this.transparent });
  }

  /** Reports whatever is unfinished. The next byte starts afresh. */
  end(): void {
    if (this.transparent) this.keepEscapeAsText();
    this.flush();
    if (this.reader) this.endLoad(this.reader);
    else if (this.escape) {
      const bytes = this.escape;
      this.escape = "";
      this.emit({ kind: "malformed", start: this.position - bytes.length, end: this.position, bytes });
    }
  }

  private advance(from: number, to: number): number {
    this.position += to - from;
    return to;
  }

  private readText(bytes: ByteString, from: number): number {
    const found = this.transparent && !this.options.captured ? -1 : bytes.indexOf(ESC, from);
    const end = found < 0 ? bytes.length : found;
    this.text += bytes.slice(from, end);
    this.advance(from, end);
    if (found < 0) return end;
    if (!this.transparent) this.flush();
    this.escape = ESC;
    return this.advance(end, end + 1);
  }

  private readEscape(bytes: ByteString, from: number): number {
    if (this.transparent) return this.readTransparentEscape(bytes, from);
    const end = Math.min(bytes.length, from + escapeLength(this.escape) - this.escape.length);
    this.escape += bytes.slice(from, end);
    this.advance(from, end);
    if (this.escape.length === escapeLength(this.escape)) this.endEscape();
    return end;
  }

  private readTransparentEscape(bytes: ByteString, from: number): number {
    const longer = this.escape + bytes.charAt(from);
    if (!END_TRANSPARENCY.startsWith(longer)) {
      this.keepEscapeAsText();
      return from;
    }
    this.escape = longer;
    this.position++;
    if (longer === END_TRANSPARENCY) {
      this.flush();
      this.transparent = false;
      this.endEscape();
    }
    return from + 1;
  }

  private keepEscapeAsText(): void {
    this.text += this.escape;
    this.escape = "";
  }

  private endEscape(): void {
    const bytes = this.escape;
    const end = this.position;
    const start = end - bytes.length;
    this.escape = "";
    if (bytes[1] === LONG_MNEMONIC_MARK) {
      const mnemonic = decodeMnemonicBody(bytes.slice(4));
      this.emit(
        mnemonic ? { kind: "mnemonic", start, end, ...mnemonic } : { kind: "malformed", start, end, bytes },
      );
    } else if (bytes.length > MNEMONIC_LENGTH) {
      const line = bytes[2] === "2" ? bytes.charCodeAt(4) : undefined;
      this.emit({ kind: "position", start, end, column: bytes.charCodeAt(3), line });
    } else {
      const name = String.fromCharCode(upperCase(bytes.charCodeAt(1)), upperCase(bytes.charCodeAt(2)));
      this.reader = this.readerFor(name, bytes, start);
      if (this.reader) return;
      if (name === "BO") this.transparent = true;
      else if (name === "EG" || name === "BG") this.invalidMnemonicsIgnored = name === "EG";
      this.emit({ kind: "mnemonic", start, end, name, args: [] });
    }
  }

  private readerFor(name: string, mnemonic: ByteString, start: number): LoadReader | undefined {
    const { device } = this.options;
    const misplaced = (name === "FL" && device === "printer") || (name === "SL" && device === "terminal");
    if (misplaced && this.ignoresInvalidMnemonics) return undefined;
    if (name === "FL" || name === "EL") return new KeyLoadReader(name, mnemonic, start, device);
    return name === "SL" ? new VfuLoadReader(mnemonic, start, device) : undefined;
  }

  private endLoad(reader: LoadReader): Load {
    const load = reader.result();
    this.reader = undefined;
    this.emit(load);
    return load;
  }
}

/** How long the escape sequence is, as far as its first bytes tell. */
function escapeLength(escape: ByteString): number {
  if (escape[1] === LONG_MNEMONIC_MARK) {
    return escape.length < 4 ? 4 : 4 + escape.charCodeAt(2) * 256 + escape.charCodeAt(3);
  }
  if (escape[1] === "@" && (escape[2] === "1" || escape[2] === "2"))
    return MNEMONIC_LENGTH + Number(escape[2]);
  return MNEMONIC_LENGTH;
}

function upperCase(byte: number): number {
  return byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte;
}
