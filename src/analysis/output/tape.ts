import { ESC } from "../../language/bytes";
import { countWhile } from "../../language/search";
import { StreamDecoder } from "../../stream/decoder";
import { isLoad, type DeviceKind, type Load, type StreamEvent } from "../../stream/events";
import { MNEMONIC_LENGTH } from "../../stream/load-reader";
import { sizeOf, slicePiece } from "../values/known";
import type { SentSegment } from "./segments";

/** One stream offset of a tape. */
export interface TapePosition {
  readonly segment: SentSegment;
  /** Into the segment's bytes. */
  readonly index: number;
}

/** How a channel reads its output when a statement begins. */
export interface ChannelMode {
  readonly device: DeviceKind;
  /** 'EG' may be in force. */
  readonly ignoresInvalid: boolean;
  /** 'BO' may be in force. */
  readonly transparent: boolean;
  /** The mnemonics that MNEMONIC may have given another meaning. */
  readonly redefined: readonly string[];
}

export interface DecodedTape {
  readonly tape: Tape;
  /** All but plain text. The last is a failed load if there is one, since nothing is sent after it. */
  readonly events: readonly StreamEvent[];
  /** The load that is still open at the end. */
  readonly pending: Load | undefined;
}

/** Segments laid end to end, so that a stream offset leads back to its source. */
export class Tape {
  readonly end: number;
  private readonly starts: readonly number[];

  constructor(
    readonly segments: readonly SentSegment[],
    readonly start = 0,
  ) {
    let offset = start;
    this.starts = segments.map(({ piece }) => (offset += sizeOf(piece)) - sizeOf(piece));
    this.end = offset;
  }

  positionAt(offset: number): TapePosition | undefined {
    const at = offset < this.end ? this.segmentIndexAt(offset) : -1;
    const segment = this.segments[at];
    return segment && { segment, index: offset - (this.starts[at] as number) };
  }

  segmentAt(offset: number): SentSegment | undefined {
    return offset < this.end ? this.segments[this.segmentIndexAt(offset)] : undefined;
  }

  /** Undefined when it is unknown, or past the end. */
  byteAt(offset: number): string | undefined {
    const position = this.positionAt(offset);
    return position?.segment.piece.bytes?.[position.index];
  }

  /** The segments that overlap a stretch, whole, each with its offset. */
  within(
    from: number,
    to = this.end,
  ): { readonly segment: SentSegment; readonly start: number; readonly end: number }[] {
    const found = [];
    for (
      let at = Math.max(0, this.segmentIndexAt(from));
      from < to && (this.starts[at] ?? Infinity) < to;
      at++
    ) {
      const end = this.starts[at + 1] ?? this.end;
      if (end > from)
        found.push({ segment: this.segments[at] as SentSegment, start: this.starts[at] as number, end });
    }
    return found;
  }

  slice(from: number, to = this.end): SentSegment[] {
    return this.within(from, to).map(({ segment, start }) => {
      const piece = slicePiece(segment.piece, from - start, to - start);
      return piece === segment.piece ? segment : { ...segment, piece };
    });
  }

  /** Where the next mnemonic starts, or else the end. */
  nextMnemonic(from: number): number {
    for (const { segment, start } of this.within(from)) {
      const found = segment.piece.bytes?.indexOf(ESC, from - start) ?? -1;
      if (found >= 0) return start + found;
    }
    return this.end;
  }

  /** The name of the mnemonic that starts at an offset. */
  mnemonicAt(offset: number): string | undefined {
    if (this.byteAt(offset) !== ESC) return undefined;
    return `${this.byteAt(offset + 1) ?? "?"}${this.byteAt(offset + 2) ?? "?"}`.toUpperCase();
  }

  private segmentIndexAt(offset: number): number {
    return countWhile(this.starts.length, (at) => (this.starts[at] as number) <= offset) - 1;
  }
}

export function plainMode(device: DeviceKind): ChannelMode {
  return { device, ignoresInvalid: false, transparent: false, redefined: [] };
}

/** Sends segments through the one decoder. */
export function decode(segments: readonly SentSegment[], mode: ChannelMode): DecodedTape {
  const events: StreamEvent[] = [];
  const decoder = new StreamDecoder(mode, (event) => void (event.kind !== "text" && events.push(event)));
  if (mode.ignoresInvalid) decoder.write(`${ESC}EG`);
  if (mode.transparent) decoder.write(`${ESC}BO`);
  if (events.length > 0) events.length = 0;
  const tape = new Tape(segments, decoder.offset);
  for (const { piece, item } of segments) {
    if (piece.bytes === null) decoder.writeUnknown(piece.unknown);
    else if (mode.redefined.length > 0 && decoder.idle)
      decoder.write(withoutMnemonics(piece.bytes, mode.redefined));
    else decoder.write(piece.bytes, item?.kind === "value" && item.value.kind === "mnemonic");
    const last = events.at(-1);
    if (last && isLoad(last) && last.status === "failed") break;
  }
  return { tape, events, pending: decoder.pending() };
}

/** What a redefined mnemonic sends is for the device, so it is read as so much text. */
function withoutMnemonics(bytes: string, names: readonly string[]): string {
  const redefined = bytes.startsWith(ESC) && names.includes(bytes.slice(1, MNEMONIC_LENGTH).toUpperCase());
  return redefined ? ` ${bytes.slice(1)}` : bytes;
}
