import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { encodeEntries, type KeyValue } from "../../stream/encode";
import type { KeyLoad } from "../../stream/events";
import type { Origin } from "../device";

export interface LoadedKey extends KeyValue {
  /** The statement that loaded it. */
  readonly origin: Origin | undefined;
}

/** A count is one byte, yet there are 256 key codes. */
const MOST_ENTRIES = 255;

/** The values of 'FL' or of 'EL'. */
export class KeyTable {
  private readonly keys = new Map<number, LoadedKey>();

  get size(): number {
    return this.keys.size;
  }

  get(code: number): LoadedKey | undefined {
    return this.keys.get(code);
  }

  /** In ascending order of code. */
  values(): LoadedKey[] {
    return [...this.keys.values()].sort((a, b) => a.code - b.code);
  }

  clear(): void {
    this.keys.clear();
  }

  /** Carries out a complete load, and returns its reply if the operation has one. */
  apply({ operation, entries }: KeyLoad, origin: Origin | undefined): ByteString | undefined {
    const named = entries[0]?.code ?? -1;
    const value = this.get(named)?.data ?? "";
    switch (operation?.id) {
      case "drop":
        return void this.keys.delete(named);
      case "drop-all":
        return void this.clear();
      case "report":
        return String.fromCharCode(value.length) + value;
      case "report-data":
        return value;
      case "report-all":
        if (this.size <= MOST_ENTRIES) return encodeEntries(this.values());
        throw new PxError(51, `All ${this.size} key codes are loaded, and the reply's count stops at 255`);
      default:
        for (const { code, data } of entries) {
          if (code !== null && data !== null) this.keys.set(code, { code, data, origin });
        }
        return undefined;
    }
  }
}
