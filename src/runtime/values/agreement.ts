import type { ByteString } from "../../language/bytes";

/** How many of a pattern's first bytes the text has at an index. */
export type Agreement = (index: number) => number;

/** Up to here, comparing afresh at each place is quicker than preparing. */
export const MOST_PLAIN_STEPS = 100_000;
const LONGEST_PLAIN_PATTERN = 2;

/** For a search that moves by `step`. The whole search takes time in proportion to the two lengths' sum. */
export function agreementOf(pattern: ByteString, text: ByteString, step: number): Agreement {
  const steps = (pattern.length * text.length) / Math.abs(step);
  if (pattern.length <= LONGEST_PLAIN_PATTERN || steps <= MOST_PLAIN_STEPS) {
    return (index) => extend(pattern, text, index, 0);
  }
  const own = new Int32Array(Math.min(pattern.length, text.length));
  const withItself = new Matcher(pattern, pattern, own);
  for (let index = 1; index < own.length; index++) own[index] = withItself.at(index);
  const matcher = new Matcher(pattern, text, own);
  return step > 0 ? (index) => matcher.at(index) : inBlocks(matcher, Math.max(own.length * 4, 1024), text);
}

function extend(pattern: ByteString, text: ByteString, index: number, known: number): number {
  const most = Math.min(pattern.length, text.length - index);
  let length = known;
  while (length < most && pattern.charCodeAt(length) === text.charCodeAt(index + length)) length++;
  return length;
}

/** The Z algorithm: within an earlier match, the pattern's agreement with itself gives the answer. */
class Matcher {
  private start = 0;
  private end = 0;

  constructor(
    private readonly pattern: ByteString,
    private readonly text: ByteString,
    private readonly own: Int32Array,
  ) {}

  at(index: number): number {
    const rest = index > this.start ? Math.max(this.end - index, 0) : 0;
    const known = rest > 0 ? (this.own[index - this.start] as number) : 0;
    if (known < rest) return known;
    const length = extend(this.pattern, this.text, index, rest);
    this.start = index;
    this.end = index + length;
    return length;
  }
}

/** A matcher saves work only while it moves forwards, so a search backwards takes a block at a time. */
function inBlocks(matcher: Matcher, size: number, text: ByteString): Agreement {
  const block = new Int32Array(Math.min(size, text.length));
  let first = Infinity;
  return (index) => {
    if (index < first) {
      first = Math.max(0, index - block.length + 1);
      for (let place = first; place <= index; place++) block[place - first] = matcher.at(place);
    }
    return block[index - first] as number;
  };
}
