import { fromArray, toArray, type ByteString } from "../language/bytes";
import { PxError, UnsupportedError } from "../language/errors";
import { LIMITS, limitMessage } from "../language/limits";
import { mnemonicNamed } from "../language/mnemonics";
import { StreamDecoder } from "../stream/decoder";
import { isLoad, type DeviceKind, type StreamEvent } from "../stream/events";
import { MNEMONIC_LENGTH } from "../stream/load-reader";
import type { Size } from "./device";

const PREDEFINED: Readonly<Record<string, ByteString>> = { CR: "\r", LF: "\n", FF: "\f" };

/** Control bytes that the emulated devices give no meaning. */
const HARDWARE_CONTROL = /[\x01-\x06\x0e-\x1f]/;

/** The driver definitions that take effect. */
export const SUPPORTED_DEFINITIONS: readonly string[] = ["*C", "*I", "*O"];

interface Definition {
  readonly bytes: ByteString;
  /** Undefined when the mnemonic keeps its standard meaning. */
  readonly events?: readonly StreamEvent[];
  /** The size that it gives the device. Its bytes then name a font or a mode, and are not printed. */
  readonly size?: Size;
}

/**
 * One channel's MNEMONIC definitions. Text and standard mnemonics in a definition are carried out. Most are
 * escape sequences for some real device instead, and mean nothing to ours.
 */
export class Definitions {
  /** The most bytes that a definition has had for each byte of its mnemonic. */
  growth = 1;
  private readonly byName = new Map<string, Definition>();

  constructor(
    private readonly device: DeviceKind,
    private readonly isSupported: (mnemonic: string) => boolean,
  ) {}

  /** Returns a remark for the user when the definition will have no effect. */
  set(name: string, bytes: ByteString, size?: Size): string | undefined {
    checkDefinition(name, bytes);
    if (size && name !== "*I" && name !== "*O")
      return void this.byName.set(name, { bytes, events: [], size });
    if (bytes === "") return void this.byName.delete(name);
    if (name === "*I" || name === "*O") return void this.byName.set(name, { bytes });

    const forDriver = name !== "*C" && mnemonicNamed(name)?.appliesTo === "definition";
    const events = forDriver ? undefined : this.decode(bytes);
    if (events) this.growth = Math.max(this.growth, bytes.length / MNEMONIC_LENGTH);
    if (events || this.isSupported(name)) return void this.byName.set(name, { bytes, events });
    this.byName.set(name, { bytes, events: [] });
    return `'${name}' is defined as control codes for a real device, so it has no effect on the emulated ${this.device}`;
  }

  bytesOf(name: string): ByteString {
    return this.byName.get(name)?.bytes ?? PREDEFINED[name] ?? "";
  }

  eventsOf(name: string): readonly StreamEvent[] | undefined {
    return this.byName.get(name)?.events;
  }

  sizeOf(name: string): Size | undefined {
    return this.byName.get(name)?.size;
  }

  translate(tableName: "*I" | "*O", bytes: ByteString): ByteString {
    const table = this.byName.size > 0 ? this.byName.get(tableName)?.bytes : undefined;
    return table ? fromArray(toArray(bytes).map((byte) => table.charCodeAt(byte))) : bytes;
  }

  private decode(bytes: ByteString): StreamEvent[] | undefined {
    const events: StreamEvent[] = [];
    const decoder = new StreamDecoder({ device: this.device }, (event) => events.push(event));
    decoder.write(bytes);
    decoder.end();
    return events.every((event) => this.isUnderstood(event)) ? events : undefined;
  }

  private isUnderstood(event: StreamEvent): boolean {
    if (isLoad(event)) return event.status === "complete";
    if (event.kind === "text") return !HARDWARE_CONTROL.test(event.bytes);
    return event.kind === "position" || (event.kind === "mnemonic" && this.isSupported(event.name));
  }
}

function checkDefinition(name: string, bytes: ByteString): void {
  if (name.length !== 2) throw new PxError(29, "MNEMONIC defines only names of two characters");
  if (bytes === "") return;
  if (name === "*R") throw new UnsupportedError("'*R', which runs an operating-system command at CLOSE");
  if (name === "*X") throw new UnsupportedError("'*X', which calls a program at CLOSE");
  if (["FL", "EL", "SL", "BO", "EO", "BG", "EG"].includes(name)) {
    throw new UnsupportedError(`redefining '${name}'`);
  }
  if ((name === "*I" || name === "*O") && bytes.length !== 256) {
    throw new PxError(46, `The table for '${name}' has ${bytes.length} bytes, and needs 256`);
  }
  if (bytes.length > LIMITS.mnemonicDefinition.value) {
    throw new PxError(46, limitMessage("mnemonicDefinition"));
  }
}
