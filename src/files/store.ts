import type { ByteString } from "../language/bytes";
import { PxError, UnsupportedError } from "../language/errors";
import { quoted } from "../language/quoted";
import { Allowance, detached } from "./allowance";
import type { Access, Cursor } from "./cursor";
import type { DataFile, FileLayout } from "./data-file";
import { IndexedCursor } from "./indexed-cursor";
import { IndexedFile } from "./indexed-file";
import { checkKeys, NO_KEYS } from "./key-definition";
import { KeyedCursor } from "./keyed-cursor";
import { KeyedFile } from "./keyed-file";
import { MemoryFile, type MemoryOptions } from "./memory-file";
import { identityOf } from "./names";
import { busy, OpenFile, type OpenOptions } from "./open-file";
import { BinaryCursor, SerialCursor } from "./serial-cursor";
import { SerialFile } from "./serial-file";

/** What a file and each of its keys count for against the memory limit while they are empty. */
const FILE_OVERHEAD = 4096;

export const TEXT_LAYOUT: FileLayout = {
  organisation: "serial",
  keys: NO_KEYS,
  mostRecords: 0,
  recordSize: 0,
  fixed: false,
  separator: undefined,
  options: "",
};

const CLASSES = { keyed: KeyedFile, indexed: IndexedFile, serial: SerialFile };

function overheadOf({ layout }: DataFile): number {
  return FILE_OVERHEAD * (1 + layout.keys.internal.flatMap((key) => key.segments).length);
}

function cursorOn(file: DataFile, access: Access, { binarySize, atEnd }: OpenOptions): Cursor {
  if (file instanceof SerialFile) {
    if (binarySize === undefined) return new SerialCursor(file, access);
    const cursor = new BinaryCursor(file, access, binarySize);
    if (atEnd) cursor.seekEnd();
    return cursor;
  }
  if (binarySize !== undefined)
    throw new UnsupportedError("ISZ= on a keyed or indexed file, whose bytes are PxPlus's own");
  return file instanceof KeyedFile
    ? new KeyedCursor(file, access)
    : new IndexedCursor(file as IndexedFile, access);
}

function checkClosed(file: DataFile): void {
  for (const user of file.users) throw busy(file, user, "open");
}

/** One emulator's data files. They are in memory only, and last until `clear`. */
export class FileStore {
  /** By identity. */
  private readonly entries = new Map<string, DataFile>();
  /** The identities of the host's text files that a program has erased or renamed. */
  private readonly hidden = new Set<string>();
  private readonly memoryFiles = new Map<number, MemoryFile>();

  constructor(private readonly allowance = new Allowance()) {}

  /** Named files by name, then the open `*MEMORY*` files. */
  get all(): DataFile[] {
    const named = [...this.entries].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, file]) => file);
    return [...named, ...Array.from(this.memoryFiles.values(), ({ file }) => file)];
  }

  get memoryUsed(): number {
    return this.allowance.used;
  }

  get(name: ByteString): DataFile | undefined {
    return this.entries.get(identityOf(name));
  }

  /** False if only the host can say whether there is such a file, and what it holds now. */
  isSettled(name: ByteString): boolean {
    const file = this.get(name);
    return file ? !file.copyOf || file.changed || file.users.size > 0 : this.hidden.has(identityOf(name));
  }

  /** For a name that is not settled. */
  forgetCopy(name: ByteString): void {
    const file = this.get(name);
    if (file) this.drop(file);
  }

  /** Makes a serial file of one of the host's, and takes over the array. */
  copy(name: ByteString, id: string, bytes: Uint8Array): DataFile {
    const file = this.create(name, TEXT_LAYOUT) as SerialFile;
    try {
      file.load(id, bytes);
    } catch (error) {
      this.drop(file);
      throw error;
    }
    return file;
  }

  create(name: ByteString, layout: FileLayout): DataFile {
    this.checkUnused(name);
    if (layout.organisation === "keyed") checkKeys(layout.keys, "disk");
    const file = new CLASSES[layout.organisation](detached(name), layout, this.allowance);
    this.add(file);
    return file;
  }

  erase(file: DataFile): void {
    checkClosed(file);
    this.drop(file);
    this.hide(file);
  }

  refile(file: DataFile): void {
    checkClosed(file);
    file.clear();
  }

  rename(file: DataFile, name: ByteString): void {
    checkClosed(file);
    if (this.get(name) !== file) this.checkUnused(name);
    this.entries.delete(identityOf(file.name));
    this.hide(file);
    file.name = detached(name);
    file.copyOf = undefined;
    this.entries.set(identityOf(name), file);
  }

  open(file: DataFile, options: OpenOptions): OpenFile {
    for (const user of file.users) if (user.locked) throw busy(file, user, "locked");
    return new OpenFile(options, (access) => cursorOn(file, access, options));
  }

  openMemory(options: OpenOptions, memory: MemoryOptions): OpenFile {
    const opened = new MemoryFile(options, memory, this.allowance);
    this.allowance.hold(overheadOf(opened.file));
    this.memoryFiles.set(options.channel, opened);
    return opened;
  }

  close(opened: OpenFile): void {
    opened.close();
    if (this.memoryFiles.delete(opened.channel)) this.allowance.hold(-overheadOf(opened.file));
  }

  /** Close every channel first. */
  clear(): void {
    for (const file of this.entries.values()) this.drop(file);
    this.hidden.clear();
  }

  private checkUnused(name: ByteString): void {
    const file = this.get(name);
    if (!file) return;
    const where = file.copyOf ? "as a text file" : "in memory, where files stay from run to run until Reset";
    throw new PxError(12, `${quoted(name)} already exists, ${where}`);
  }

  private add(file: DataFile): void {
    this.allowance.hold(overheadOf(file));
    this.entries.set(identityOf(file.name), file);
  }

  private drop(file: DataFile): void {
    file.clear();
    this.allowance.hold(-overheadOf(file));
    this.entries.delete(identityOf(file.name));
  }

  private hide(file: DataFile): void {
    if (file.copyOf) this.hidden.add(identityOf(file.name));
  }
}
