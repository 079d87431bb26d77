/** Gives a line's number in another version of its text, or undefined if it was changed. Both count from 1. */
export type LineMap = (line: number) => number | undefined;

const LINE_BREAK = /\r\n?|\n/;

/** Matches the lines before the first difference and after the last, and between those the ones that are unique. */
export function mapLines(from: string, to: string): LineMap {
  if (from === to) return (line) => line;
  const [before, after] = [from.split(LINE_BREAK), to.split(LINE_BREAK)];
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;

  const old = uniqueLines(before.slice(head, before.length - tail));
  const changed = uniqueLines(after.slice(head, after.length - tail));
  return (line) => {
    if (line <= head) return line;
    if (line > before.length - tail) return line + after.length - before.length;
    const text = before[line - 1] ?? "";
    const index = old.get(text) === undefined ? undefined : changed.get(text);
    return index === undefined ? undefined : head + index + 1;
  };
}

/** Each line's index; undefined for one that is there twice. */
function uniqueLines(lines: readonly string[]): Map<string, number | undefined> {
  const indexes = new Map<string, number | undefined>();
  for (const [index, line] of lines.entries()) indexes.set(line, indexes.has(line) ? undefined : index);
  return indexes;
}
