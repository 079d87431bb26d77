import { toLiteral, type ByteString } from "../language/bytes";
import { EDIT_KEYS, type KeyTableName } from "../language/keys";
import { operationOf, type Operation } from "../language/operations";
import type {
  Amount,
  Awaited,
  DeviceKind,
  Fault,
  Field,
  FieldRole,
  KeyEntry,
  KeyLoad,
  LoadStatus,
  Unknown,
} from "./events";
import { MNEMONIC_LENGTH, type LoadReader } from "./load-reader";

/** Counts the operands of 'FL' or 'EL'. They are never interpreted: $1B$ and $0A$ are data here. */
export class KeyLoadReader implements LoadReader {
  private status: LoadStatus = "incomplete";
  private next: Awaited["role"] = "operation";
  private offset: number;
  private readonly fields: Field[];
  private readonly entries: KeyEntry[] = [];
  private entry: KeyEntry = { code: null, length: null, data: null };
  private operation: Operation | undefined;
  private count: number | null = null;
  private fault: Fault | undefined;

  private dataStart = 0;
  private data: ByteString | null = "";
  private missingBytes = 0;
  private missingTexts: string[] = [];

  constructor(
    private readonly table: KeyTableName,
    mnemonic: ByteString,
    private readonly start: number,
    private readonly device: DeviceKind,
  ) {
    this.offset = start + MNEMONIC_LENGTH;
    this.fields = [{ role: "mnemonic", start, end: this.offset, bytes: mnemonic }];
    if (device === "printer") {
      if (table === "FL") this.fail("wrong-device", 29, "a printer has no function keys for 'FL' to load");
      else this.fail("wrong-device", 51, "on a printer 'EL' ends a VFU load, but no 'SL' began one");
    }
  }

  get done(): boolean {
    return this.status !== "incomplete";
  }

  read(bytes: ByteString, from: number): number {
    let index = from;
    while (index < bytes.length && !this.done) {
      if (this.next !== "data") this.readOperand(bytes.charCodeAt(index++));
      else if (this.missingBytes <= 0) this.loseTrack();
      else {
        const data = bytes.slice(index, index + this.missingBytes);
        index += data.length;
        this.missingBytes -= data.length;
        this.readData(data, data.length);
      }
    }
    return index;
  }

  readUnknown(unknown: Unknown): void {
    if (this.next === "data") return this.readUnknownData(unknown);
    if (unknown.size === "text") {
      this.addOperand("unknown", null);
      return this.loseTrack();
    }
    if (this.next === "key") return this.readKey(null);
    if (this.next === "length" && unknown.amount) return this.readLength(null, unknown.amount);
    this.addOperand(this.next, null);
    this.loseTrack();
  }

  result(): KeyLoad {
    const partial = this.next === "data" && this.offset > this.dataStart;
    return {
      kind: this.table === "FL" ? "function-keys" : "edit-keys",
      table: this.table,
      start: this.start,
      end: this.offset,
      status: this.status,
      fields: this.done && !partial ? this.fields : [...this.fields, ...(partial ? [this.dataField()] : [])],
      fault: this.fault,
      device: this.device,
      operation: this.operation,
      count: this.count,
      entries: this.done ? this.entries : this.entries.map((entry) => ({ ...entry })),
      awaited: this.done ? undefined : this.awaited(),
    };
  }

  private awaited(): Awaited {
    const dataBytes = this.missingTexts.length > 0 ? null : this.missingBytes;
    return { role: this.next, bytes: this.next === "data" ? dataBytes : 1, entries: this.entriesToCome() };
  }

  private entriesToCome(): number {
    return this.count === null ? 0 : this.count - this.entries.length;
  }

  private readOperand(byte: number): void {
    if (this.next === "operation") this.readOperation(byte);
    else if (this.next === "key") this.readKey(byte);
    else if (this.next === "length") this.readLength(byte, undefined);
    else {
      this.addOperand("count", byte);
      this.count = byte;
      this.endEntry();
    }
  }

  private readOperation(byte: number): void {
    this.addOperand("operation", byte);
    this.operation = operationOf(byte);
    switch (this.operation?.operands) {
      case undefined:
        return this.fail(
          "unknown-operation",
          51,
          `${toLiteral(String.fromCharCode(byte))} is not an operation of '${this.table}'`,
        );
      case "none":
        return this.finish();
      case "entries":
        this.next = "count";
        return;
      case "text":
        this.entries.push(this.entry);
        this.next = "length";
        return;
      default:
        this.next = "key";
    }
  }

  private readKey(code: number | null): void {
    this.entry = { code, length: null, data: null };
    this.entries.push(this.entry);
    this.addOperand("key", code);
    if (this.table === "EL" && code !== null && code >= EDIT_KEYS.length) {
      this.fail(
        "unknown-key",
        51,
        `there is no edit key ${code}; the codes are 0 to ${EDIT_KEYS.length - 1}`,
      );
    } else if (this.operation?.operands === "key") this.finish();
    else this.next = "length";
  }

  private readLength(length: number | null, amount: Amount | undefined): void {
    this.addOperand("length", length);
    this.entry.length = length;
    this.missingBytes = amount?.constant ?? length ?? 0;
    if (amount) this.missingTexts = [...amount.lengthsOf];
    this.next = "data";
    this.dataStart = this.offset;
    this.data = "";
    this.readData("", 0);
  }

  private readUnknownData(unknown: Unknown): void {
    const counted = unknown.size === "text" ? this.missingTexts.indexOf(unknown.id) : -1;
    if (counted >= 0) this.missingTexts.splice(counted, 1);
    else if (unknown.size === "byte" && this.missingBytes > 0) this.missingBytes--;
    else {
      this.offset++;
      this.data = null;
      return this.loseTrack();
    }
    this.readData(null, 1);
  }

  private readData(data: ByteString | null, size: number): void {
    this.offset += size;
    this.data = data === null || this.data === null ? null : this.data + data;
    if (this.missingBytes !== 0 || this.missingTexts.length > 0) return;
    if (this.offset > this.dataStart) this.fields.push(this.dataField());
    this.entry.data = this.data;
    this.endEntry();
  }

  private endEntry(): void {
    this.next = "key";
    if (this.entriesToCome() === 0) this.finish();
  }

  private dataField(): Field {
    return {
      role: "data",
      start: this.dataStart,
      end: this.offset,
      bytes: this.data,
      entry: this.entries.length - 1,
    };
  }

  private addOperand(role: FieldRole, byte: number | null): void {
    const bytes = byte === null ? null : String.fromCharCode(byte);
    const entry = role === "key" || role === "length" ? this.entries.length - 1 : undefined;
    this.fields.push({ role, start: this.offset, end: ++this.offset, bytes, entry });
  }

  private finish(): void {
    if (!this.operation?.bbxOnly) this.status = "complete";
    else
      this.fail(
        "bbx-operation",
        51,
        `operation "${this.operation.digit}" exists only in BBx`,
        this.fields[1],
      );
  }

  private loseTrack(): void {
    this.status = "unknown";
  }

  private fail(code: Fault["code"], error: Fault["error"], message: string, at = this.fields.at(-1)): void {
    this.status = "failed";
    this.fault = { code, error, message, start: at?.start ?? this.start, end: at?.end ?? this.offset };
  }
}
