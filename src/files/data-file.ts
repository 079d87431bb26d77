import type { ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import { LIMITS } from "../language/limits";
import { counted } from "../language/wording";
import { detached, type Allowance } from "./allowance";
import type { KeyDefinitions } from "./key-definition";
import type { OpenFile } from "./open-file";
import { withoutTrailingNulls } from "./segment";

/** All that the directive which creates a file says about it. */
export interface FileLayout {
  /** DIRECT and SORT make keyed files. */
  readonly organisation: "keyed" | "indexed" | "serial";
  readonly keys: KeyDefinitions;
  /** 0 is no limit. */
  readonly mostRecords: number;
  readonly recordSize: number;
  /** Shorter records are padded with nulls. */
  readonly fixed: boolean;
  /** Undefined where the file has none of its own. */
  readonly separator: ByteString | undefined;
  /** The letters of OPT=. */
  readonly options: ByteString;
}

let revisions = 0;

/** A file's contents, which all the channels that are open on it share. */
export abstract class DataFile {
  /** What it counts for against the memory limit. */
  memory = 0;
  /** The host's name for the text file that this is a copy of. */
  copyOf: string | undefined;
  /** Whether a program has written to it. */
  changed = false;
  /** Grows with each change, to any file. */
  revision = ++revisions;
  /** The variables of the IOLIST that it was last opened with, as names for its fields. */
  fieldNames: readonly (string | undefined)[] = [];
  readonly users = new Set<OpenFile>();

  constructor(
    public name: ByteString,
    readonly layout: FileLayout,
    private readonly allowance: Allowance,
  ) {}

  abstract get count(): number;

  clear(): void {
    this.hold(-this.memory);
  }

  /** A stored record as READ RECORD gives it. */
  padded(data: ByteString): ByteString {
    const { fixed, recordSize } = this.layout;
    return fixed ? data.padEnd(recordSize, "\0") : data;
  }

  checkSize(data: ByteString): void {
    const { recordSize, options } = this.layout;
    const most = options.includes("X") ? LIMITS.stringLength.value : recordSize;
    if (data.length <= most) return;
    const allowed = most === 0 ? "a SORT file holds only keys" : `the file allows ${most}`;
    throw new PxError(1, `The record has ${counted(data.length, "byte")}, and ${allowed}`);
  }

  /** Call before each change. */
  protected hold(bytes: number): void {
    this.allowance.hold(bytes);
    this.memory += bytes;
    this.changed = true;
    this.revision = ++revisions;
  }

  /** The record as it is to be stored. Padding that was copied from another record is no field of it. */
  protected fitted(data: ByteString): ByteString {
    const { fixed, separator } = this.layout;
    this.checkSize(data);
    const bare = fixed ? withoutTrailingNulls(data) : data;
    return detached(bare === "" || bare.at(-1) === separator ? bare : data);
  }

  protected full(): PxError {
    return new PxError(2, `The file is full: it allows ${counted(this.layout.mostRecords, "record")}`);
  }
}
