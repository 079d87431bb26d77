import type { ByteString } from "../../language/bytes";
import { type Encoding, encodeText, isUtf8, REPLACEMENT } from "../../language/encoding";
import { compareTails, type KeptTail } from "./tails";

const REPLACEMENT_IN_UTF8 = "\xef\xbf\xbd";
const UTF8_MARK = /^\xef\xbb\xbf/;

export interface Save {
  /** The file before the save. */
  readonly bytes: ByteString;
  /** What the editor made of those bytes. */
  readonly before: string;
  readonly after: string;
  /** What the editor decoded with, and will save in. */
  readonly encoding: Encoding;
  /** For an edit that no editor showed, as by Replace in Files. */
  readonly unseen?: { readonly searchEncoding: Encoding; readonly bestEncoding: Encoding };
}

export type Trouble =
  /** The edit is taken back: Search may have miscounted its column. */
  | "misplaced"
  /** The edit is taken back: the file's encoding lacks a character of it. */
  | "unencodable"
  /** The edit stands, but its line held bytes that the editor could not read. */
  | "lost";

export interface Correction {
  /** What the file must hold. */
  readonly bytes: ByteString;
  readonly trouble?: Trouble;
}

/** What must be done about a save, for the file to keep its bytes. */
export function correctionOf({ bytes, before, after, encoding, unseen }: Save): Correction {
  const mark = UTF8_MARK.exec(bytes)?.[0] ?? "";
  const { kept, changedTails } = compareTails(bytes.slice(mark.length), before, after);
  const isReadWhole = isUnicode(encoding) && isUtf8(bytes);
  const isLost = !isReadWhole && changedTails.some((tail) => tail.includes(REPLACEMENT));
  if (!unseen) {
    const saved = joined(after, kept, (character) => encodeText(character, encoding) ?? "?");
    return { bytes: mark + saved, trouble: isLost ? "lost" : undefined };
  }

  // Search counts columns in its own decoding, and miscounts after a byte that it could not read.
  const readsAlike = mark !== "" || isUnicode(unseen.searchEncoding) === isUnicode(encoding);
  if (isLost || (changedTails.length > 0 && !readsAlike)) return { bytes, trouble: "misplaced" };
  // What is left of an edited tail was decoded by the editor, and must go back the same way.
  const target = changedTails.length > 0 ? encoding : unseen.bestEncoding;
  let isHeld = true;
  const saved = joined(after, kept, (character) => {
    const encoded =
      isReadWhole && character === REPLACEMENT ? REPLACEMENT_IN_UTF8 : encodeText(character, target);
    isHeld &&= encoded !== null;
    return encoded ?? "";
  });
  return isHeld ? { bytes: mark + saved } : { bytes, trouble: "unencodable" };
}

function isUnicode(encoding: Encoding): boolean {
  return encoding.startsWith("utf");
}

/** The text's bytes: the file's own for each tail that is kept, and `encode`'s for other characters outside ASCII. */
function joined(
  text: string,
  kept: readonly KeptTail[],
  encode: (character: string) => ByteString,
): ByteString {
  const between = (index: number): ByteString =>
    text.slice(kept[index - 1]?.end ?? 0, kept[index]?.start).replace(/[^\0-\x7f]/gu, encode);
  return kept.map(({ bytes }, index) => between(index) + bytes).join("") + between(kept.length);
}
