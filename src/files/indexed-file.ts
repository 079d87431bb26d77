import type { ByteString } from "../language/bytes";
import { ENTRY_OVERHEAD } from "./allowance";
import { DataFile } from "./data-file";

/** INDEXED files, and `*MEMORY*` without keys: records numbered from 0. */
export class IndexedFile extends DataFile {
  private records: ByteString[] = [];

  get count(): number {
    return this.records.length;
  }

  at(index: number): ByteString | undefined {
    return this.records[index];
  }

  /** Past the end, it leaves empty records between. */
  put(index: number, data: ByteString): void {
    const { records, layout } = this;
    if (layout.mostRecords > 0 && index >= layout.mostRecords) throw this.full();
    const record = this.fitted(data);
    const added = Math.max(0, index + 1 - records.length);
    this.hold(added * ENTRY_OVERHEAD + record.length - (records[index]?.length ?? 0));
    while (records.length < index) records.push("");
    records[index] = record;
  }

  insert(index: number, data: ByteString): void {
    if (index >= this.count) return this.put(index, data);
    const record = this.fitted(data);
    this.hold(ENTRY_OVERHEAD + record.length);
    this.records.splice(index, 0, record);
  }

  remove(index: number): void {
    for (const record of this.records.splice(index, 1)) this.hold(-ENTRY_OVERHEAD - record.length);
  }

  override clear(): void {
    super.clear();
    this.records = [];
  }
}
