import type { Device } from "../../devices/device";
import { isPrinterName } from "../../devices/printer/names";
import type { Terminal } from "../../devices/terminal/terminal";
import type { TerminalChannel } from "../../devices/terminal/terminal-channel";
import type { ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import type { Host } from "../host";
import { toInteger, type Value } from "../values/value";
import { quoted } from "./quoted";

/** FID(0). */
export const TERMINAL_NAME = "T0";
const TERMINAL_NAMES = new RegExp(String.raw`^(?:${TERMINAL_NAME}|/DEV/TTY|\*CONSOLE\*|CON)$`, "i");
/** Channels above this one are global: BEGIN and END leave them open. */
export const HIGHEST_LOCAL_CHANNEL = 63;
export const HIGHEST_GLOBAL_CHANNEL = 127;
const HIGHEST_CHANNEL = 65000;

export interface Channel {
  readonly device: Device;
  /** As given to OPEN. */
  readonly name: ByteString;
  /** Undefined for a printer. */
  readonly terminal?: TerminalChannel;
}

export function toChannelNumber(value: Value): number {
  if (typeof value === "string")
    throw new UnsupportedError("data files, and a string in place of a channel names one");
  return toInteger(value, 0, HIGHEST_CHANNEL, "A channel");
}

export class Channels {
  /** LFA and LFO. */
  lastAccessed = 0;
  lastOpened = 0;
  private readonly opened = new Map<number, Channel>();

  constructor(
    private readonly terminal: Terminal,
    private readonly host: Host,
  ) {}

  /** In ascending order. */
  get numbers(): number[] {
    return [0, ...this.opened.keys()].sort((a, b) => a - b);
  }

  isOpen(number: number): boolean {
    return number === 0 || this.opened.has(number);
  }

  open(number: number, name: ByteString): void {
    if (this.isOpen(number)) throw new PxError(14, `Channel ${number} is already open`);
    this.opened.set(number, this.connect(name));
    this.lastOpened = this.lastAccessed = number;
  }

  get(value: Value): Channel {
    const number = (this.lastAccessed = toChannelNumber(value));
    const { main } = this.terminal;
    const channel =
      number === 0 ? { device: main, terminal: main, name: TERMINAL_NAME } : this.opened.get(number);
    if (!channel) throw new PxError(14, `Channel ${number} is not open`);
    return channel;
  }

  getTerminal(value: Value): TerminalChannel {
    const { terminal } = this.get(value);
    if (!terminal)
      throw new PxError(13, `Channel ${this.lastAccessed} is a printer, and a terminal is needed here`);
    return terminal;
  }

  close(number: number): void {
    this.opened.get(number)?.device.close();
    this.opened.delete(number);
  }

  closeLocal(): void {
    for (const number of this.numbers) if (number <= HIGHEST_LOCAL_CHANNEL) this.close(number);
  }

  closeAll(): void {
    for (const number of this.numbers) this.close(number);
  }

  private connect(name: ByteString): Channel {
    const bare = name.trim();
    if (TERMINAL_NAMES.test(bare)) {
      const terminal = this.terminal.open();
      return { device: terminal, terminal, name };
    }
    if (isPrinterName(bare, this.host.printerNames)) return { device: this.host.spooler.open(bare), name };
    throw new PxError(
      12,
      `The emulator opens only the terminal and printers, not data files, and ${quoted(name)} is neither. ` +
        `If it is a printer, ${this.host.printerNamesHint}`,
    );
  }
}
