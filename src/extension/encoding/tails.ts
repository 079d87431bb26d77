/*
 * A line's tail runs from its first character outside ASCII to its end. It holds every byte that an encoding could
 * lose, and every column that Search could miscount. So an edit that leaves all tails alone is sound, and the
 * edited file can be put together from the new text and the old tails' bytes.
 */
import type { ByteString } from "../../language/bytes";
import type { Span } from "../../language/span";

/** Without the blanks at the end, which saving may trim. */
const TAIL = /[^\0-\x7f](?:[^\r\n]*[^\r\n \t])?/g;

/** A tail's place in the edited text, and its bytes in the file. */
export interface KeptTail extends Span {
  readonly bytes: ByteString;
}

export interface Comparison {
  /** In the text's order. */
  readonly kept: readonly KeptTail[];
  /** Those that were edited, or can no longer be told from one that was. */
  readonly changedTails: readonly string[];
}

/** `before` is what the editor made of the file's `bytes`, and `after` its text now. */
export function compareTails(bytes: ByteString, before: string, after: string): Comparison {
  const rawTails = bytes.match(TAIL) ?? [];
  const originals = new Map<string, ByteString[]>();
  (before.match(TAIL) ?? []).forEach((tail, index) => {
    const raw = rawTails[index] ?? "";
    if (!originals.get(tail)?.push(raw)) originals.set(tail, [raw]);
  });

  const lengths = new Set([...originals.keys()].map(({ length }) => length));
  const places = new Map<string, number[]>();
  for (const { 0: found, index } of after.matchAll(TAIL)) {
    // The edit may have put characters outside ASCII in front of the old tail.
    const start = [...found.matchAll(/[^\0-\x7f]/g)].find(
      (one) => lengths.has(found.length - one.index) && originals.has(found.slice(one.index)),
    )?.index;
    if (start === undefined) continue;
    const tail = found.slice(start);
    if (!places.get(tail)?.push(index + start)) places.set(tail, [index + start]);
  }

  const kept: KeptTail[] = [];
  const changedTails: string[] = [];
  for (const [tail, raws] of originals) {
    const starts = places.get(tail) ?? [];
    // Different bytes can read alike, as "é" and "è" do in UTF-8. Only their order tells them apart.
    const isCertain = starts.length === raws.length || new Set(raws).size === 1;
    if (!isCertain || starts.length < raws.length) changedTails.push(tail);
    if (!isCertain) continue;
    starts.forEach((start, index) =>
      kept.push({ start, end: start + tail.length, bytes: raws[index] ?? raws[0] ?? "" }),
    );
  }
  return { kept: kept.sort((a, b) => a.start - b.start), changedTails };
}
