/* A log or a trace interleaves its directions, descriptors and connections. Each must be put together by itself. */
import { counted } from "../../language/wording";
import type { WrittenByte, WrittenBytes } from "./written-bytes";

export interface Channel {
  readonly name: string;
  /** It runs towards the program, and so holds keys and not loads. */
  readonly isInput?: boolean;
  /** How many bytes at the start of each chunk are the protocol's own. */
  readonly headerLength?: number;
}

export interface Chunk {
  readonly bytes: readonly WrittenByte[];
  /** Without one, the chunk is not known to continue any other. */
  readonly channel?: Channel;
  /** Bytes of the channel are missing in front of it. */
  readonly followsGap?: boolean;
}

/** A line of strace: perhaps a process, times and addresses, then the call and its descriptor. */
const SYSTEM_CALL =
  /^(?:[\d:. ]|\[[^\]]*\]|<[^>]*>|\(\+[\d. ]*\))*(p?write(?:v|64)?|send(?:to|msg)?|p?read(?:v|64)?|recv(?:from|msg)?)\((\d+)/;

const PUTTY = /^\s*(Incoming|Outgoing) (raw data|packet)\b/;
/** A channel number and a length, of four bytes each. */
const SSH_DATA_HEADER = 8;

/** The channel of the rows that follow this line, if it is such a heading. */
export function channelNamedBy(line: string): Channel | undefined {
  const [, call, descriptor] = SYSTEM_CALL.exec(line) ?? [];
  if (call !== undefined) {
    const isInput = /read|recv/.test(call);
    return { name: `${isInput ? "from" : "to"} ${descriptor}`, isInput };
  }
  const [name, direction, kind] = PUTTY.exec(line) ?? [];
  if (name === undefined) return undefined;
  const headerLength =
    kind === "raw data" ? 0 : line.includes("MSG_CHANNEL_DATA") ? SSH_DATA_HEADER : Infinity;
  return { name: name.trim(), isInput: direction === "Outgoing", headerLength };
}

/** Each channel's bytes in order, one channel after another. */
export function joinChunks(
  notation: string,
  chunks: readonly Chunk[],
  remarks: readonly string[] = [],
): WrittenBytes {
  const output = chunks.filter(({ channel }) => !channel?.isInput);
  const taken = output.length > 0 ? output : chunks;
  const parts: WrittenByte[][] = [];
  const open = new Map<string | undefined, WrittenByte[]>();
  for (const { bytes, channel, followsGap } of taken) {
    let part = channel && !followsGap ? open.get(channel.name) : undefined;
    if (!part) parts.push((part = []));
    open.set(channel?.name, part);
    for (const byte of bytes.slice(channel?.headerLength ?? 0)) part.push(byte);
  }

  const filled = parts.filter((part) => part.length > 0);
  let length = 0;
  const breaks = filled.slice(0, -1).map((part) => (length += part.length));
  const all = [...remarks];
  if (taken.length < chunks.length)
    all.push("What the program read was left out: a load is something that it writes.");
  if (breaks.length > 0) {
    all.push(
      `The bytes are in ${counted(filled.length, "part")} that are not known to follow one another. Each was decoded by itself.`,
    );
  }
  return { notation, bytes: filled.flat(), breaks, remarks: all };
}
