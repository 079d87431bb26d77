import type { Device } from "../../devices/device";
import { isPrinterName } from "../../devices/printer/names";
import type { TerminalChannel } from "../../devices/terminal/terminal-channel";
import type { DataFile } from "../../files/data-file";
import { FileDevice } from "../../files/file-device";
import { fileName, identityOf, normalPath } from "../../files/names";
import type { OpenFile, OpenOptions } from "../../files/open-file";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { IoList } from "../compile/io-lists";
import { FileFinder } from "../files/finder";
import { toInteger, type Value } from "../values/value";
import type { Runtime } from "./runtime";

/** FID(0), until SETFID changes it. */
export const TERMINAL_NAME = "T0";
const TERMINAL_NAMES = new RegExp(String.raw`^(?:${TERMINAL_NAME}|/DEV/TTY|\*CONSOLE\*|CON)$`, "i");
/** The highest channel of each kind. BEGIN and END leave the global ones open. */
const USUAL_RANGES = { local: 63, global: 127 };
/** Under 'XF'. */
const EXTENDED_RANGES = { local: 32767, global: 65000 };

/** What OPEN gave a file for the statements that have no list, or no REC=, of their own. */
export interface FileDefaults {
  readonly ioList?: IoList;
  readonly prefix: string;
}

export const NO_DEFAULTS: FileDefaults = { prefix: "" };

export interface Channel {
  readonly number: number;
  readonly device: Device;
  /** As given to OPEN. */
  readonly name: ByteString;
  /** Its OPT=. */
  settings?: ByteString;
  /** What SETFID has set. */
  fid?: ByteString;
  readonly terminal?: TerminalChannel;
  readonly file?: OpenFile;
  readonly defaults?: FileDefaults;
}

export interface FileChannel extends Channel {
  readonly file: OpenFile;
  readonly defaults: FileDefaults;
}

export function isFileChannel(channel: Channel): channel is FileChannel {
  return channel.file !== undefined;
}

export function needTerminal({ number, terminal, file }: Channel): TerminalChannel {
  if (terminal) return terminal;
  throw new PxError(13, `Channel ${number} is a ${file ? "file" : "printer"}, and a terminal is needed here`);
}

export function toChannelNumber(value: Value): number {
  return toInteger(value, 0, EXTENDED_RANGES.global, "A channel");
}

export class Channels {
  /** LFA and LFO. */
  lastAccessed = 0;
  lastOpened = 0;
  /** The name in the last OPEN, even if that failed. */
  lastPath: ByteString = "";
  readonly files: FileFinder;
  private readonly opened = new Map<number, Channel>();
  /** The channels that were opened by giving a file's name in place of a number. */
  private readonly byName = new Map<ByteString, number>();

  constructor(private readonly runtime: Pick<Runtime, "terminal" | "host" | "context" | "prefixes">) {
    const { terminal, host } = runtime;
    this.files = new FileFinder(host);
    // A reset gives the terminal another main channel.
    this.opened.set(0, {
      number: 0,
      name: TERMINAL_NAME,
      get device() {
        return terminal.main;
      },
      get terminal() {
        return terminal.main;
      },
    });
  }

  /** In ascending order. */
  get numbers(): number[] {
    return [...this.opened.keys()].sort((a, b) => a - b);
  }

  isOpen(number: number): boolean {
    return this.opened.has(number);
  }

  /** Looks at a channel without making it the last one used. */
  peek(number: number): Channel | undefined {
    return this.opened.get(number);
  }

  /** A string names a file in memory, which is opened if it is not yet. */
  get(value: Value): Channel {
    const number = (this.lastAccessed =
      typeof value === "string" ? this.numberFor(value) : toChannelNumber(value));
    const channel = this.opened.get(number);
    if (!channel) throw new PxError(14, `Channel ${number} is not open`);
    return channel;
  }

  getTerminal(value: Value): TerminalChannel {
    return needTerminal(this.get(value));
  }

  /** UNT. */
  lowestFree(): number {
    let number = 1;
    while (this.isOpen(number)) number++;
    return number;
  }

  /** HFN and GFN. */
  highestFree(kind: "local" | "global"): number {
    let number = this.ranges[kind];
    while (number > 0 && this.isOpen(number)) number--;
    return number;
  }

  /** For a file that a statement opens by itself. */
  spareNumber(): number {
    const number = this.highestFree("local");
    if (number === 0) throw new PxError(14, "Every local channel is in use");
    return number;
  }

  /** FFN(), to which letter case matters unless a parameter has PxPlus change it. */
  find(name: ByteString): number | undefined {
    const { FL, FU } = this.runtime.context.parameters;
    const normal = FL || FU ? identityOf : normalPath;
    const wanted = normal(fileName(name));
    return this.numbers.find((number) => normal(this.opened.get(number)?.name.trim() ?? "") === wanted);
  }

  /** The channel that giving this name in place of a number has opened. */
  numberOf(name: ByteString): number | undefined {
    return this.byName.get(name);
  }

  setFid(number: Value, text: ByteString): void {
    this.get(number).fid = text;
  }

  /** False if the name is neither the terminal's nor a printer's. */
  openDevice(number: number, name: ByteString): boolean {
    this.lastPath = name;
    if (number > this.ranges.global)
      throw new PxError(
        41,
        `A channel above ${this.ranges.global} needs SET_PARAM 'XF', here or in a start-up program`,
      );
    if (this.isOpen(number)) throw new PxError(14, `Channel ${number} is already open`);
    const { terminal, host } = this.runtime;
    const bare = name.trim();
    if (TERMINAL_NAMES.test(bare) || name === this.opened.get(0)?.fid) {
      const device = terminal.open();
      this.add({ number, device, terminal: device, name });
    } else if (isPrinterName(bare, host.printerNames))
      this.add({ number, device: host.spooler.open(bare), name });
    return this.isOpen(number);
  }

  optionsFor(number: number): OpenOptions {
    return { channel: number, parameters: () => this.runtime.context.parameters };
  }

  attach(name: ByteString, file: OpenFile, defaults: FileDefaults): FileChannel {
    const { host, context } = this.runtime;
    const device = new FileDevice(file, { warn: host.warn, parameters: () => context.parameters });
    return this.add({ number: file.channel, device, name, file, defaults });
  }

  openByName(name: ByteString, file: DataFile): FileChannel {
    const opened = this.files.store.open(file, this.optionsFor(this.spareNumber()));
    this.byName.set(name, opened.channel);
    return this.attach(name, opened, NO_DEFAULTS);
  }

  /** Channel 0 stays open. */
  close(number: number): void {
    const channel = this.opened.get(number);
    if (!channel || number === 0) return;
    channel.device.close();
    if (channel.file) this.files.store.close(channel.file);
    if (this.byName.get(channel.name) === number) this.byName.delete(channel.name);
    this.opened.delete(number);
  }

  closeLocal(): void {
    for (const number of this.numbers) if (number <= this.ranges.local) this.close(number);
  }

  closeAll(): void {
    for (const number of this.numbers) this.close(number);
  }

  private get ranges(): typeof USUAL_RANGES {
    return this.runtime.context.parameters.XF === 0 ? USUAL_RANGES : EXTENDED_RANGES;
  }

  private add<Added extends Channel>(channel: Added): Added {
    this.opened.set(channel.number, channel);
    this.lastOpened = this.lastAccessed = channel.number;
    return channel;
  }

  private numberFor(name: ByteString): number {
    const number = this.numberOf(name);
    if (number !== undefined) return number;
    const file = this.files.inMemory(this.runtime.prefixes.candidates(fileName(name), "file"));
    if (!file) throw new PxError(12, `There is no file ${quoted(name)} in memory`);
    return this.openByName(name, file).number;
  }
}
