import type { ByteString } from "../language/bytes";
import { reversed } from "./binary";
import { parseAttributes, type Attributes, type SegmentDefinition } from "./key-definition";

/** PxPlus keeps a number in binary, so its segment's length says little about its digits. */
const NUMBER_WIDTH = 40;
const NUMBER = /^ *([-+]?)0*(\d{0,18})(?:\.(\d*))? *$/;

export function withoutTrailingNulls(text: ByteString): ByteString {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 0) end--;
  return text.slice(0, end);
}

function inverted(text: ByteString): ByteString {
  let result = "";
  for (let at = 0; at < text.length; at++) result += String.fromCharCode(255 - text.charCodeAt(at));
  return result;
}

/** Cut to its decimals. What is no number counts as zero. */
function numberText(text: ByteString, scale: number): ByteString {
  const [, sign = "", whole = "", fraction = ""] = (text.length < 100 && NUMBER.exec(text)) || [];
  const decimals = Math.min(scale, 18);
  const digits =
    (whole || "0") + (decimals > 0 ? "." + fraction.padEnd(decimals, "0").slice(0, decimals) : "");
  return (sign === "-" && /[1-9]/.test(digits) ? "-" : "") + digits;
}

function numberOrder(text: ByteString): ByteString {
  const digits = text.replace("-", "").padStart(NUMBER_WIDTH - 1, "0");
  return text.startsWith("-") ? `-${inverted(digits)}` : `0${digits}`;
}

/** One part of an internal key. */
export class Segment {
  readonly attributes: Attributes;
  /** The room that it takes in a key, unless it is the last. */
  readonly width: number;

  constructor(readonly definition: SegmentDefinition) {
    this.attributes = parseAttributes(definition.attributes);
    this.width = this.has("B") ? NUMBER_WIDTH : definition.length;
  }

  has(flag: string): boolean {
    return this.attributes.flags.has(flag);
  }

  /** Its part of the field. A numeric field is taken whole. */
  cut(source: ByteString): ByteString {
    const { field, offset, length } = this.definition;
    return this.has("B") && field !== 0 ? source : source.slice(offset - 1, offset - 1 + length);
  }

  /** The value as the key holds it. Doing this twice changes nothing more. */
  normalise(value: ByteString): ByteString {
    if (this.attributes.flags.size === 0) return value;
    if (this.has("B")) return numberText(withoutTrailingNulls(value), this.attributes.scale);
    let text = this.has("Z") ? value.replace(/\0[^]*/, "") : value;
    if (this.has("T")) text = text.replace(/[\xc0-\xff]/g, (letter) => letter.normalize("NFD").charAt(0));
    if (this.has("C")) text = text.replace(/[a-z]+/g, (run) => run.toUpperCase());
    if (this.has("L")) text = text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
    return text;
  }

  isNull(value: ByteString): boolean {
    return [...withoutTrailingNulls(value)].every((byte) => byte === this.attributes.nullByte);
  }

  /** `width` bytes that sort as the normalised value should. */
  order(value: ByteString, fill = "\0"): ByteString {
    let bytes = this.has("B") ? numberOrder(value) : value.padEnd(this.width, fill);
    if (this.has("S")) bytes = reversed(bytes);
    if (this.has("-")) bytes = String.fromCharCode(bytes.charCodeAt(0) ^ 0x80) + bytes.slice(1);
    return this.has("D") ? inverted(bytes) : bytes;
  }

  /** Sorts at or before every value that starts with this one. */
  lowestOrder(value: ByteString): ByteString {
    return this.order(value, this.has("D") ? "\xff" : "\0");
  }
}
