import { type ByteString, fromArray, toArray } from "./bytes";
import { decodeText, type Encoding, isUtf8 } from "./encoding";
import { limitMessage, LIMITS } from "./limits";

export interface SourceText {
  readonly text: string;
  readonly encoding: Encoding;
}

export interface Refusal {
  readonly refusal: string;
}

/** How much of a file is looked at to tell what it is. */
const SAMPLE = 4096;

const CONTROLS = /[\0-\x08\x0e-\x19\x1c-\x1f]/g;

const COMPILED_PXPLUS = /^\[Pvxprg\]/i;
const COMPILED_BBJ = /^<<bbj>>/i;

export const HOW_TO_LIST =
  'To get its source, list it in PxPlus: SERIAL "name.txt", LOAD the program, and SAVE EDIT "name.txt".';

const MARKS = [
  ["\xef\xbb\xbf", "utf8bom"],
  ["\xff\xfe", "utf16le"],
  ["\xfe\xff", "utf16be"],
] as const;

/**
 * A file's text. A byte order mark outranks `encoding`, as it does in VS Code. Without either, `codePage` is taken
 * for a file that is not Unicode, in place of a guess.
 */
export function readSource(
  content: Uint8Array | ByteString,
  encoding?: Encoding,
  codePage?: Encoding,
): SourceText | Refusal {
  if (content.length > LIMITS.sourceBytes.value) return { refusal: `${limitMessage("sourceBytes")}.` };
  const bytes = typeof content === "string" ? content : fromArray(content);
  // Most source is plain ASCII, which needs neither detecting nor decoding.
  const isPlain = !encoding?.startsWith("utf16") && !/[^\x01-\x7f]/.test(bytes);
  const [mark = "", marked] = MARKS.find(([start]) => bytes.startsWith(start)) ?? [];
  const chosen = marked ?? encoding ?? (isPlain ? "utf8" : detectEncoding(bytes, codePage));
  const text = chosen.startsWith("utf16")
    ? fromUtf16(bytes.slice(mark.length), chosen === "utf16le")
    : isPlain
      ? bytes
      : decodeText(bytes.slice(mark.length), chosen);
  const refusal = whyNotSource(text);
  return refusal === undefined ? { text, encoding: chosen } : { refusal };
}

export function isCompiled(head: string): boolean {
  return COMPILED_PXPLUS.test(head) || COMPILED_BBJ.test(head);
}

/** Says why text cannot be a program's source, if it cannot. */
export function whyNotSource(text: string): string | undefined {
  if (text.length > LIMITS.sourceBytes.value) return `${limitMessage("sourceBytes")}.`;
  if (hasTooManyStatements(text)) return `${limitMessage("sourceLines")}.`;
  const sample = text.slice(0, SAMPLE);
  if (COMPILED_PXPLUS.test(sample)) {
    return `This is a compiled PxPlus program, not text. ${HOW_TO_LIST}`;
  }
  if (COMPILED_BBJ.test(sample)) {
    return "This is a compiled BBj program, not text. To get its source, list it with bbjlst.";
  }
  if (!sample.match(CONTROLS)) return undefined;
  // Old programs do hold raw control characters, but in their strings and remarks.
  const code = sample
    .replace(/"[ -!#-~\0-\t\v\f\x0e-\x1f\x7f-\uffff]{0,255}"/g, "")
    .replace(/[\0\x1a]+$/, "");
  const controls = code.match(CONTROLS)?.length ?? 0;
  return controls > 2 && controls > code.length / 50
    ? "This is a binary file, not a program's text."
    : undefined;
}

function hasTooManyStatements(text: string): boolean {
  const most = LIMITS.sourceLines.value;
  if (text.length <= most) return false;
  return ["\n", "\r", ";"].some((separator) => {
    let at = 0;
    for (let count = 0; count < most; count++) {
      at = text.indexOf(separator, at) + 1;
      if (at === 0) return false;
    }
    return at < text.length - 1;
  });
}

export function detectEncoding(bytes: ByteString, codePage?: Encoding): Encoding {
  const unicode = unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf8" : undefined);
  return unicode ?? (codePage && !codePage.startsWith("utf") ? codePage : likeliestCodePage(bytes));
}

function unmarkedUtf16(bytes: ByteString): Encoding | undefined {
  const sample = bytes.slice(0, SAMPLE);
  if (!sample.includes("\0")) return undefined;
  const mostly = (pattern: RegExp): boolean => (sample.match(pattern)?.length ?? 0) > sample.length * 0.4;
  if (!mostly(/\0/g) || !mostly(/[\t-~]/g)) return undefined;
  return sample.startsWith("\0") ? "utf16be" : "utf16le";
}

/** What text in the right code page tends to hold: accents inside words, and drawn lines. */
const PLAUSIBLE =
  /(?<=[a-zA-Z])[ß-öø-ÿ]|[À-ÖØ-öø-ÿ](?=[a-z])|(?<=[A-Z])[À-ÖØ-Þ](?![a-z])|[─═]{2}|[│║](?![a-z])|[┌└├╔╚╠][─═]/g;
const PAIRED_QUOTES = /“[^“”\n]*”|‘[^‘’\n]*’/g;

/** Any of these keeps every byte, so a wrong guess changes how text looks and never what a literal holds. */
function likeliestCodePage(bytes: ByteString): Encoding {
  const first = Math.max(0, bytes.search(/[\x80-\xff]/) - 1);
  const sample = bytes.slice(first, first + 16 * SAMPLE);
  const scored = ["windows1252", "cp437", "cp850"].map((encoding) => {
    const text = decodeText(sample, encoding);
    const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
    return { encoding, score: count(PLAUSIBLE) + 3 * count(PAIRED_QUOTES) - 4 * count(/[\x80-\x9f]/g) };
  });
  return scored.reduce((best, one) => (one.score > best.score ? one : best)).encoding;
}

function fromUtf16(bytes: ByteString, littleEndian: boolean): string {
  const view = new DataView(toArray(bytes).buffer);
  const units = new Uint16Array(bytes.length >> 1);
  for (let i = 0; i < units.length; i++) units[i] = view.getUint16(i * 2, littleEndian);
  return fromArray(units);
}
