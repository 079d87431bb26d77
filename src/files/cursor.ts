import type { ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import type { DataFile } from "./data-file";
import type { GivenKey } from "./key";

/** The options of a statement or a function that choose a record. With none, it is the next one. */
export interface Address {
  readonly key?: GivenKey;
  /** KNO=: a number or a name. */
  readonly keyNumber?: number | ByteString;
  readonly index?: number;
  /** RNO=, from 1. */
  readonly recordNumber?: number;
  /** DIR=: how far a read moves the position. */
  readonly direction?: number;
  readonly size?: number;
}

export type ReadVerb = "READ" | "FIND" | "EXTRACT";
export type WriteVerb = "WRITE" | "INSERT" | "UPDATE";
export type KeyFunction = "KEY" | "KEC" | "KEP" | "KEN" | "KEF" | "KEL";

/** The system parameters that act on files. A switch is on unless it is 0. */
export type FileParameters = Readonly<Record<"BX" | "CR" | "FS" | "KR" | "LU" | "XI", number>>;

/** What a cursor needs of its channel. */
export interface Access {
  readonly parameters: FileParameters;
  /** The number of the record that the channel has extracted. */
  readonly extracted: number | undefined;
  /** Throws Error #0 if another channel has extracted this record. */
  claim(record: number, verb: ReadVerb | WriteVerb | "REMOVE"): void;
}

export function endOfFile(cause = "There is no next record"): PxError {
  return new PxError(2, cause);
}

/** A channel's position in a file, and the rules of that kind of file for moving it. */
export abstract class Cursor<File extends DataFile = DataFile> {
  /** The number of the record that was read or written last, for locks. Undefined where there are none. */
  touched: number | undefined;

  constructor(
    readonly file: File,
    protected readonly access: Access,
  ) {}

  /** The record without its padding. */
  abstract read(at: Address, verb: ReadVerb): ByteString;
  /** With `stay`, the record written is also the next one. */
  abstract write(at: Address, data: ByteString, verb: WriteVerb, stay: boolean): void;
  abstract remove(at: Address): void;
  abstract key(which: KeyFunction, at: Address): ByteString;
  /** IND(). */
  abstract index(at: Address): number;
  abstract rewind(): void;
  /** Where the channel is, for people. */
  abstract describe(): string;

  /** RNO(). */
  recordNumber(at: Address): number {
    return this.index(at) + 1;
  }

  /** Starts a SELECT. The result tells whether the next record is in its range. */
  select(first: GivenKey, last: GivenKey, keyNumber: Address["keyNumber"]): () => boolean {
    if (keyNumber || (first.join("") + last.join("") !== "" && this.file.count > 0)) throw this.hasNoKeys();
    this.rewind();
    return () => this.hasNext();
  }

  protected abstract hasNext(): boolean;

  protected hasNoKeys(): PxError {
    return new PxError(17, `The file is ${this.file.layout.organisation}, and has no keys`);
  }
}
