import type { ByteString } from "../../language/bytes";
import type { Budget } from "./budget";

/** What an entry costs besides its text. */
const ENTRY_BYTES = 100;

/** Strings by name, which count against the memory of the variables. */
export class StringTable {
  private readonly values = new Map<ByteString, ByteString>();
  readonly entries: ReadonlyMap<ByteString, ByteString> = this.values;
  private bytes = 0;

  constructor(private readonly budget: Budget) {}

  get(name: ByteString): ByteString | undefined {
    return this.values.get(name);
  }

  set(name: ByteString, value: ByteString): void {
    const old = this.values.get(name);
    const growth = value.length + (old === undefined ? name.length + ENTRY_BYTES : -old.length);
    this.budget.hold(growth);
    this.bytes += growth;
    this.values.set(name, value);
  }

  clear(): void {
    this.budget.hold(-this.bytes);
    this.bytes = 0;
    this.values.clear();
  }
}
