import type { ByteString } from "../../language/bytes";

export interface Field {
  readonly text: ByteString;
  /** An offset into the text. */
  readonly cursor: number;
}

/** Undefined where the key is of no use, which makes it a rejected key. */
type Edit = (field: Field, original: ByteString) => Field | undefined;

const TAB_STOP = 10;

function move(to: (field: Field) => number): Edit {
  return (field) => {
    const cursor = Math.max(0, Math.min(to(field), field.text.length));
    return cursor === field.cursor ? undefined : { text: field.text, cursor };
  };
}

/** The offset after the first match from the cursor on, or the end. */
function after(pattern: RegExp, { text, cursor }: Field): number {
  const match = pattern.exec(text.slice(cursor));
  return match ? cursor + match.index + match[0].length : text.length;
}

function previousWord({ text, cursor }: Field): number {
  let start = cursor;
  while (text[start - 1] === " ") start--;
  while (start > 0 && text[start - 1] !== " ") start--;
  return start;
}

function cut(text: ByteString, at: number): Field | undefined {
  return at >= 0 && at < text.length
    ? { text: text.slice(0, at) + text.slice(at + 1), cursor: at }
    : undefined;
}

const clear: Edit = () => ({ text: "", cursor: 0 });
const restore: Edit = (_, original) => ({ text: original, cursor: 0 });

/** What the negative CTL values of the manual's appendix do to a field. */
export const EDITS: ReadonlyMap<number, Edit> = new Map<number, Edit>([
  [-1000, (field) => field],
  [-1002, clear],
  [-1003, ({ text, cursor }) => cut(text, cursor - 1)],
  [-1004, move(({ cursor }) => cursor - 1)],
  [-1005, move(({ cursor }) => cursor + 1)],
  [-1006, ({ text, cursor }) => ({ text: `${text.slice(0, cursor)} ${text.slice(cursor)}`, cursor })],
  [-1007, ({ text, cursor }) => cut(text, cursor)],
  [-1008, move((field) => after(/[^](?= )/, field))],
  [-1010, ({ text }) => (text ? { text, cursor: 0 } : undefined)],
  [-1015, move(({ cursor }) => cursor + TAB_STOP)],
  [-1016, move(({ cursor }) => cursor - TAB_STOP)],
  [-1017, clear],
  [-1018, ({ text }) => (text ? { text, cursor: text.length } : undefined)],
  [-1021, move((field) => after(/ +/, field))],
  [-1022, move(previousWord)],
  [-1023, ({ text, cursor }) => ({ text: text.slice(0, cursor), cursor })],
  [-1024, restore],
  [-1025, restore],
]);
