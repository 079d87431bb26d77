import type { ByteString } from "../language/bytes";
import type { Allowance } from "./allowance";
import type { Access, Address, Cursor, WriteVerb } from "./cursor";
import type { FileLayout } from "./data-file";
import { QueueCursor } from "./indexed-cursor";
import { IndexedFile } from "./indexed-file";
import { checkKeys, KEY_LIMITS, NO_KEYS, parseKeys, type KeyDefinitions } from "./key-definition";
import { KeyedCursor } from "./keyed-cursor";
import { KeyedFile } from "./keyed-file";
import { OpenFile, type OpenOptions } from "./open-file";

const NAME = "*MEMORY*";
const USUAL_RECORD_SIZE = 1024;
const ANY_KEY: KeyDefinitions = { externalLength: KEY_LIMITS.memory.key, internal: [] };

export interface MemoryOptions {
  /** The name with what follows it, and OPT=. Either may hold KEYDEF=. */
  readonly settings: ByteString;
  /** BSZ=. */
  readonly recordSize?: number;
}

export function isMemoryName(name: ByteString): boolean {
  return /^\*memory\*(?:;|$)/i.test(name);
}

function cursorOn(layout: FileLayout, allowance: Allowance, access: Access): Cursor {
  return layout.organisation === "keyed"
    ? new KeyedCursor(new KeyedFile(NAME, layout, allowance), access, true)
    : new QueueCursor(new IndexedFile(NAME, layout, allowance), access);
}

/** `*MEMORY*`: a file that belongs to one channel, and goes when that is closed. */
export class MemoryFile extends OpenFile {
  constructor(
    options: OpenOptions,
    { settings, recordSize }: MemoryOptions,
    private readonly allowance: Allowance,
  ) {
    const definition = /;\s*KEYDEF=([^;]*)/i.exec(settings)?.[1];
    const keys = definition === undefined ? NO_KEYS : parseKeys(definition);
    if (keys !== NO_KEYS) checkKeys(keys, "memory");
    const layout: FileLayout = {
      organisation: keys === NO_KEYS ? "indexed" : "keyed",
      keys,
      mostRecords: 0,
      recordSize: recordSize || USUAL_RECORD_SIZE,
      fixed: false,
      separator: String.fromCharCode(options.parameters().FS),
      options: "",
    };
    super(options, (access) => cursorOn(layout, allowance, access));
  }

  /** Without KEYDEF=, the first write decides whether it has keys. */
  override write(at: Address, data: ByteString, verb: WriteVerb, keepsLock?: boolean): void {
    const { layout, count } = this.file;
    if (at.key && layout.organisation === "indexed" && count === 0) {
      this.cursor = cursorOn({ ...layout, organisation: "keyed", keys: ANY_KEY }, this.allowance, this);
      this.file.users.add(this);
    }
    super.write(at, data, verb, keepsLock);
  }

  override close(): void {
    super.close();
    this.file.clear();
  }

  protected override get isPrivate(): boolean {
    return true;
  }
}
