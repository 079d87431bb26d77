import type { ByteString } from "../../language/bytes";
import { type Encoding, encodeText, isUtf8, REPLACEMENT } from "../../language/encoding";
import { compareTails, type Piece } from "./tails";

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
  const { pieces, changedTails } = compareTails(bytes.slice(mark.length), before, after);
  const isReadWhole = isUnicode(encoding) && isUtf8(bytes);
  const isLost = !isReadWhole && changedTails.some((tail) => tail.includes(REPLACEMENT));
  if (!unseen) {
    const saved = joined(pieces, (character) => encodeText(character, encoding) ?? "?");
    return { bytes: mark + saved, trouble: isLost ? "lost" : undefined };
  }

  // Search counts columns in its own decoding, and miscounts after a byte that it could not read.
  const readsAlike = mark !== "" || isUnicode(unseen.searchEncoding) === isUnicode(encoding);
  if (isLost || (changedTails.length > 0 && !readsAlike)) return { bytes, trouble: "misplaced" };
  // What is left of an edited tail was decoded by the editor, and must go back the same way.
  const target = changedTails.length > 0 ? encoding : unseen.bestEncoding;
  let isHeld = true;
  const saved = joined(pieces, (character) => {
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

function joined(pieces: readonly Piece[], encode: (character: string) => ByteString): ByteString {
  return pieces
    .map((piece) => ("text" in piece ? piece.text.replace(/[^\0-\x7f]/gu, encode) : piece.bytes))
    .join("");
}
