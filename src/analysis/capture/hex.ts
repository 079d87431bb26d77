import { abridged } from "../../language/wording";
import { hexPairs, tokensOf, type Reading, type Token, type WrittenByte } from "./written-bytes";

const WORD = /[^\s,:;+-]+/g;
const HEX_DIGITS = /^[0-9a-f]*$/i;

/** Hex as people write it: `1B464C`, `1b 46 4c`, `0x1b, 0x46`, `1B-46` or `$1B$+$46$`. */
export function readHex(text: string): Reading {
  const bytes: WrittenByte[] = [];
  for (const word of tokensOf(text, WORD)) {
    const { start, end } = word;
    const digits = digitsOf(word);
    const shown = abridged(word.text, 24);
    if (word.text === "*") {
      return {
        start,
        end,
        error: "A * stands for repeated lines, but no offsets say how many. Dump again with -v.",
      };
    }
    if (!HEX_DIGITS.test(digits.text)) return { start, end, error: `${shown} is not hex.` };
    if (/^0x.$/i.test(word.text)) bytes.push({ start, end, byte: parseInt(digits.text, 16) });
    else if (digits.text.length % 2 === 0) for (const pair of hexPairs(digits)) bytes.push(pair);
    else return { start, end, error: `${shown} has an odd number of hex digits; each byte needs two.` };
  }
  return { notation: "hex", bytes };
}

/** True when most words are hex, so that a slip in one is reported as bad hex and not as bad source. */
export function looksLikeHex(text: string): boolean {
  if (/["'()=?!]/.test(text)) return false;
  const words = tokensOf(text, WORD);
  const hex = words.filter((word) => HEX_DIGITS.test(digitsOf(word).text)).length;
  return hex * 2 > words.length || (words.length === 1 && /^[$\d]/.test(text.trim()));
}

function digitsOf({ text, start }: Token): Token {
  const prefix = /^(0x|\$)/i.exec(text)?.[0].length ?? 0;
  const digits = text.slice(prefix, text.length > prefix && text.endsWith("$") ? -1 : undefined);
  return { text: digits, start: start + prefix, end: start + prefix + digits.length };
}
