import { ESC, type ByteString } from "../../language/bytes";
import type { KeyTableName } from "../../language/keys";
import { LIMITS, limitMessage } from "../../language/limits";
import type { Span } from "../../language/span";
import { StreamDecoder } from "../../stream/decoder";
import { isLoad, type DeviceKind, type Load } from "../../stream/events";
import type { Cell, Sequence } from "../sequence";

/** How much of the text after a load is shown with it. */
const MOST_BYTES_AFTER = 32;

export interface CaptureOptions {
  readonly device: DeviceKind;
  /** For bytes that have no mnemonic in front. */
  readonly readAs?: KeyTableName;
}

export interface Decoded {
  readonly sequences: readonly Sequence[];
  /** What the user must know about the whole result, such as that it is cut short. */
  readonly remarks: readonly string[];
}

/** The loads in a stream of bytes. Their offsets count from its first byte, so a supplied mnemonic is at -3. */
export function decodeCapture(
  bytes: ByteString,
  { device, readAs }: CaptureOptions,
  origins: readonly Span[] = [],
): Decoded {
  const supplied = readAs && !bytes.startsWith(ESC) ? ESC + readAs : "";
  const stream = supplied + bytes;
  const loads: Load[] = [];
  let found = 0;
  const decoder = new StreamDecoder(
    { device, captured: true, firstOffset: bytes.length - stream.length },
    (event) => {
      if (isLoad(event) && ++found <= LIMITS.capturedLoads.value) loads.push(event);
    },
  );
  for (let index = 0; index < stream.length;) index += decoder.write(stream.slice(index));
  decoder.end();

  const cellsOf = (start: number, end: number): Cell[] =>
    Array.from({ length: end - start }, (_, index) => {
      const origin = origins[start + index];
      const byte = stream.charCodeAt(supplied.length + start + index);
      return origin ? { byte, origin: { start: origin.start, end: origin.end } } : { byte };
    });
  const sequences = loads.map((load): Sequence => {
    const text = bytes.slice(load.end, load.end + MOST_BYTES_AFTER).split(ESC)[0] ?? "";
    return {
      load,
      cells: cellsOf(load.start, load.end),
      after: cellsOf(load.end, load.end + text.length),
      line: null,
      statements: [],
      deviceReason: device === "unknown" ? "the bytes do not show their device" : `you chose a ${device}`,
    };
  });

  const remarks = [];
  if (supplied) remarks.push(`'${readAs}' was put in front of the bytes, as you chose.`);
  if (found > loads.length) remarks.push(`${limitMessage("capturedLoads")}; this one holds ${found}.`);
  return { sequences, remarks };
}
