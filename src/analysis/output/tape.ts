import { ESC } from "../../language/bytes";
import { countWhile } from "../../language/search";
import { StreamDecoder } from "../../stream/decoder";
import { isLoad, type DeviceKind, type Load, type StreamEvent } from "../../stream/events";
import { MNEMONIC_LENGTH } from "../../stream/load-reader";
import { sizeOf, slicePiece } from "../values/known";
import type { Run } from "./runs";

/** One stream offset of a tape. */
export interface Place {
  readonly run: Run;
  /** Into the run's bytes. */
  readonly index: number;
}

/** How a channel reads its output when a statement begins. */
export interface Reading {
  readonly device: DeviceKind;
  /** 'EG' may be in force. */
  readonly ignoresInvalid: boolean;
  /** 'BO' may be in force. */
  readonly transparent: boolean;
  /** The mnemonics that MNEMONIC may have given another meaning. */
  readonly redefined: readonly string[];
}

export interface Decoded {
  readonly tape: Tape;
  /** All but plain text. The last is a failed load if there is one, since nothing is sent after it. */
  readonly events: readonly StreamEvent[];
  /** The load that is still open at the end. */
  readonly pending: Load | undefined;
}

/** Runs laid end to end, so that a stream offset leads back to its source. */
export class Tape {
  readonly end: number;
  private readonly starts: readonly number[];

  constructor(
    readonly runs: readonly Run[],
    readonly start = 0,
  ) {
    let offset = start;
    this.starts = runs.map(({ piece }) => (offset += sizeOf(piece)) - sizeOf(piece));
    this.end = offset;
  }

  placeAt(offset: number): Place | undefined {
    const at = offset < this.end ? this.runIndexAt(offset) : -1;
    const run = this.runs[at];
    return run && { run, index: offset - (this.starts[at] as number) };
  }

  runAt(offset: number): Run | undefined {
    return offset < this.end ? this.runs[this.runIndexAt(offset)] : undefined;
  }

  /** Undefined when it is unknown, or past the end. */
  byteAt(offset: number): string | undefined {
    const place = this.placeAt(offset);
    return place?.run.piece.bytes?.[place.index];
  }

  /** The runs that overlap a stretch, whole, each with its offset. */
  within(from: number, to = this.end): { readonly run: Run; readonly start: number; readonly end: number }[] {
    const found = [];
    for (let at = Math.max(0, this.runIndexAt(from)); from < to && (this.starts[at] ?? Infinity) < to; at++) {
      const end = this.starts[at + 1] ?? this.end;
      if (end > from) found.push({ run: this.runs[at] as Run, start: this.starts[at] as number, end });
    }
    return found;
  }

  slice(from: number, to = this.end): Run[] {
    return this.within(from, to).map(({ run, start }) => {
      const piece = slicePiece(run.piece, from - start, to - start);
      return piece === run.piece ? run : { ...run, piece };
    });
  }

  /** Where the next mnemonic starts, or else the end. */
  nextMnemonic(from: number): number {
    for (const { run, start } of this.within(from)) {
      const found = run.piece.bytes?.indexOf(ESC, from - start) ?? -1;
      if (found >= 0) return start + found;
    }
    return this.end;
  }

  /** The name of the mnemonic that starts at an offset. */
  mnemonicAt(offset: number): string | undefined {
    if (this.byteAt(offset) !== ESC) return undefined;
    return `${this.byteAt(offset + 1) ?? "?"}${this.byteAt(offset + 2) ?? "?"}`.toUpperCase();
  }

  private runIndexAt(offset: number): number {
    return countWhile(this.starts.length, (at) => (this.starts[at] as number) <= offset) - 1;
  }
}

export function plainReading(device: DeviceKind): Reading {
  return { device, ignoresInvalid: false, transparent: false, redefined: [] };
}

/** Sends runs through the one decoder. */
export function decode(runs: readonly Run[], reading: Reading): Decoded {
  const events: StreamEvent[] = [];
  const decoder = new StreamDecoder(reading, (event) => void (event.kind !== "text" && events.push(event)));
  if (reading.ignoresInvalid) decoder.write(`${ESC}EG`);
  if (reading.transparent) decoder.write(`${ESC}BO`);
  if (events.length > 0) events.length = 0;
  const tape = new Tape(runs, decoder.offset);
  for (const { piece, item } of runs) {
    if (piece.bytes === null) decoder.writeUnknown(piece.unknown);
    else if (reading.redefined.length > 0 && decoder.idle)
      decoder.write(withoutMnemonics(piece.bytes, reading.redefined));
    else decoder.write(piece.bytes, item?.kind === "value" && item.value.kind === "mnemonic");
    const last = events.at(-1);
    if (last && isLoad(last) && last.status === "failed") break;
  }
  return { tape, events: events.slice(), pending: decoder.pending() };
}

/** What a redefined mnemonic sends is for the device, so it is read as so much text. */
function withoutMnemonics(bytes: string, names: readonly string[]): string {
  const redefined = bytes.startsWith(ESC) && names.includes(bytes.slice(1, MNEMONIC_LENGTH).toUpperCase());
  return redefined ? ` ${bytes.slice(1)}` : bytes;
}
