import { type Chunk, channelNamedBy, joinChunks } from "./channels";
import { readEscapedString } from "./escapes";
import { type Reading, tokensOf, type WrittenByte } from "./written-bytes";

/** A call's buffers: its second argument, or those of a vector. Three dots mean that strace cut one short. */
const BUFFER = /(?<=^[^,"]*, |iov_base=)"((?:[^"\\]|\\.)*)"(\.\.\.)?/g;
const RESULT = /\) += (-?\d+|\?)[^"]*$/;

const CUT_SHORT =
  "strace cut some strings short, so loads may be missing or unfinished. Trace again with -s 65536.";

/** Reads the strings of strace's writes; undefined for any other text. */
export function readTrace(text: string): Reading | undefined {
  const chunks: Chunk[] = [];
  const remarks = new Set<string>();
  for (const line of tokensOf(text, /[^\r\n]+/g)) {
    const channel = line.text.includes('"') && channelNamedBy(line.text);
    if (!channel) continue;
    let bytes: WrittenByte[] = [];
    let isCut = false;
    for (const { 1: body = "", 2: dots, index } of line.text.matchAll(BUFFER)) {
      const reading = readEscapedString(body, line.start + index + 1);
      if ("error" in reading) return reading;
      bytes = bytes.concat(reading.bytes);
      if ((isCut = dots !== undefined)) break;
    }
    // A call that fails or is interrupted writes nothing, and any may write less than it was given.
    const result = RESULT.exec(line.text)?.[1];
    const written =
      result === undefined ? (isCut ? Infinity : bytes.length) : Math.max(0, Number(result) || 0);
    chunks.push({ bytes: bytes.slice(0, written), channel });
    if (written <= bytes.length) continue;
    chunks.push({ bytes: [], channel, followsGap: true });
    if (!channel.isInput) remarks.add(CUT_SHORT);
  }
  return chunks.length > 0 ? joinChunks("the strings in a trace", chunks, [...remarks]) : undefined;
}
