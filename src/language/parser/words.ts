/* Programs repeat a few names, so most trees can share their strings rather than hold a copy each. */

const SLOTS = 1 << 14;
const recentWords = new Array<string>(SLOTS).fill("");

/** Letter case makes no difference to it. */
export function hashedWith(hash: number, code: number): number {
  return (Math.imul(hash, 31) + (code | 0x20)) | 0;
}

/** For ASCII text. The `hash` only says where to look for it. */
export function upperCaseWord(text: string, start: number, end: number, hash: number): string {
  const slot = hash & (SLOTS - 1);
  const recent = recentWords[slot] as string;
  let same = recent.length === end - start;
  for (let at = start; same && at < end; at++) {
    const code = text.charCodeAt(at);
    same = (code >= 0x61 && code <= 0x7a ? code - 0x20 : code) === recent.charCodeAt(at - start);
  }
  return same ? recent : (recentWords[slot] = detached(text.slice(start, end).toUpperCase()));
}

/** A copy. A slice would keep the whole text that it came from alive. */
export function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}
