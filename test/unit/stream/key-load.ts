import { encodeEntries } from "../../../src/stream/encode";

/** "2" for one key, which has no count; otherwise "3". */
export function encodeKeyLoad(table, values) {
  const entries = encodeEntries(values);
  return `\x1b${table}${values.length === 1 ? `2${entries.slice(1)}` : `3${entries}`}`;
}
