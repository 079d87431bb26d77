import { ESC, hexLiteral, type ByteString } from "../language/bytes";
import { Fault, PxError, UnsupportedError } from "../language/errors";
import { mnemonicNamed } from "../language/mnemonics";
import { StreamDecoder } from "../stream/decoder";
import { isLoad, type Load, type MnemonicEvent, type StreamEvent } from "../stream/events";
import { Arguments } from "./arguments";
import { Definitions } from "./definitions";
import type { Device, Origin, Position, Size, Warn } from "./device";
import type { DeviceParameters } from "./parameters";
import type { LoadListener } from "./received-load";

/** The decoder carries these out itself, or, for buffering, there is nothing to hold back. */
export const STREAM_MNEMONICS: readonly string[] = ["BO", "EO", "BG", "EG", "+B", "-B"];

const MOST_WARNINGS = 100;

/** The terminal or the spooler that a channel belongs to. */
export interface ChannelOwner {
  readonly warn: Warn;
  readonly onLoad: LoadListener;
  readonly parameters: () => DeviceParameters;
}

/** What terminals and printers share: the decoder, MNEMONIC definitions, and the verdict on other mnemonics. */
export abstract class Channel implements Device {
  abstract readonly position: Position;
  abstract readonly size: Size;

  /** The statement that is printing. */
  protected origin: Origin | undefined;
  /** The statement that began the load or mnemonic that is being read. */
  protected sequenceOrigin: Origin | undefined;
  private decoder: StreamDecoder;
  private readonly definitions: Definitions;
  private readonly warned = new Set<string>();
  /** The item that is being written, and the stream offset of its first byte. */
  private item = { bytes: "", offset: 0 };
  private abandoning = false;
  private expanding = false;

  constructor(
    readonly kind: Device["kind"],
    private readonly owner: ChannelOwner,
  ) {
    this.decoder = this.newDecoder();
    this.definitions = new Definitions(kind, (name) => this.supports(name));
  }

  abstract defineSize(size: Size, origin?: Origin): void;
  protected abstract resize(size: Size): void;
  protected abstract print(text: ByteString): void;
  protected abstract moveTo(column: number, line: number | undefined): void;
  protected abstract apply(load: Load): void;
  protected abstract supports(mnemonic: string): boolean;
  protected abstract carryOut(mnemonic: string, args: Arguments): void;

  get parameters(): DeviceParameters {
    return this.owner.parameters();
  }

  get growth(): number {
    return this.definitions.growth;
  }

  write(item: ByteString, origin?: Origin, standAlone = false): void {
    this.origin = origin;
    if (this.decoder.idle) {
      if (!item.includes(ESC)) return this.print(this.definitions.translate("*O", item));
      this.sequenceOrigin = origin;
    }
    this.item = { bytes: item, offset: this.decoder.offset };
    try {
      this.decoder.write(item, standAlone);
      this.decoder.flush();
    } catch (error) {
      this.abandon();
      throw error;
    }
    const load = this.pending();
    if (load) this.owner.onLoad({ channel: this, load, origin, ended: false, rest: "" });
  }

  define(name: string, bytes: ByteString, origin?: Origin, size?: Size): void {
    this.origin = origin;
    const remark = this.definitions.set(name.toUpperCase(), bytes, size);
    if (remark) this.warn(remark);
  }

  definition(name: string): ByteString {
    return this.definitions.bytesOf(name.toUpperCase());
  }

  pending(): Load | undefined {
    return this.decoder.pending();
  }

  abandon(): void {
    this.abandoning = true;
    this.decoder.end();
    this.abandoning = false;
  }

  close(): void {
    try {
      this.decoder.end();
      this.expand("*C");
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.warn(`While the channel was closing: ${error.message}`);
    }
  }

  /** Says each thing once, since a loop would repeat it without end. */
  warn(message: string, origin = this.origin): void {
    if (this.warned.has(message) || this.warned.size >= MOST_WARNINGS) return;
    this.warned.add(message);
    this.owner.warn({ message, origin });
  }

  /** Carries out the mnemonics in an argument, such as the attributes of a box. */
  writeNested(bytes: ByteString): void {
    const decoder = this.newDecoder();
    decoder.write(bytes);
    decoder.end();
  }

  /** Ends 'BO' and 'EG', and forgets an unfinished load. */
  restart(): void {
    this.abandon();
    this.decoder = this.newDecoder();
    this.warned.clear();
  }

  protected translateInput(bytes: ByteString): ByteString {
    return this.definitions.translate("*I", bytes);
  }

  private newDecoder(): StreamDecoder {
    const alwaysIgnoresInvalid = (): boolean => this.parameters.EG !== 0;
    return new StreamDecoder({ device: this.kind, alwaysIgnoresInvalid }, (event) => {
      if (!this.abandoning) this.handleUnlessIgnored(event);
      else if (isLoad(event)) this.report(event);
      this.sequenceOrigin = this.origin;
    });
  }

  private handleUnlessIgnored(event: StreamEvent): void {
    try {
      this.handle(event);
    } catch (error) {
      const ignored = error instanceof PxError && error.number === 29 && this.decoder.ignoresInvalidMnemonics;
      if (!ignored) throw error;
    }
  }

  private handle(event: StreamEvent): void {
    switch (event.kind) {
      case "text":
        return this.print(this.definitions.translate("*O", event.bytes));
      case "position":
        return this.moveTo(event.column, event.line);
      case "mnemonic":
        if (event.args.length > 0 || !this.expand(event.name)) this.handleMnemonic(event);
        return;
      case "malformed":
        throw new PxError(29, `${hexLiteral(event.bytes.slice(0, 8))} is not a whole mnemonic`);
      case "unknown":
        return;
      default:
        return this.handleLoad(event);
    }
  }

  /** A definition's own mnemonics have their standard meaning, so definitions cannot loop. */
  private expand(name: string): boolean {
    const events = this.definitions.eventsOf(name);
    if (!events || this.expanding) return false;
    const size = this.definitions.sizeOf(name);
    if (size) this.resize(size);
    this.expanding = true;
    try {
      for (const event of events) this.handleUnlessIgnored(event);
    } finally {
      this.expanding = false;
    }
    return true;
  }

  private report(load: Load): void {
    const dropped = load.status === "incomplete";
    const rest = dropped ? "" : this.item.bytes.slice(this.decoder.offset - this.item.offset);
    this.owner.onLoad({ channel: this, load, origin: dropped ? undefined : this.origin, ended: true, rest });
  }

  private handleLoad(load: Load): void {
    this.report(load);
    if (load.fault) throw new PxError(load.fault.error, load.fault.message.replace(/^./, capital));
    if (load.status === "complete") return this.apply(load);
    const what =
      load.kind === "vfu" ? "No 'EL' ended the VFU load" : `The '${load.table}' load was unfinished`;
    this.warn(`${what} when its channel closed, so it had no effect`, this.sequenceOrigin);
  }

  private handleMnemonic({ name, args }: MnemonicEvent): void {
    if (this.supports(name)) return this.carryOut(name, new Arguments(name, args));
    if (STREAM_MNEMONICS.includes(name)) return;
    const use = mnemonicNamed(name)?.appliesTo;
    if (use === "gui") throw new UnsupportedError(`the graphical mnemonic '${name}'`);
    if (use === "both" || use === this.kind) {
      throw new UnsupportedError(`the mnemonic '${name}' on a ${this.kind}`);
    }
    if (use === "definition") throw new PxError(29, `'${name}' is set with MNEMONIC, and cannot be printed`);
    if (use) throw new PxError(29, `'${name}' is for a ${use}, and this channel is a ${this.kind}`);
    const shown = /^[ -~]+$/.test(name) ? `'${name}'` : hexLiteral(ESC + name);
    throw new PxError(29, `${shown} is not a standard mnemonic, and no MNEMONIC defined it on this channel`);
  }
}

function capital(letter: string): string {
  return letter.toUpperCase();
}
